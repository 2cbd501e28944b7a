package dev.andiamo.lib.runtime;

import dev.andiamo.compiler.read.DoubleQuotes;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.Unknown;
import dev.andiamo.lib.base.Terms;
import dev.andiamo.lib.io.Streams;
import dev.andiamo.scheduler.Policy;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.StackSet;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The Prolog flags of one machine. */
public final class Flags {
  public static final int MAJOR_VERSION = 0;
  public static final int MINOR_VERSION = 1;
  public static final int PATCH_VERSION = 0;

  /** The most agents that a machine may have. */
  public static final int MAX_AGENTS = StackSet.MAX_STACK_SETS;

  /** The values that a flag may be set to; a flag without any is read-only. */
  private record Flag(Term value, @Nullable Predicate<Term> accepts) {}

  private record OneOf(List<String> names) implements Predicate<Term> {
    @Override
    public boolean test(Term value) {
      return value instanceof Atom atom && names.contains(atom.name());
    }
  }

  private static final class AgentCount implements Predicate<Term> {
    @Override
    public boolean test(Term value) {
      return value instanceof Int count
          && count.value().signum() > 0
          && count.value().compareTo(BigInteger.valueOf(MAX_AGENTS)) <= 0;
    }
  }

  private final Machine machine;
  private final Map<String, Flag> flags = new LinkedHashMap<>();

  public Flags(Machine machine) {
    this.machine = machine;
    fixed("bounded", new Atom("false"));
    fixed("max_integer", Int.of(Long.MAX_VALUE));
    fixed("min_integer", Int.of(Long.MIN_VALUE));
    fixed("integer_rounding_function", new Atom("toward_zero"));
    fixed("max_arity", Int.of(Cell.MAX_ARITY));
    choice("char_conversion", "on", "off");
    choice("debug", "off", "on");
    choice("unknown", "error", "fail", "warning");
    choice("double_quotes", "codes", "chars", "atom");

    flags.put("agents", new Flag(Int.of(machine.settings().agents()), new AgentCount()));
    if (machine.settings().policy() == Policy.FLEXIBLE) {
      choice("scheduler", "flexible", "restricted");
    } else {
      choice("scheduler", "restricted", "flexible");
    }
    choice("intelligent_backtracking", "false", "true");

    put("argv", Atom.NIL);
    put("answer_write_options", new Struct(".", new Struct("max_depth", Int.of(10)), Atom.NIL));
    choice("verbose", "normal", "silent");
    choice("occurs_check", "false");
    // Programs set these two out of habit. Code is always optimised, and never has debug info.
    choice("optimise", "true", "false");
    choice("generate_debug_info", "false", "true");
    fixed("cpu_count", Int.of(Runtime.getRuntime().availableProcessors()));
    fixed("dialect", new Atom("andiamo"));
    fixed("version", Int.of(MAJOR_VERSION * 10_000 + MINOR_VERSION * 100 + PATCH_VERSION));
    fixed(
        "version_data",
        new Struct(
            "andiamo",
            Int.of(MAJOR_VERSION),
            Int.of(MINOR_VERSION),
            Int.of(PATCH_VERSION),
            Atom.NIL));
  }

  public static String version() {
    return MAJOR_VERSION + "." + MINOR_VERSION + "." + PATCH_VERSION;
  }

  private void fixed(String name, Term value) {
    flags.put(name, new Flag(value, null));
  }

  /** A flag that is one of some atoms, at first the first. */
  private void choice(String name, String... values) {
    flags.put(name, new Flag(new Atom(values[0]), new OneOf(List.of(values))));
  }

  public synchronized List<String> names() {
    return List.copyOf(flags.keySet());
  }

  public synchronized boolean has(String name) {
    return flags.containsKey(name);
  }

  public Term value(String name) {
    return flag(name).value;
  }

  public String atomValue(String name) {
    return Terms.atom(value(name));
  }

  public DoubleQuotes doubleQuotes() {
    return DoubleQuotes.named(atomValue("double_quotes"));
  }

  /** The conversions that reading makes now: none while the flag char_conversion is off. */
  public Map<Integer, Integer> conversion() {
    Map<Integer, Integer> table = machine.service(Streams.class).conversion();
    return table.isEmpty() || atomValue("char_conversion").equals("on") ? table : Map.of();
  }

  /** Sets a flag as set_prolog_flag/2 does, or creates one that takes any value. */
  public synchronized void put(String name, Term value) {
    if (has(name)) {
      set(name, value);
    } else {
      flags.put(name, new Flag(value, new AnyValue()));
    }
  }

  private static final class AnyValue implements Predicate<Term> {
    @Override
    public boolean test(Term value) {
      return true;
    }
  }

  public synchronized void set(String name, Term value) {
    Predicate<Term> accepts = flag(name).accepts;
    if (accepts == null) {
      throw Terms.permissionError("modify", "flag", new Atom(name));
    }
    if (!accepts.test(value)) {
      throw Terms.domainError("flag_value", new Struct("+", new Atom(name), value));
    }
    flags.put(name, new Flag(value, accepts));
    switch (name) {
      case "unknown" -> applyUnknown(Terms.atom(value));
      case "agents", "scheduler" ->
          machine.reconfigure(
              ((Int) value("agents")).value().intValue(),
              atomValue("scheduler").equals("flexible") ? Policy.FLEXIBLE : Policy.RESTRICTED);
      case "intelligent_backtracking" -> machine.setIntelligentBacktracking(value.is("true", 0));
      default -> {}
    }
  }

  /** The atoms that a flag may be set to; none if its values are not a short list of atoms. */
  synchronized List<String> choices(String name) {
    return has(name) && flag(name).accepts instanceof OneOf choice ? choice.names : List.of();
  }

  private synchronized Flag flag(String name) {
    Flag flag = flags.get(name);
    if (flag == null) {
      throw Terms.domainError("prolog_flag", new Atom(name));
    }
    return flag;
  }

  private void applyUnknown(String action) {
    Program program = machine.program();
    program.setUnknown(action.equals("error") ? Unknown.ERROR : Unknown.FAIL);
    program.onUnknown(action.equals("warning") ? this::warnOfUnknown : null);
  }

  private void warnOfUnknown(String procedure) {
    Term formal = new Struct("existence_error", new Atom("procedure"), new Atom(procedure));
    machine
        .service(Reporter.class)
        .report(
            Reporter.Kind.WARNING,
            new Struct("error", formal, new Var("_")),
            "Unknown procedure: " + procedure);
  }
}
