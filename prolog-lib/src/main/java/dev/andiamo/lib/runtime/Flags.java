package dev.andiamo.lib.runtime;

import dev.andiamo.compiler.read.DoubleQuotes;
import dev.andiamo.compiler.read.Operators;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.config.Dialect;
import dev.andiamo.engine.config.OccursCheck;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.Unknown;
import dev.andiamo.lib.base.Terms;
import dev.andiamo.lib.io.Streams;
import dev.andiamo.scheduler.Policy;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.StackSet;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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

  private static final class Size implements Predicate<Term> {
    @Override
    public boolean test(Term value) {
      return value instanceof Int bytes && bytes.value().signum() > 0;
    }
  }

  private final Machine machine;
  private final Map<String, Flag> flags = new LinkedHashMap<>();

  private volatile boolean swi;
  private String encoding = "utf8";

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
    choice("double_quotes", "codes", "chars", "atom", "string");

    flags.put("agents", new Flag(Int.of(machine.settings().agents()), new AgentCount()));
    if (machine.settings().policy() == Policy.FLEXIBLE) {
      choice("scheduler", "flexible", "restricted");
    } else {
      choice("scheduler", "restricted", "flexible");
    }
    choice("intelligent_backtracking", "false", "true");
    choice(
        "auto_parallel",
        String.valueOf(machine.settings().automatic()),
        String.valueOf(!machine.settings().automatic()));

    put("argv", Atom.NIL);
    put("answer_write_options", new Struct(".", new Struct("max_depth", Int.of(10)), Atom.NIL));
    choice("verbose", "normal", "silent");
    choice("occurs_check", "false", "true", "error");
    // Programs set these two out of habit. Code is always optimised, and never has debug info.
    choice("optimise", "true", "false");
    choice("generate_debug_info", "false", "true");
    fixed("cpu_count", Int.of(Runtime.getRuntime().availableProcessors()));
    choice("dialect_mode", "iso", "swi");
    choice("encoding", "utf8", "text", "iso_latin_1", "octet", "ascii");
    // Programs raise it in case, but the limit that the machine was made with stays the greatest.
    flags.put("stack_limit", new Flag(Int.of(machine.settings().memoryBytes()), new Size()));
    identifyAs("andiamo", MAJOR_VERSION, MINOR_VERSION, PATCH_VERSION);
  }

  private void identifyAs(String system, int major, int minor, int patch) {
    fixed("dialect", new Atom(system));
    fixed("version", Int.of(major * 10_000L + minor * 100L + patch));
    fixed(
        "version_data", new Struct(system, Int.of(major), Int.of(minor), Int.of(patch), Atom.NIL));
  }

  /** Whether the flag dialect_mode is swi. */
  public boolean isSwi() {
    return swi;
  }

  /** Gives the flag double_quotes the value that it starts with in this dialect. */
  public void resetDoubleQuotes() {
    put("double_quotes", new Atom(swi ? "string" : "codes"));
  }

  private void switchDialect(boolean toSwi) {
    if (toSwi == swi) {
      return;
    }
    machine.setDialect(toSwi ? Dialect.SWI : Dialect.ISO);
    swi = toSwi;
    resetDoubleQuotes();
    Operators operators = machine.service(Operators.class);
    if (toSwi) {
      operators.replaceDefaults(Operators.standard(), Operators.swi());
      // Programs choose their code by these, and should choose what they have for SWI-Prolog.
      identifyAs("swi", 9, 0, 4);
      choice("debug", "false", "true", "off", "on");
    } else {
      operators.replaceDefaults(Operators.swi(), Operators.standard());
      identifyAs("andiamo", MAJOR_VERSION, MINOR_VERSION, PATCH_VERSION);
      choice("debug", "off", "on");
    }
  }

  /** Whether SWI-Prolog has a flag of this name that changes nothing here. */
  public static boolean isSwiOnly(String name) {
    return SwiFlags.ALL.containsKey(name);
  }

  /** Makes a flag of SWI-Prolog's on first use, and tells whether there is one of this name. */
  private boolean adopt(String name) {
    SwiFlags.Entry entry = SwiFlags.ALL.get(name);
    if (entry != null && entry.isFree()) {
      flags.put(name, new Flag(entry.value(), new AnyValue()));
    } else if (entry != null && entry.value() instanceof Atom only) {
      choice(name, only.name());
    } else if (entry != null) {
      fixed(name, entry.value());
    }
    return entry != null;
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
    Set<String> names = new LinkedHashSet<>(flags.keySet());
    if (swi) {
      names.addAll(SwiFlags.ALL.keySet());
    }
    return List.copyOf(names);
  }

  public synchronized boolean has(String name) {
    return flags.containsKey(name) || (swi && SwiFlags.ALL.containsKey(name));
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

  /**
   * Obeys create_prolog_flag/3. An ISO program that creates a flag with the name of SWI-Prolog's
   * {@code encoding} or {@code stack_limit} means one of its own, which changes nothing here.
   */
  public synchronized void create(String name, Term value, boolean keep) {
    boolean yields = !swi && (name.equals("encoding") || name.equals("stack_limit"));
    if (yields && !(flag(name).accepts instanceof AnyValue)) {
      flags.put(name, new Flag(value, new AnyValue()));
    } else if (!keep || !has(name)) {
      put(name, value);
    }
  }

  /** Gives what sets every flag again as it is now. */
  synchronized Runnable capture() {
    Map<String, Flag> saved = new LinkedHashMap<>(flags);
    return () -> restore(saved);
  }

  private synchronized void restore(Map<String, Flag> saved) {
    set("dialect_mode", Objects.requireNonNull(saved.get("dialect_mode")).value);
    saved.forEach(
        (name, flag) -> {
          Flag present = flags.put(name, flag);
          if (flag.accepts != null && (present == null || !present.value.equals(flag.value))) {
            set(name, flag.value);
          }
        });
    flags.keySet().retainAll(saved.keySet());
  }

  /** The name of the encoding of source files. */
  public synchronized String sourceEncoding() {
    return encoding;
  }

  private static final class AnyValue implements Predicate<Term> {
    @Override
    public boolean test(Term value) {
      return true;
    }
  }

  public synchronized void set(String name, Term value) {
    if (!flags.containsKey(name) && !adopt(name) && swi) {
      flags.put(name, new Flag(value, new AnyValue()));
    }
    Predicate<Term> accepts = flag(name).accepts;
    if (accepts == null) {
      throw Terms.permissionError("modify", "flag", new Atom(name));
    }
    if (!accepts.test(value)) {
      throw Terms.domainError("flag_value", new Struct("+", new Atom(name), value));
    }
    if (swi && name.equals("unknown") && applyUnknownLocally(Terms.atom(value))) {
      return;
    }
    flags.put(name, new Flag(value, accepts));
    if (accepts instanceof AnyValue) {
      return;
    }
    switch (name) {
      case "dialect_mode" -> switchDialect(value.is("swi", 0));
      case "occurs_check" ->
          machine.setOccursCheck(
              value.is("true", 0)
                  ? OccursCheck.FAIL
                  : value.is("error", 0) ? OccursCheck.ERROR : OccursCheck.NONE);
      case "encoding" -> {
        encoding = Terms.atom(value);
        machine.service(Streams.class).setDefaultEncoding(encoding);
      }
      case "stack_limit" -> {
        BigInteger bytes = ((Int) value).value();
        machine.setStackLimit(bytes.bitLength() < Long.SIZE ? bytes.longValue() : Long.MAX_VALUE);
      }
      case "unknown" -> applyUnknown(Terms.atom(value));
      case "agents", "scheduler" ->
          machine.reconfigure(
              ((Int) value("agents")).value().intValue(),
              atomValue("scheduler").equals("flexible") ? Policy.FLEXIBLE : Policy.RESTRICTED);
      case "intelligent_backtracking" -> machine.setIntelligentBacktracking(value.is("true", 0));
      case "auto_parallel" -> machine.settings().automatic(value.is("true", 0));
      default -> {}
    }
  }

  /** The atoms that a flag may be set to; none if its values are not a short list of atoms. */
  synchronized List<String> choices(String name) {
    return has(name) && flag(name).accepts instanceof OneOf choice ? choice.names : List.of();
  }

  private synchronized Flag flag(String name) {
    Flag flag = flags.get(name);
    SwiFlags.Entry unset = flag == null && swi ? SwiFlags.ALL.get(name) : null;
    if (unset != null) {
      return new Flag(unset.value(), null);
    }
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

  /** To SWI-Prolog the flag belongs to the module that is being loaded. False if that is user. */
  private boolean applyUnknownLocally(String action) {
    String module = machine.service(Notation.class).sourceModule();
    if (module.equals("user")) {
      return false;
    }
    machine
        .program()
        .module(module)
        .onUnknown(
            procedure -> {
              if (action.equals("warning")) {
                warnOfUnknown(module + ":" + procedure);
              }
              return !action.equals("error");
            });
    return true;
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
