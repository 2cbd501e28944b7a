package dev.andiamo.engine.control;

import dev.andiamo.compiler.code.Condition;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.builtin.Builtin;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Platform;
import dev.andiamo.engine.memory.Housekeeping;
import dev.andiamo.engine.program.Operations;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.engine.terms.TermWalks;
import dev.andiamo.stacksets.Cell;
import java.util.List;
import java.util.function.Supplier;

/**
 * Defines, in {@code system}, the predicates that are part of the engine. It uses no lambdas, for
 * start-up's sake.
 */
public final class CorePredicates {
  private enum Primitive {
    THROW("throw", 1, Effect.PURE, true),
    INDEP("indep", 2, Effect.PURE, false),
    INDEP_ALL("indep", 1, Effect.PURE, false),
    LIMIT_CALLS("$limit_calls", 2, Effect.REWRITES, true),
    RESTORE_LIMIT("$restore_limit", 1, Effect.ORDERED, true),
    ASSERT("assert", 1, Effect.ORDERED, false),
    ASSERTA("asserta", 1, Effect.ORDERED, true),
    ASSERTZ("assertz", 1, Effect.ORDERED, true),
    RETRACTALL("retractall", 1, Effect.ORDERED, true),
    SETARG("setarg", 3, Effect.UPDATES, false),
    NB_SETARG("nb_setarg", 3, Effect.UPDATES, false);

    final String symbol;
    final int arity;
    final Effect effect;
    final boolean iso;

    Primitive(String symbol, int arity, Effect effect, boolean iso) {
      this.symbol = symbol;
      this.arity = arity;
      this.effect = effect;
      this.iso = iso;
    }

    boolean takesClause() {
      return effect == Effect.ORDERED && this != RESTORE_LIMIT;
    }
  }

  private record Call(Primitive primitive, Database database) implements Builtin {
    @Override
    public boolean call(Context context, long[] args) {
      Cpu w = Cpu.of(context);
      return switch (primitive) {
        case THROW -> {
          long ball = w.deref(args[0]);
          throw Cell.isVar(ball) ? Errors.instantiation() : PrologError.ball(ball);
        }
        case INDEP -> TermWalks.areIndependent(w, args[0], args[1]);
        case INDEP_ALL -> TermWalks.areAllIndependent(w, args[0]);
        case ASSERT, ASSERTZ, ASSERTA -> database.add(w, args[0], primitive != Primitive.ASSERTA);
        case LIMIT_CALLS -> CallLimit.impose(w, args[0], args[1]);
        case RESTORE_LIMIT -> CallLimit.restore(w, args[0]);
        case RETRACTALL -> database.retractAll(w, args[0]);
        case SETARG, NB_SETARG -> {
          int address = Operations.argAddress(w, args[0], args[1]);
          if (address != 0 && primitive == Primitive.SETARG) {
            w.updates.setArg(address, args[2]);
          } else if (address != 0) {
            w.updates.setArgForGood(w.deref(args[1]), address, args[2]);
          }
          yield address != 0;
        }
      };
    }
  }

  /** A predicate that the compiler puts in line is, for meta-calls, a clause that calls it. */
  private record Inlined(String name, int arity) implements Supplier<List<Term>> {
    @Override
    public List<Term> get() {
      Term[] args = new Term[arity];
      for (int i = 0; i < arity; i++) {
        args[i] = new Var("_");
      }
      Term goal = arity == 0 ? new Atom(name) : new Struct(name, args);
      return name.equals("repeat")
          ? List.of(goal, new Struct(":-", goal, goal))
          : List.of(new Struct(":-", goal, goal));
    }
  }

  private final PrologModule system;

  private CorePredicates(PrologModule system) {
    this.system = system;
  }

  /** Also provides the {@link Database} and the {@link Cleanup} as services. */
  public static void install(Program program, Platform platform, Housekeeping housekeeping) {
    Database database = new Database(program);
    Cleanup cleanup = new Cleanup(program);
    platform.provide(Database.class, database);
    platform.provide(Cleanup.class, cleanup);
    program.labels().install(Label.CALL, Label.MAX_CALL_ARITY, new MetaCall(program));
    CorePredicates core = new CorePredicates(program.system());
    core.installControl(program);
    core.installExceptions(program, platform);
    core.control("$with_cleanup", 2, cleanup.entry, 0b11, false);
    core.control(
        "garbage_collect", 0, new GarbageCollect(program.labels(), housekeeping).entry, 0, false);
    core.installInlined();
    core.define("$arg", 3, true).setEnumerator(new ArgumentIndexes(), Effect.PURE);
    for (Primitive primitive : Primitive.values()) {
      Procedure procedure = core.define(primitive.symbol, primitive.arity, primitive.iso);
      procedure.setBuiltin(new Call(primitive, database), primitive.effect);
      procedure.setMetaArguments(primitive.takesClause() ? 0b1 : 0);
    }
  }

  private void installControl(Program program) {
    for (int arity = 1; arity <= Label.MAX_CALL_ARITY; arity++) {
      control("call", arity, Label.CALL + arity - 1, 0b1, true);
    }

    Findall findall = new Findall(program.labels());
    control("findall", 3, findall.entry, 0b10, true);
    control("findall", 4, findall.entryWithTail, 0b10, false);
    control("$count_all", 2, findall.countAll, 0b1, true);
    control("$each", 3, findall.each, 0b10, true);
    ClauseSearch search = new ClauseSearch(program);
    control("clause", 2, search.clause, 0b1, true);
    control("clause", 3, search.clauseWithReference, 0b1, false);
    control("$any_clause", 2, search.anyClause, 0b1, true);
    control("retract", 1, search.retract, 0b1, true);
  }

  private void installExceptions(Program program, Platform platform) {
    Catch plain = new Catch(program.labels());
    Catch tracing = new Catch(program.labels());
    Throws throwing = new Throws(program.labels(), plain, tracing);
    platform.provide(Throws.class, throwing);
    control("catch", 3, plain.entry, 0b101, true);
    control("$catch_traced", 3, tracing.entry, 0b101, true);
    control("$rethrow", 1, throwing.rethrow, 0, true);
    control("$root", 1, new Root(program).entry, 0b1, true);
  }

  private void installInlined() {
    for (Condition condition : Condition.values()) {
      if (!condition.onlySteers()) {
        inlined(condition.symbol, condition.family.arity);
      }
    }
    for (String name : List.of("true", "fail", "false", "!", "repeat")) {
      inlined(name, 0);
    }
    for (String name : List.of("=", "is", ",", ";", "->", "*->", "&", "=>", ":")) {
      inlined(name, 2);
    }
    for (String name : List.of("arg", "functor", "compare")) {
      inlined(name, 3);
    }
    inlined("\\+", 1);
    // Its clause runs in system, so even a goal from user has to come with its module.
    Procedure once = system.define("once", 1);
    once.reserve();
    once.setLazyClauses(new Inlined("once", 1));
    once.setMetaArguments(0b1);
  }

  private void control(String name, int arity, int label, int metaArguments, boolean iso) {
    Procedure procedure = define(name, arity, iso);
    procedure.setControl(label);
    procedure.setMetaArguments(metaArguments);
  }

  private void inlined(String name, int arity) {
    define(name, arity, true).setLazyClauses(new Inlined(name, arity));
  }

  private Procedure define(String name, int arity, boolean iso) {
    Procedure procedure = system.define(name, arity);
    procedure.defaultToUser();
    if (iso) {
      procedure.reserve();
    }
    return procedure;
  }
}
