package dev.andiamo.lib.system;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.builtin.Halt;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Terms;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.lib.runtime.Flags;
import java.util.ArrayList;
import java.util.List;

/** Flags, the environment, and the start and end of a run. */
public final class SystemBuiltins implements Topic {
  @Override
  public void register(Registry r) {
    // A change of dialect recompiles the program.
    r.add("set_prolog_flag", 2, Effect.REWRITES, SystemBuiltins::setFlag);
    r.add("create_prolog_flag", 3, Effect.REWRITES, SystemBuiltins::createFlag);
    r.add("$flag_value", 2, Effect.READS, SystemBuiltins::flagValue);
    r.add("$flag_names", 1, Effect.READS, SystemBuiltins::flagNames);
    r.add("$is_swi_flag", 1, Effect.PURE, (w, args) -> Flags.isSwiOnly(Args.atom(w, args[0])));
    r.add("getenv", 2, Effect.PURE, SystemBuiltins::getenv);
    r.add("halt", 0, Effect.ORDERED, (w, args) -> halt(w, 0));
    r.add("halt", 1, Effect.ORDERED, (w, args) -> halt(w, (int) Args.integer(w, args[0])));
    r.add("at_halt", 1, Effect.ORDERED, SystemBuiltins::atHalt).meta(0b1);
    r.add("$set_main_goal", 1, Effect.ORDERED, SystemBuiltins::setMainGoal);
  }

  private static Flags flags(Context w) {
    return w.service(Flags.class);
  }

  private static boolean setFlag(Context w, long[] args) {
    long value = Args.nonvar(w, args[1]);
    flags(w).set(Args.atom(w, args[0]), w.detach(value));
    return true;
  }

  private static boolean createFlag(Context w, long[] args) {
    String name = Args.atom(w, args[0]);
    Term value = w.detach(Args.nonvar(w, args[1]));
    boolean keep = false;
    for (Term option : Terms.list(w.detach(args[2]))) {
      keep |= option.is("keep", 1) && Terms.arg(option, 0).is("true", 0);
    }
    flags(w).create(name, value, keep);
    return true;
  }

  private static boolean flagValue(Context w, long[] args) {
    String name = Args.atom(w, args[0]);
    return flags(w).has(name) && Terms.unify(w, args[1], flags(w).value(name));
  }

  private static boolean flagNames(Context w, long[] args) {
    List<Term> names = new ArrayList<>();
    for (String name : flags(w).names()) {
      names.add(new Atom(name));
    }
    return Terms.unify(w, args[0], Struct.list(names, Atom.NIL));
  }

  private static boolean getenv(Context w, long[] args) {
    String value = System.getenv(Args.text(w, args[0]));
    return value != null && w.unify(args[1], w.atom(value));
  }

  private static boolean halt(Context w, int status) {
    w.service(Session.class).alarms.stopAll();
    throw new Halt(status);
  }

  private static boolean atHalt(Context w, long[] args) {
    w.service(Session.class).addHaltGoal(w.detach(args[0]));
    return true;
  }

  private static boolean setMainGoal(Context w, long[] args) {
    w.service(Session.class).setMainGoal(w.detach(args[0]));
    return true;
  }
}
