package dev.andiamo.engine.program;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Origin;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.index.Clause;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.stacksets.Cell;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Where each part of a stored clause was written, by the index of its cell. */
final class ClausePlaces implements IntFunction<Origin> {
  private static final char[] ONE_LINE = {};

  final SourcePlace head;

  /** Lines after the head's. */
  private char[] offsets = ONE_LINE;

  /** Of the variables in a rule's body, if the run is traced or its sharing explained. */
  private @Nullable String @Nullable [] names;

  private ClausePlaces(SourcePlace head) {
    this.head = head;
  }

  /** Null if the head has no origin. One that is already a predicate's stays that predicate's. */
  static @Nullable ClausePlaces of(Procedure procedure, StoredTerm stored, Term head, Term body) {
    Origin origin = head.origin();
    if (origin == null) {
      return null;
    }
    SourcePlace place =
        origin instanceof SourcePlace known
            ? known
            : new SourcePlace(
                procedure.module(),
                procedure.name(),
                procedure.arity(),
                origin.file(),
                origin.line());
    ClausePlaces places = new ClausePlaces(place);
    if (!Atom.TRUE.equals(body)) {
      places.names =
          procedure.module().program().explainsSharing() ? new String[stored.size()] : null;
      places.read(stored, body);
    }
    return places;
  }

  /**
   * A structure's cells come after the first cell that points to it, so one pass meets them all.
   */
  private void read(StoredTerm stored, Term body) {
    offsets = new char[stored.size()];
    @Nullable Term[] terms = new Term[stored.size()];
    terms[Clause.BODY] = body;
    boolean isOneLine = true;
    for (int i = Clause.BODY; i < terms.length; i++) {
      Term term = terms[i];
      Origin origin = term == null ? null : term.origin();
      if (origin != null) {
        offsets[i] = (char) Math.min(Math.max(origin.line() - head.line(), 0), Character.MAX_VALUE);
        isOneLine &= offsets[i] == 0;
      } else if (names != null && term instanceof Var variable) {
        names[Cell.address(stored.cell(i))] = variable.name();
      }
      for (int arg = 0; term instanceof Struct struct && arg < struct.arity(); arg++) {
        int cell = Cell.argAddress(stored.cell(i), arg);
        terms[cell] = struct.arg(arg);
        offsets[cell] = offsets[i];
      }
    }
    offsets = isOneLine ? ONE_LINE : offsets;
  }

  boolean isAt(ClausePlaces other) {
    return head.isInSamePredicate(other.head)
        && head.file().equals(other.head.file())
        && head.line() == other.head.line()
        && Arrays.equals(offsets, other.offsets);
  }

  /** Gives each variable its name; null if they are not kept. */
  @Nullable IntFunction<Var> variables() {
    @Nullable String[] kept = names;
    return kept == null ? null : cell -> new Var(Objects.requireNonNullElse(kept[cell], "_"));
  }

  @Override
  public Origin apply(int cell) {
    int offset = cell < offsets.length ? offsets[cell] : 0;
    return offset == 0 ? head : head.at(head.file(), head.line() + offset);
  }
}
