package dev.andiamo.api;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The terms of decimals, identifiers and dates. Dates are those of stamp_date_time/3. Seconds are
 * always a float, which holds every nanosecond, so that the standard order is that of time.
 */
final class StandardValues {
  private static final long NANOS = 1_000_000_000;
  private static final String UNKNOWN = "-";

  private StandardValues() {}

  /** Null for a value of any other class. */
  static @Nullable Term term(Object value) {
    if (value instanceof BigDecimal decimal) {
      return Term.compound("decimal", decimal.unscaledValue(), decimal.scale());
    } else if (value instanceof UUID) {
      return new Term.Atom(value.toString());
    } else if (value instanceof LocalDate d) {
      return Term.compound("date", d.getYear(), d.getMonthValue(), d.getDayOfMonth());
    } else if (value instanceof LocalTime t) {
      return Term.compound("time", t.getHour(), t.getMinute(), seconds(t));
    } else if (value instanceof LocalDateTime local) {
      return date(local);
    } else if (value instanceof Instant instant) {
      return date(LocalDateTime.ofInstant(instant, ZoneOffset.UTC), 0, "UTC", UNKNOWN);
    } else if (value instanceof OffsetDateTime moment) {
      return date(moment.toLocalDateTime(), west(moment.getOffset()), UNKNOWN, UNKNOWN);
    } else if (value instanceof ZonedDateTime moment) {
      return date(
          moment.toLocalDateTime(), west(moment.getOffset()), moment.getZone().getId(), UNKNOWN);
    }
    return null;
  }

  private static Term date(LocalDateTime t, Object... place) {
    Object[] local = {
      t.getYear(),
      t.getMonthValue(),
      t.getDayOfMonth(),
      t.getHour(),
      t.getMinute(),
      seconds(t.toLocalTime())
    };
    Object[] all = Arrays.copyOf(local, local.length + place.length);
    System.arraycopy(place, 0, all, local.length, place.length);
    return Term.compound("date", all);
  }

  private static double seconds(LocalTime time) {
    return (double) (time.toNanoOfDay() % (60 * NANOS)) / NANOS;
  }

  private static int west(ZoneOffset offset) {
    return -offset.getTotalSeconds();
  }

  /** Null for any other class. */
  static @Nullable Object value(Term term, Class<?> type) {
    try {
      if (type == BigDecimal.class) {
        return decimal(term);
      } else if (type == UUID.class) {
        return uuid(term);
      } else if (type == LocalDate.class) {
        return day(parts(term, "date", 3, type));
      } else if (type == LocalTime.class) {
        return time(parts(term, "time", 3, type), 0);
      } else if (type == LocalDateTime.class) {
        return local(parts(term, "date", 6, type));
      } else if (type == Instant.class) {
        return moment(parts(term, "date", 9, type)).toInstant();
      } else if (type == OffsetDateTime.class) {
        return moment(parts(term, "date", 9, type));
      }
      return type == ZonedDateTime.class ? zoned(parts(term, "date", 9, type)) : null;
    } catch (DateTimeException | ArithmeticException | IllegalArgumentException e) {
      throw Conversions.domainError(JavaNames.of(type), term);
    }
  }

  private static Term.Compound parts(Term term, String name, int arity, Class<?> type) {
    if (term instanceof Term.Compound compound && compound.struct.is(name, arity)) {
      return compound;
    }
    throw Conversions.typeError(JavaNames.of(type), term);
  }

  private static BigDecimal decimal(Term term) {
    if (term instanceof Term.Int integer) {
      return new BigDecimal(integer.value());
    } else if (term instanceof Term.Real real) {
      return new BigDecimal(real.toString());
    }
    Term.Compound parts = parts(term, "decimal", 2, BigDecimal.class);
    return new BigDecimal(parts.argument(0).asBigInteger(), parts.argument(1).asInt());
  }

  /** Java also reads texts that are not the identifier's, such as 1-2-3-4-5. */
  private static UUID uuid(Term term) {
    UUID uuid = UUID.fromString(term.asString());
    if (!uuid.toString().equalsIgnoreCase(term.asString())) {
      throw Conversions.domainError("uuid", term);
    }
    return uuid;
  }

  private static LocalDate day(Term.Compound date) {
    return LocalDate.of(
        date.argument(0).asInt(), date.argument(1).asInt(), date.argument(2).asInt());
  }

  private static LocalTime time(Term.Compound parts, int first) {
    long nanos = Math.round(parts.argument(first + 2).asDouble() * NANOS);
    return LocalTime.of(
        parts.argument(first).asInt(),
        parts.argument(first + 1).asInt(),
        Math.toIntExact(nanos / NANOS),
        (int) (nanos % NANOS));
  }

  private static LocalDateTime local(Term.Compound date) {
    return day(date).atTime(time(date, 3));
  }

  private static OffsetDateTime moment(Term.Compound date) {
    return local(date).atOffset(ZoneOffset.ofTotalSeconds(-date.argument(6).asInt()));
  }

  /** The offset decides the instant. A name that Java does not know, such as CEST, is dropped. */
  private static ZonedDateTime zoned(Term.Compound date) {
    OffsetDateTime moment = moment(date);
    try {
      return date.argument(7) instanceof Term.Atom zone
          ? moment.atZoneSameInstant(ZoneId.of(zone.name()))
          : moment.toZonedDateTime();
    } catch (DateTimeException e) {
      return moment.toZonedDateTime();
    }
  }
}
