package dev.andiamo.api;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What Java's serialization writes for a term, an answer or a builder. The name of this class is
 * part of the format, which is a version, a kind, and {@linkplain TermBytes a term}.
 *
 * <pre>
 * TERM      the term
 * ANSWER    answer([Name-Value, ...], Constraints)
 * BUILDER   the options of a {@link Blueprint}; an object follows for each Java predicate
 * </pre>
 */
final class Stored implements Serializable {
  static final int VERSION = 1;

  private static final long serialVersionUID = 1L;
  private static final int TERM = 0;
  private static final int ANSWER = 1;
  private static final int BUILDER = 2;

  private transient @Nullable Object value;

  /** Of a {@link Term}, an {@link Answer} or a {@link Blueprint}. */
  Stored(Object value) {
    this.value = value;
  }

  static InvalidObjectException bypassed() {
    return new InvalidObjectException("Andiamo did not write these bytes");
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    if (value instanceof Blueprint blueprint) {
      write(out, BUILDER, blueprint.options());
      blueprint.writePredicates(out);
    } else if (value instanceof Answer answer) {
      write(out, ANSWER, Term.compound("answer", answer.asMap(), answer.constraints()));
    } else {
      write(out, TERM, Objects.requireNonNull(value));
    }
  }

  private static void write(ObjectOutputStream out, int kind, Object content) throws IOException {
    out.write(VERSION);
    out.write(kind);
    TermBytes.write(Conversions.inner(content), out);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    int version = in.readUnsignedByte();
    if (version != VERSION) {
      throw new InvalidObjectException(
          "these bytes are in Andiamo's format " + version + ", and this release reads " + VERSION);
    }
    int kind = in.readUnsignedByte();
    try {
      Term term = Conversions.outer(TermBytes.read(in));
      value =
          switch (kind) {
            case TERM -> term;
            case ANSWER -> answer((Term.Compound) term);
            case BUILDER -> Blueprint.read(term, in);
            default -> throw bypassed();
          };
    } catch (PrologException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | ClassCastException
        | ArithmeticException e) {
      throw new InvalidObjectException("what was stored is damaged: " + e.getMessage());
    }
  }

  private static Answer answer(Term.Compound stored) {
    Map<String, Term> values = new LinkedHashMap<>();
    for (Term each : stored.argument(0).asList()) {
      Term.Compound pair = (Term.Compound) each;
      values.put(pair.argument(0).asString(), pair.argument(1));
    }
    return new Answer(values, stored.argument(1).asList());
  }

  private Object readResolve() throws InvalidObjectException {
    if (value == null) {
      throw bypassed();
    }
    return value;
  }
}
