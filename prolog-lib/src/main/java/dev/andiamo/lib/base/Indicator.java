package dev.andiamo.lib.base;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.lib.write.TermWriter;
import dev.andiamo.stacksets.Cell;
import java.math.BigInteger;

/** A predicate indicator, {@code Name/Arity}. */
public record Indicator(String name, int arity) implements Comparable<Indicator> {
  public static Indicator of(Procedure procedure) {
    return new Indicator(procedure.name(), procedure.arity());
  }

  /** The indicator of a goal or a head, which must be callable. */
  public static Indicator ofHead(Term head) {
    if (head instanceof Struct struct) {
      return new Indicator(struct.name(), struct.arity());
    }
    if (head instanceof Atom atom) {
      return new Indicator(atom.name(), 0);
    }
    throw Terms.typeError("callable", head);
  }

  /** Reads {@code Name/Arity} or {@code Name//Arity}, with the errors of abolish/1. */
  public static Indicator parse(Term term) {
    if (!(term instanceof Struct pair && (term.is("/", 2) || term.is("//", 2)))) {
      throw Terms.typeError("predicate_indicator", term);
    }
    if (Terms.isVar(pair.arg(0)) || Terms.isVar(pair.arg(1))) {
      throw Errors.instantiation();
    }
    String name = Terms.atom(pair.arg(0));
    if (!(pair.arg(1) instanceof Int arity)) {
      throw Terms.typeError("integer", pair.arg(1));
    }
    if (arity.value().signum() < 0) {
      throw Terms.domainError("not_less_than_zero", arity);
    }
    if (arity.value().compareTo(BigInteger.valueOf(Cell.MAX_ARITY)) > 0) {
      throw Errors.representation("max_arity");
    }
    return new Indicator(name, arity.value().intValue() + (term.is("//", 2) ? 2 : 0));
  }

  /** Whether this names a predicate that programs are not meant to call. */
  public boolean isInternal() {
    return name.startsWith("$");
  }

  public Term toTerm() {
    return new Struct("/", new Atom(name), Int.of(arity));
  }

  /** The error for an attempt to change a procedure that may not be changed. */
  public PrologError cannotModify() {
    return Terms.permissionError("modify", "static_procedure", toTerm());
  }

  @Override
  public int compareTo(Indicator other) {
    int order = name.compareTo(other.name);
    return order != 0 ? order : Integer.compare(arity, other.arity);
  }

  // Spelled out because a record's own versions bootstrap method handles, which slows start-up.
  @Override
  public boolean equals(Object other) {
    return other instanceof Indicator that && arity == that.arity && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode() * 31 + arity;
  }

  @Override
  public String toString() {
    return TermWriter.quotedAtom(name) + "/" + arity;
  }
}
