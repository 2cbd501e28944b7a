package dev.andiamo.engine.control;

import dev.andiamo.compiler.Compiler;
import dev.andiamo.compiler.code.CompileError;
import dev.andiamo.compiler.code.WamCode;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.engine.program.UnitCache;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.LongIntMap;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Constants;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the control constructs that call/1 is given. A goal's skeleton is its constructs and the
 * names of the goals in them, with a parameter for each argument. Goals with the same skeleton
 * share one unit, so a meta-call in a loop is compiled once and can become JVM code.
 */
final class Skeletons {
  /** More parameters than this are passed in one structure. */
  private static final int MAX_PARAMETERS = 100;

  /** In prefix order, a skeleton is functors, atoms, and these: a new parameter, or an earlier. */
  private static final long PARAMETER = Cell.smallInt(-1);

  private final Program program;
  private final UnitCache units;

  Skeletons(Program program) {
    this.program = program;
    this.units = program.newCache();
  }

  static boolean isControl(long functor) {
    return isConstruct(functor)
        || functor == Atoms.NOT
        || functor == Atoms.CUT
        || functor == Atoms.COLON;
  }

  private static boolean isConstruct(long functor) {
    return functor == Atoms.COMMA
        || functor == Atoms.OR
        || functor == Atoms.IF
        || functor == Atoms.SOFT_IF
        || functor == Atoms.FORK
        || functor == Atoms.CGE;
  }

  /** Loads the registers for the goal's unit, and returns its label. */
  int enter(Cpu w, PrologModule module, long goal) {
    Reader reader = new Reader(w, goal);
    reader.tokens.push(module.atom());
    if (!reader.read(goal)) {
      throw Errors.type(w, "callable", goal);
    }
    long[] shape = reader.tokens.toArray();
    Unit unit = units.get(shape);
    if (unit == null) {
      program.space().requireForCode(shape.length);
    }
    unit = unit != null ? unit : compile(shape, module, w.workbench());
    LongStack arguments = reader.arguments;
    if (arguments.size() > MAX_PARAMETERS) {
      w.x[0] = w.struct(Atoms.CURLY, arguments.toArray());
    } else {
      for (int i = 0; i < arguments.size(); i++) {
        w.x[i] = arguments.get(i);
      }
    }
    return unit.entry;
  }

  private Unit compile(long[] shape, PrologModule module, Runnable checkpoint) {
    List<Term> parameters = new ArrayList<>();
    Term body = toTerm(shape, parameters);
    Term[] args = parameters.toArray(new Term[0]);
    args = args.length > MAX_PARAMETERS ? new Term[] {new Struct("{}", args)} : args;
    Term clause = new Struct(":-", args.length == 0 ? Atom.TRUE : new Struct("call", args), body);
    WamCode code = Compiler.procedure(args.length, List.of(module.forCompiler(clause)), checkpoint);
    synchronized (program) {
      Unit unit = units.get(shape);
      if (unit == null) {
        unit = new Unit(code, module, "call/1", false);
        units.put(shape, unit);
      }
      return unit;
    }
  }

  private Term toTerm(long[] tokens, List<Term> parameters) {
    Constants constants = program.constants();
    Term[] root = new Term[1];
    ArrayDeque<Term[]> holders = new ArrayDeque<>();
    LongStack positions = new LongStack();
    holders.push(root);
    positions.push(0);
    for (int i = 1; i < tokens.length; i++) {
      long token = tokens[i];
      Term[] holder = holders.pop();
      int position = (int) positions.pop();
      if (token == PARAMETER) {
        parameters.add(new Var("_"));
        holder[position] = parameters.get(parameters.size() - 1);
      } else if (Cell.isSmallInt(token)) {
        holder[position] = parameters.get((int) Cell.intValue(token));
      } else if (Cell.arity(token) == 0) {
        holder[position] = new Atom(constants.name(token));
      } else {
        Term[] args = new Term[Cell.arity(token)];
        holder[position] = new Struct(constants.name(token), args);
        for (int arg = args.length - 1; arg >= 0; arg--) {
          holders.push(args);
          positions.push(arg);
        }
      }
    }
    return root[0];
  }

