package dev.andiamo.lib.text;

import dev.andiamo.compiler.read.Operators;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.config.Dialect;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.io.Option;
import dev.andiamo.lib.write.WriteOptions;
import dev.andiamo.stacksets.Cell;
import java.util.HashMap;
import java.util.Map;

/** The option list of write_term/2 (ISO 7.10.4). Of two options that differ, the last counts. */
final class WriteOptionList {
  private WriteOptionList() {}

  static WriteOptions parse(Context w, long list) {
    WriteOptions options = new WriteOptions();
    for (Option option : Option.list(w, list, "write_option")) {
      switch (option.name()) {
        case "quoted" -> options.quoted = option.bool();
        case "ignore_ops" -> options.ignoreOps = option.bool();
        case "numbervars" -> options.numberVars = option.bool();
        case "variable_names" -> options.variableNames = variableNames(w, option);
        case "max_depth" -> options.maxDepth = option.natural(Integer.MAX_VALUE);
        case "priority" -> options.priority = option.natural(Operators.MAX_PRIORITY);
        case "spacing" -> options.spacing = option.oneOf("standard", "next_argument") == 1;
        case "portray", "portrayed" -> options.portray = option.bool();
        case "fullstop" -> options.fullStop = option.bool();
        case "nl" -> options.newline = option.bool();
        case "cycles" -> option.bool(); // Cycles are always looked for.
        default -> {
          // SWI-Prolog passes over an option that it does not know.
          if (w.dialect() == Dialect.ISO) {
            throw option.invalid();
          }
        }
      }
    }
    return options;
  }

  private static Map<Integer, String> variableNames(Context w, Option option) {
    Args.Spine spine = Args.spine(w, option.value());
    if (!spine.isProper() && !spine.isPartial()) {
      throw option.invalid();
    }
    Map<Integer, String> names = new HashMap<>();
    long equation = Cell.functor(w.atom("="), 2);
    for (long item : Args.list(w, option.value())) {
      if (!Cell.isCompound(Args.nonvar(w, item)) || w.functor(item) != equation) {
        throw option.invalid();
      }
      long name = Args.nonvar(w, w.arg(item, 0));
      long variable = w.deref(w.arg(item, 1));
      if (!Cell.isAtom(name)) {
        throw option.invalid();
      } else if (Cell.isVar(variable)) {
        names.putIfAbsent(Cell.address(variable), w.name(name));
      }
    }
    return names;
  }
}
