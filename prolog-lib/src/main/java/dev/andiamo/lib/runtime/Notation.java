package dev.andiamo.lib.runtime;

import dev.andiamo.compiler.read.CharSource;
import dev.andiamo.compiler.read.Operators;
import dev.andiamo.compiler.read.Syntax;
import dev.andiamo.compiler.read.TermReader;
import dev.andiamo.engine.Machine;
import dev.andiamo.lib.io.Streams;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * How one machine reads: in which syntax, and with whose operators. In the swi dialect each module
 * has a table that inherits from user's; in the iso dialect there is only that one.
 */
public final class Notation {
  private final Machine machine;
  private final Map<String, Operators> local = new ConcurrentHashMap<>();
  private volatile String sourceModule = "user";

  public Notation(Machine machine) {
    this.machine = machine;
  }

  /** A reader for a goal that is typed or passed from Java. */
  public static TermReader goalReader(Machine machine, CharSource text) {
    Notation notation = machine.service(Notation.class);
    TermReader reader = new TermReader(text, notation.operators("user"));
    notation.configureForSource(reader, "user");
    return reader;
  }

  private boolean isSwi() {
    return machine.service(Flags.class).isSwi();
  }

  public Operators operators(String module) {
    Operators shared = machine.service(Operators.class);
    if (module.equals("user")
        || module.equals("system")
        || !isSwi()
        || machine.program().isSandboxed()) {
      return shared;
    }
    Operators own = local.get(module);
    if (own == null) {
      local.putIfAbsent(module, shared.heir());
    }
    return own != null ? own : operators(module);
  }

  /** The module being loaded, or user: whose operators op/3 and read_term/2 use unless told. */
  public String sourceModule() {
    return sourceModule;
  }

  public void setSourceModule(String module) {
    sourceModule = module;
  }

  /**
   * Gives what makes the flags, the operators and the conversion of characters again as they are
   * now.
   */
  public Runnable capture() {
    List<Runnable> steps = new ArrayList<>();
    // The dialect, which is a flag, changes the operators.
    steps.add(machine.service(Flags.class).capture());
    steps.add(machine.service(Operators.class).capture());
    Map<String, Operators> tables = Map.copyOf(local);
    tables.values().forEach(table -> steps.add(table.capture()));
    Map<Integer, Integer> conversion = machine.service(Streams.class).conversion();
    Map<Integer, Integer> converted = Map.copyOf(conversion);
    return () -> {
      steps.forEach(Runnable::run);
      local.keySet().retainAll(tables.keySet());
      conversion.clear();
      conversion.putAll(converted);
    };
  }

  /** The syntax of read_term/2 and its kin. */
  public Syntax dataSyntax() {
    return isSwi() ? Syntax.SWI : Syntax.STRICT;
  }

  /** Has a reader of program text obey the flags, and the operators of {@code module}. */
  public void configureForSource(TermReader reader, String module) {
    Flags flags = machine.service(Flags.class);
    reader.setSyntax(isSwi() ? Syntax.SWI : Syntax.LENIENT);
    reader.setOperators(operators(module));
    reader.setDoubleQuotes(flags.doubleQuotes());
    reader.setConversion(flags.conversion());
  }
}
