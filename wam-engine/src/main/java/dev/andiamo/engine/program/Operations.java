package dev.andiamo.engine.program;

import dev.andiamo.compiler.code.Condition;
import dev.andiamo.engine.arith.Arithmetic;
import dev.andiamo.engine.cpu.AttributedVariables;
import dev.andiamo.engine.cpu.Binder;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Matching;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.TermWalks;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;

/** The built-ins that are instructions. Both tiers call these. */
public final class Operations {
  /** An operand that is a variable which has not been made yet. No term is this cell. */
  public static final long ABSENT = 0;

  private static final int VARIABLES = 1 << Cell.REF;
  private static final int INTEGERS = 1 << Cell.INT | 1 << Cell.BIG;
  private static final int NUMBERS = INTEGERS | 1 << Cell.FLOAT;
  private static final int COMPOUNDS = 1 << Cell.STRUCT | 1 << Cell.LIST;

  private Operations() {}

  /** The tags that pass a type test, as a set of bits. */
  public static int tagsOf(Condition type) {
    return switch (type) {
      case VAR -> VARIABLES;
      case NONVAR -> 0xFF & ~VARIABLES;
      case ATOM -> 1 << Cell.ATOM;
      case NUMBER -> NUMBERS;
      case ATOMIC -> NUMBERS | 1 << Cell.ATOM | 1 << Cell.STRING;
      case INTEGER -> INTEGERS;
      case FLOAT -> 1 << Cell.FLOAT;
      case COMPOUND -> COMPOUNDS;
      case CALLABLE -> COMPOUNDS | 1 << Cell.ATOM;
      default -> throw new IllegalArgumentException(type + " is not a type test");
    };
  }

  static boolean hasType(int tags, long value) {
    return (tags >> Cell.tag(value) & 1) != 0;
  }

  public static boolean test(Cpu w, Condition condition, long first, long second) {
    return switch (condition) {
      case SHARING -> w.isSharing();
      case GROUND -> TermWalks.isGround(w, first);
      case INDEPENDENT -> TermWalks.areIndependent(w, first, second);
      case ALL_INDEPENDENT -> TermWalks.areAllIndependent(w, first);
      case NOT_UNIFIABLE -> !unifiable(w, first, second);
      case IDENTICAL -> Matching.identical(w, first, second);
      case NOT_IDENTICAL -> !Matching.identical(w, first, second);
      case BEFORE, AFTER, NOT_AFTER, NOT_BEFORE -> condition.accepts(w.compare(first, second));
      default -> hasType(tagsOf(condition), w.deref(first));
    };
  }

  public static boolean unifiable(Cpu w, long first, long second) {
    long a = Binder.derefWithoutClaim(w, first);
    long b = Binder.derefWithoutClaim(w, second);
    if (!Cell.isVar(b) && (Cell.isAtom(a) || Cell.isSmallInt(a))) {
      return a == b;
    }
    long trial = w.trial();
    try {
      boolean unifies = w.unify(a, b);
      if (unifies && w.woken > 0) {
        throw AttributedVariables.UNDECIDED;
      }
      return unifies;
    } finally {
      w.undo(trial);
    }
  }

  /** The value of any term as an expression. */
  public static long number(Cpu w, long term) {
    long value = Binder.derefWithoutClaim(w, term);
    return Cell.isNumber(value) ? value : Arithmetic.eval(w, value);
  }

  /** arg/3: the address of the argument, or 0 if the term has none there. */
  public static int argAddress(Cpu w, long index, long term) {
    long n = w.deref(index);
    long compound = w.deref(term);
    if (!Cell.isSmallInt(n) || !Cell.isCompound(compound) || n < 0) {
      return checkArg(w, n, compound);
    }
    long position = Cell.intValue(n);
    int address = Cell.address(compound);
    if (Cell.isList(compound)) {
      return position == 1 || position == 2 ? address + (int) position - 1 : 0;
    }
    return position > 0 && position <= Cell.arity(w.m[address]) ? address + (int) position : 0;
  }

  private static int checkArg(Cpu w, long index, long term) {
    if (Cell.isVar(index) || Cell.isVar(term)) {
      throw Errors.instantiation();
    } else if (!Cell.isInteger(index)) {
      throw Errors.type(w, "integer", index);
    } else if (!Cell.isCompound(term)) {
      throw Errors.type(w, "compound", term);
    } else if (w.bigValue(index).signum() < 0) {
      throw Errors.domain(w, "not_less_than_zero", index);
    }
    return 0;
  }

  /** functor/3: the term, dereferenced, after building it if it was unbound. */
  public static long functor(Cpu w, long term, long name, long arity) {
    long value = w.deref(term);
    if (!Cell.isVar(value)) {
      return value;
    }
    long built = construct(w, name, arity);
    Binder.bind(w, value, built);
    return built;
  }

  private static long construct(Cpu w, long givenName, long givenArity) {
    long name = givenName == ABSENT ? ABSENT : w.deref(givenName);
    long arity = givenArity == ABSENT ? ABSENT : w.deref(givenArity);
    if (Cell.isVar(name) || Cell.isVar(arity)) {
      throw Errors.instantiation();
    } else if (Cell.isCompound(name)) {
      throw Errors.type(w, "atomic", name);
    } else if (!Cell.isInteger(arity)) {
      throw Errors.type(w, "integer", arity);
    } else if (Cell.isSmallInt(arity) ? arity < 0 : w.bigValue(arity).signum() < 0) {
      throw Errors.domain(w, "not_less_than_zero", arity);
    } else if (arity == Cell.smallInt(0)) {
      return name;
    } else if (!Cell.isAtom(name)) {
      throw Errors.type(w, "atom", name);
    } else if (!Cell.isSmallInt(arity) || Cell.intValue(arity) > Integer.MAX_VALUE) {
      throw Errors.resource("memory");
    } else if (Cell.intValue(arity) > Cell.MAX_ARITY) {
      throw Errors.representation("max_arity");
    }
    int count = (int) Cell.intValue(arity);
    long compound = w.reserve(Cell.functor(name, count));
    long[] cells = w.m;
    int first = Cell.argAddress(compound, 0);
    for (int address = first; address < first + count; address++) {
      cells[address] = Cell.ref(address);
    }
    return compound;
  }

  public static long nameOf(Cpu w, long term) {
    return Cell.isCompound(term) ? Cell.nameOf(w.functor(term)) : term;
  }

  public static long arityOf(Cpu w, long term) {
    return Cell.smallInt(Cell.isCompound(term) ? Cell.arity(w.functor(term)) : 0);
  }

  /** compare/3: the order of two terms, after checking the order that the caller gave. */
  public static long order(Cpu w, long first, long second, long given) {
    if (given != ABSENT) {
      checkOrder(w, w.deref(given));
    }
    int order = w.compare(first, second);
    return order < 0 ? Atoms.LESS : order > 0 ? Atoms.GREATER : Atoms.EQUAL;
  }

  private static void checkOrder(Cpu w, long order) {
    if (Cell.isVar(order)
        || order == Atoms.LESS
        || order == Atoms.EQUAL
        || order == Atoms.GREATER) {
      return;
    }
    throw Cell.isAtom(order) ? Errors.domain(w, "order", order) : Errors.type(w, "atom", order);
  }
}
