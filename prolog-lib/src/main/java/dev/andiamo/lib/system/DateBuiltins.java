package dev.andiamo.lib.system;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import java.math.BigInteger;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** What date.pl needs to know of the local time zone. */
public final class DateBuiltins implements Topic {
  /** Some 300 million years. Zones are asked about no time further away. */
  private static final BigInteger FURTHEST = BigInteger.TEN.pow(16);

  @Override
  public void register(Registry r) {
    r.add("$local_zone", 4, Effect.PURE, DateBuiltins::localZone);
  }

  /** {@code '$local_zone'(+Seconds, -West, -Name, -IsSummer)}. */
  private static boolean localZone(Context w, long[] args) {
    long seconds = w.bigValue(w.deref(args[0])).min(FURTHEST).max(FURTHEST.negate()).longValue();
    Instant instant = Instant.ofEpochSecond(seconds);
    ZonedDateTime time = instant.atZone(ZoneId.systemDefault());
    boolean isSummer = time.getZone().getRules().isDaylightSavings(instant);
    String name = DateTimeFormatter.ofPattern("zzz", Locale.US).format(time);
    return w.unify(args[1], w.integer(-time.getOffset().getTotalSeconds()))
        && w.unify(args[2], w.atom(name))
        && w.unify(args[3], w.atom(String.valueOf(isSummer)));
  }
}
