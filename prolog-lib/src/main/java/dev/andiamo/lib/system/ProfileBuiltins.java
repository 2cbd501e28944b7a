package dev.andiamo.lib.system;

import dev.andiamo.engine.Machine;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.scheduler.trace.Profile;
import dev.andiamo.stacksets.Cell;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** The steps of profile/2. */
public final class ProfileBuiltins implements Topic {
  private static final int WIDEST_NAME = 40;

  @Override
  public void register(Registry r) {
    r.add("$profile_start", 0, Effect.REWRITES, ProfileBuiltins::start);
    r.add("$profile_stop", 3, Effect.REWRITES, ProfileBuiltins::stop);
  }

  private static boolean start(Context w, long[] args) {
    Machine.of(w).profiler().start("profile");
    return true;
  }

  /** {@code '$profile_stop'(+Top, +Cumulative, -Text)}. */
  private static boolean stop(Context w, long[] args) {
    Profile profile = Machine.of(w).profiler().stop();
    return w.unify(
        args[2], w.atom(table(profile, Cell.intValue(w.deref(args[0])), Args.bool(w, args[1]))));
  }

  private static String table(Profile profile, long top, boolean isCumulative) {
    long samples = profile.samples();
    StringBuilder text =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "%% %.3f s, %.3f s of agents at work, %,d sample%s\n",
                profile.seconds(),
                samples * profile.interval(),
                samples,
                samples == 1 ? "" : "s"));
    Comparator<Profile.Row> order =
        Comparator.<Profile.Row>comparingLong(row -> isCumulative ? -row.total() : -row.self())
            .thenComparingLong(row -> -row.total())
            .thenComparing(row -> row.predicate.name());
    List<Profile.Row> rows = profile.rows().stream().sorted(order).limit(top).toList();
    int width =
        Math.min(
            WIDEST_NAME,
            rows.stream().mapToInt(row -> row.predicate.name().length()).max().orElse(1));
    if (!rows.isEmpty()) {
      text.append("   Self   Total  Predicate\n");
    }
    for (Profile.Row row : rows) {
      String line =
          String.format(
              Locale.ROOT,
              "%6.1f%% %6.1f%%  %-" + width + "s  %s",
              100.0 * row.self() / samples,
              100.0 * row.total() / samples,
              row.predicate.name(),
              row.predicate.place());
      text.append(line.stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