  /** Splits a goal into the tokens of its skeleton and the arguments for its parameters. */
  private static final class Reader {
    private static final int MAX_NEGATIONS = 10_000;

    private final Cpu w;
    final LongStack tokens = new LongStack();
    final LongStack arguments = new LongStack();

    /** The parameter of each dep/1 variable, since a fork must know which goals share it. */
    private @Nullable LongIntMap dependent;

    private int negations;
    private int steps;
    private final long whole;

    Reader(Cpu w, long whole) {
      this.whole = whole;
      this.w = w;
    }

    /** Returns false if some part is not callable. */
    boolean read(long goal) {
      LongStack pending = new LongStack();
      pending.push(goal);
      while (!pending.isEmpty()) {
        long term = w.deref(pending.pop());
        long functor = Cell.isCallable(term) ? w.functor(term) : 0;
        if (++steps > WamCode.MAX_CLAUSE_SIZE || tokens.size() > WamCode.MAX_CLAUSE_SIZE) {
          throw Errors.representation(w.isAcyclic(whole) ? "max_clause_size" : "acyclic_term");
        } else if (Cell.isVar(term)) {
          parameter(term);
        } else if (functor == 0) {
          return false;
        } else if (isConstruct(functor)) {
          w.checkpoint();
          tokens.push(functor);
          pending.push(w.arg(term, 1));
          pending.push(w.arg(term, 0));
        } else if (functor == Atoms.COLON && Cell.isAtom(w.deref(w.arg(term, 0)))) {
          tokens.push(functor);
          tokens.push(w.deref(w.arg(term, 0)));
          pending.push(w.arg(term, 1));
        } else if (functor == Atoms.NOT) {
          negation(w.arg(term, 0));
        } else if (functor == Atoms.DEP) {
          dependence(w.arg(term, 0));
        } else {
          tokens.push(functor);
          for (int i = 0; i < Cell.arity(functor); i++) {
            parameter(w.arg(term, i));
          }
        }
      }
      return true;
    }

    /** If the negated goal is not callable, that is an error only when it is reached. */
    private void negation(long goal) {
      if (++negations > MAX_NEGATIONS) {
        throw CompileError.limit("max_nesting");
      }
      tokens.push(Atoms.NOT);
      int tokenMark = tokens.size();
      int argumentMark = arguments.size();
      if (!read(goal)) {
        tokens.truncate(tokenMark);
        arguments.truncate(argumentMark);
        dependent = null;
        parameter(goal);
      }
      negations--;
    }

    private void dependence(long term) {
      LongIntMap known = dependent == null ? new LongIntMap() : dependent;
      dependent = known;
      tokens.push(Atoms.DEP);
      long rest = w.derefPlain(term);
      for (int left = MAX_PARAMETERS; Cell.isList(rest) && left > 0; left--) {
        tokens.push(Atoms.DOT);
        declare(known, w.derefPlain(w.arg(rest, 0)));
        rest = w.derefPlain(w.arg(rest, 1));
      }
      declare(known, rest);
    }

    private void declare(LongIntMap known, long cell) {
      if (Cell.isVar(cell) && known.get(Cell.ref(Cell.address(cell))) == LongIntMap.ABSENT) {
        parameter(cell);
        known.put(Cell.ref(Cell.address(cell)), arguments.size() - 1);
      } else {
        parameter(cell);
      }
    }

    private void parameter(long term) {
      long cell = dependent == null ? term : w.derefPlain(term);
      int earlier =
          dependent != null && Cell.isVar(cell)
              ? dependent.get(Cell.ref(Cell.address(cell)))
              : LongIntMap.ABSENT;
      tokens.push(earlier == LongIntMap.ABSENT ? PARAMETER : Cell.smallInt(earlier));
      if (earlier == LongIntMap.ABSENT) {
        arguments.push(term);
      }
    }
  }
}
