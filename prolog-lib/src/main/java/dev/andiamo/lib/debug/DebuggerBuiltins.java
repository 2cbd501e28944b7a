package dev.andiamo.lib.debug;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.debug.Port;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.engine.program.Stepper;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Terms;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.lib.runtime.Predicates;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The steps of debugger.pl. Each machine has its own instance. */
public final class DebuggerBuiltins implements Topic {
  /** The library's predicates are found by name with up to so many arguments. */
  private static final int MOST_ARGUMENTS = 12;

  private @Nullable Dialogue dialogue;

  @Override
  public void register(Registry r) {
    r.add("$debug_mode", 1, Effect.ORDERED, DebuggerBuiltins::mode);
    r.add("$set_debug_mode", 1, Effect.REWRITES, this::setMode);
    r.add("$debug_port", 3, Effect.ORDERED, this::port);
    r.add("$spy", 5, Effect.ORDERED, this::spy);
    r.add("$spy_points", 1, Effect.ORDERED, this::spyPoints);
  }

  private Dialogue dialogue(Context w) {
    if (dialogue == null) {
      dialogue = new Dialogue(Program.of(w));
    }
    return dialogue;
  }

  /** One of off, debug and trace. */
  private static boolean mode(Context w, long[] args) {
    Stepper stepper = Program.of(w).stepper();
    return w.unify(
        args[0], w.atom(stepper == null ? "off" : stepper.isTracing() ? "trace" : "debug"));
  }

  private boolean setMode(Context w, long[] args) {
    String mode = Args.atom(w, args[0]);
    dialogue(w).debugger.setMode(!mode.equals("off"), mode.equals("trace"));
    return true;
  }

  /**
   * {@code '$debug_port'(+Kind, +Sign, +Port)}: Kind is leash or visible, and Sign is +, - or ?.
   */
  private boolean port(Context w, long[] args) {
    Set<Port> ports =
        Args.atom(w, args[0]).equals("leash") ? dialogue(w).leashed : dialogue(w).debugger.visible;
    Port port = Port.valueOf(Args.atom(w, args[2]).toUpperCase(Locale.ROOT));
    switch (Args.atom(w, args[1])) {
      case "+" -> ports.add(port);
      case "-" -> ports.remove(port);
      default -> {
        return ports.contains(port);
      }
    }
    return true;
  }

  /** {@code '$spy'(+On, +Module, +Name, ?Arity, -Indicators)}. */
  private boolean spy(Context w, long[] args) {
    PrologModule module = Program.of(w).module(Args.atom(w, args[1]));
    List<Procedure> named = named(module, Args.atom(w, args[2]), Args.optionalNatural(w, args[3]));
    long indicators = w.build(indicators(named));
    if (Args.bool(w, args[0])) {
      dialogue(w).debugger.spies.addAll(named);
    } else {
      named.forEach(dialogue(w).debugger.spies::remove);
    }
    return w.unify(args[4], indicators);
  }

  /**
   * Those that the module sees, the program's before the library's; or else those of any module.
   */
  private static List<Procedure> named(PrologModule module, String name, long arity) {
    List<Procedure> anywhere = Predicates.ofProgram(module.program());
    anywhere.removeIf(each -> !each.name().equals(name) || (arity >= 0 && each.arity() != arity));
    List<Procedure> found = new ArrayList<>(anywhere);
    found.removeIf(each -> !each.equals(module.resolve(name, each.arity())));
    if (!found.isEmpty()) {
      return found;
    }
    for (int each = 0; each <= MOST_ARGUMENTS; each++) {
      Procedure procedure = arity < 0 || each == arity ? module.resolve(name, each) : null;
      if (procedure != null) {
        found.add(procedure);
      }
    }
    return anywhere.isEmpty() || (!found.isEmpty() && arity >= 0) ? found : anywhere;
  }

  private boolean spyPoints(Context w, long[] args) {
    Set<Procedure> spies = dialogue(w).debugger.spies;
    spies.removeIf(each -> !each.equals(each.module().own(each.name(), each.arity())));
    return Terms.unify(w, args[0], indicators(spies));
  }

  private static Term indicators(Collection<Procedure> procedures) {
    List<Term> all = new ArrayList<>();
    for (Procedure procedure : procedures) {
      all.add(UndefinedCalls.indicator(procedure.module(), Indicator.of(procedure)));
    }
    return Struct.list(all, Atom.NIL);
  }
}
