package dev.andiamo.lib.write;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Real;
import dev.andiamo.compiler.term.Sharing;
import dev.andiamo.compiler.term.Str;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.arith.Arithmetic;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.TermKind;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A term outside any machine. A handle is an index into the subterms met so far. */
public final class DetachedView implements TermView {
  static final long ROOT = 0;

  /** A limit on depth alone leaves a wide term with shared parts any size. */
  public static final int MAX_ABRIDGED = 100_000;

  /** The most subterms that are written of a term with shared parts. Nothing can interrupt it. */
  private static final int MAX_SHARED = 1 << 22;

  private final List<Term> terms = new ArrayList<>();
  private final Map<Var, String> variableNames = new HashMap<>();
  private final boolean namedVars;

  private final boolean abridged;

  DetachedView(Term root, boolean namedVars, boolean abridged) {
    this.abridged = abridged;
    terms.add(root);
    this.namedVars = namedVars;
  }

  @Override
  public TermKind kind(long handle) {
    return TermKind.of(terms.get((int) handle));
  }

  @Override
  public String text(long handle) {
    Term term = terms.get((int) handle);
    return switch (TermKind.of(term)) {
      case COMPOUND -> ((Struct) term).name();
      case ATOM -> ((Atom) term).name();
      case STRING -> ((Str) term).value();
      case VARIABLE -> namedVars ? ((Var) term).name() : numbered((Var) term);
      case INTEGER -> digits(((Int) term).value());
      case FLOAT -> FloatText.shortest(((Real) term).value());
    };
  }

  private String digits(BigInteger value) {
    return abridged && value.bitLength() > MAX_ABRIDGED * Byte.SIZE
        ? "<" + value.bitLength() + " bits>"
        : Arithmetic.text(value);
  }

  @Override
  public boolean hasShownEnough() {
    return terms.size() > MAX_ABRIDGED;
  }

  private String numbered(Var variable) {
    String name = variableNames.get(variable);
    if (name == null) {
      name = "_" + (variableNames.size() + 1);
      variableNames.put(variable, name);
    }
    return name;
  }

  @Override
  public int arity(long compound) {
    return ((Struct) terms.get((int) compound)).arity();
  }

  @Override
  public long argument(long compound, int index) {
    if (terms.size() == MAX_SHARED && Sharing.isIn(terms.get((int) ROOT))) {
      throw Errors.resource("text");
    }
    terms.add(((Struct) terms.get((int) compound)).arg(index));
    return terms.size() - 1L;
  }
}
