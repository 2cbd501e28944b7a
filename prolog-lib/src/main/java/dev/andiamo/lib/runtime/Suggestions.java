package dev.andiamo.lib.runtime;

import dev.andiamo.engine.Machine;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.write.TermWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;

/** What someone who called an unknown procedure, or mistyped a name, may have meant. */
public final class Suggestions {
  private static final int MOST = 5;

  /** Comparing two names is quadratic. */
  private static final int LONGEST_NAME = 200;

  private Suggestions() {}

  /** Lines to follow the message that {@code unknown} is not defined in {@code module}. */
  public static String forProcedure(Machine machine, PrologModule module, Indicator unknown) {
    SortedSet<Indicator> known = Predicates.visible(machine);
    List<String> hidden = new ArrayList<>();
    for (Procedure procedure : Predicates.ofProgram(machine.program())) {
      if (procedure.module() == module) {
        known.add(Indicator.of(procedure));
      } else if (Indicator.of(procedure).equals(unknown)) {
        hidden.add(TermWriter.quotedAtom(procedure.module().name()) + ":" + unknown);
      }
    }
    List<String> otherArities = new ArrayList<>(hidden);
    List<Indicator> near = new ArrayList<>();
    for (Indicator candidate : known) {
      if (candidate.name().equals(unknown.name())) {
        if (candidate.arity() != unknown.arity()) {
          otherArities.add(candidate.toString());
        }
      } else if (isNear(unknown.name(), candidate.name())) {
        near.add(candidate);
      }
    }
    if (!otherArities.isEmpty()) {
      String verb = otherArities.size() == 1 ? "is " : "are ";
      return "\n  There " + verb + enumerate(otherArities, "and") + ".";
    }
    String missingFeature = missingFeature(unknown.name());
    if (!missingFeature.isEmpty()) {
      return "\n  " + missingFeature;
    }
    near.sort(
        Comparator.<Indicator>comparingInt(c -> distance(unknown.name(), c.name()))
            .thenComparingInt(c -> Math.abs(c.arity() - unknown.arity())));
    List<String> names = near.stream().limit(MOST).map(Indicator::toString).toList();
    return names.isEmpty() ? "" : "\n  Did you mean " + enumerate(names, "or") + "?";
  }

  private static String missingFeature(String name) {

    if (name.startsWith("thread_") || name.startsWith("mutex_") || name.equals("with_mutex")) {
      return "Andiamo has no threads: join goals with & to run them in parallel.";
    }
    String other = Unsupported.sentenceForPredicate(name);
    if (other != null) {
      return other + ".";
    }
    return "";
  }

  /** {@code a, b or c}. */
  public static String enumerate(List<String> items, String conjunction) {
    int last = items.size() - 1;
    return last == 0
        ? items.get(0)
        : String.join(", ", items.subList(0, last)) + " " + conjunction + " " + items.get(last);
  }

  /** Whether {@code typed} is plausibly a slip for {@code meant}. */
  public static boolean isNear(String typed, String meant) {
    int allowed = typed.length() < 3 ? 0 : typed.length() < 8 ? 1 : 2;
    return typed.length() <= LONGEST_NAME
        && Math.abs(typed.length() - meant.length()) <= allowed
        && distance(typed, meant) <= allowed;
  }

  /** Insertions, deletions, replacements and swaps of neighbours, ignoring case. */
  private static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[] twoBack = new int[b.length() + 1];
    int[] oneBack = new int[b.length() + 1];
    for (int j = 0; j <= b.length(); j++) {
      oneBack[j] = j;
    }
    for (int i = 1; i <= a.length(); i++) {
      int[] row = new int[b.length() + 1];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replace = oneBack[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        row[j] = Math.min(replace, Math.min(oneBack[j], row[j - 1]) + 1);
        boolean swapped =
            i > 1
                && j > 1
                && a.charAt(i - 1) == b.charAt(j - 2)
                && a.charAt(i - 2) == b.charAt(j - 1);
        if (swapped) {
          row[j] = Math.min(row[j], twoBack[j - 2] + 1);
        }
      }
      twoBack = oneBack;
      oneBack = row;
    }
    return oneBack[b.length()];
  }
}
