package dev.andiamo.lib.sandbox;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.builtin.Builtin;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.program.Gatekeeper;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.runtime.Flags;
import dev.andiamo.stacksets.Cell;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Confines a program that is not trusted. Every call finds its procedure through {@link
 * PrologModule#resolve}, whatever its route, and there stand two walls.
 *
 * <ol>
 *   <li>A program gets only the predicates on its list. It cannot borrow the library's view, since
 *       the library's modules have names that it cannot know.
 *   <li>The library itself gets only the Java code on the lists, none of which reaches outside the
 *       machine. So a program that misled the library would still find no files.
 * </ol>
 */
public final class Sandbox implements Gatekeeper {
  private final Program program;
  private final LocalChanges changes;

  // These hold what is given in place of the library's procedures.
  private final PrologModule refusals;
  private final PrologModule narrowings;

  private Sandbox(Machine machine) {
    program = machine.program();
    changes = new LocalChanges(machine);
    refusals = library(program.homeName("refusals"));
    narrowings = library(program.homeName("narrowings"));
    // The real one has another name.
    library("system");
  }

  private PrologModule library(String name) {
    PrologModule module = program.module(name);
    module.markLibrary();
    return module;
  }

  /** For a machine that has been made with sandboxed settings, has its dialect, and has not run. */
  public static void install(Machine machine) {
    Sandbox sandbox = new Sandbox(machine);
    machine.program().setGatekeeper(sandbox);
    machine.provide(Sandbox.class, sandbox);
  }

  /** Undoes what must not outlast a load or an answer. No query is running. */
  public void endTurn() {
    changes.undo();
  }

  @Override
  public Procedure admit(PrologModule from, Procedure found) {
    Indicator name = Indicator.of(found);
    boolean isJava = found.effect() != null || found.isControl();
    boolean isAllowed =
        AllowList.FOR_PROGRAMS.contains(name)
            || (from.isHome() && (!isJava || AllowList.FOR_LIBRARY.contains(name)));
    if (!isAllowed) {
      return standIn(
          refusals,
          found,
          Effect.PURE,
          (w, args) -> {
            throw denial("call", name.toTerm());
          });
    }
    Builtin plain = found.builtin();
    Builtin narrowed = plain == null ? null : narrowed(name, plain);
    return narrowed == null
        ? found
        : standIn(narrowings, found, Objects.requireNonNull(found.effect()), narrowed);
  }

  private static Procedure standIn(
      PrologModule module, Procedure original, Effect effect, Builtin code) {
    Procedure procedure = module.define(original.name(), original.arity());
    if (procedure.effect() == null) {
      procedure.setBuiltin(code, effect);
      if (original.isReserved()) {
        procedure.reserve();
      }
    }
    return procedure;
  }

  /** Null for a built-in that is allowed whatever its arguments. */
  private @Nullable Builtin narrowed(Indicator name, Builtin plain) {
    return switch (name.name()) {
      case "op" -> (w, args) -> changes.beforeOperator(w, args[2]) && plain.call(w, args);
      case "$load_defer" -> (w, args) -> changes.keep(w, args[0]) && plain.call(w, args);
      case "set_prolog_flag" -> (w, args) -> setFlag(w, args, plain);
      case "$flag_value" -> (w, args) -> !w.detach(args[0]).is("tmp_dir", 0) && plain.call(w, args);
      case "$source_path" ->
          (w, args) -> {
            throw denial("load", w.detach(args[0]));
          };
      case "$load_open" ->
          (w, args) -> {
            long origin = Args.callable(w, args[0]);
            if (w.functor(origin) != Cell.functor(w.atom("text"), 2)) {
              throw denial("load", new Atom("user"));
            }
            return plain.call(w, args);
          };
      default -> null;
    };
  }

  /** Programs often say what is so already. */
  private static boolean setFlag(Context w, long[] args, Builtin plain) {
    Flags flags = w.service(Flags.class);
    String flag = Args.atom(w, args[0]);
    if (flag.equals(LocalChanges.FLAG)) {
      return plain.call(w, args);
    } else if (!flags.has(flag) || !flags.value(flag).equals(w.detach(args[1]))) {
      throw denial("modify", new Struct("flag", new Atom(flag)));
    }
    return true;
  }

  private static PrologError denial(String action, Term culprit) {
    Term formal = new Struct("permission_error", new Atom(action), new Atom("sandboxed"), culprit);
    return PrologError.ball(new Struct("error", formal, new Var("_")));
  }
}
