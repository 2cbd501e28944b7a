package dev.andiamo.lib.io;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.PartOf;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** The properties and positions of streams (ISO 8.11.8, 8.11.9). */
public final class StreamProperties implements Topic {
  /** Its arguments count characters, lines, characters in the line, and bytes. */
  private static final String POSITION = "$stream_position";

  private static final int POSITION_ARITY = 4;
  private static final List<String> PROPERTIES =
      List.of(
          "file_name",
          "mode",
          "input",
          "output",
          "alias",
          "position",
          "end_of_stream",
          "eof_action",
          "reposition",
          "type",
          "encoding",
          "buffer");

  @Override
  public void register(Registry r) {
    r.add(
        "$stream_property",
        3,
        Effect.ORDERED,
        new PartOf("stream_property", 2, StreamProperties::properties));
    r.add("$writes_to_terminal", 0, Effect.ORDERED, (w, a) -> Streams.of(w).isInteractive());
    r.add("set_stream", 2, Effect.ORDERED, StreamProperties::set);
    r.add("set_stream_position", 2, Effect.ORDERED, StreamProperties::setPosition);
    r.add("line_count", 2, Effect.ORDERED, (w, a) -> count(w, a[1], named(w, a).lineCount));
    r.add("line_position", 2, Effect.ORDERED, (w, a) -> count(w, a[1], named(w, a).linePosition));
    r.add(
        "character_count", 2, Effect.ORDERED, (w, a) -> count(w, a[1], named(w, a).characterCount));
  }

  private static Stream named(Context w, long[] args) {
    return Streams.of(w).named(w, args[0]);
  }

  private static boolean count(Context w, long cell, long value) {
    return w.unify(cell, w.integer(value));
  }

  /** Lists Stream-Property for what may match the first two arguments. */
  private static boolean properties(Context w, long[] args) {
    Streams streams = Streams.usedBy(w);
    long given = w.deref(args[0]);
    Collection<Stream> chosen = streams.all();
    if (!Cell.isVar(given)) {
      Stream stream = streams.find(w, given);
      if (stream == null) {
        throw Errors.domain(w, "stream", given);
      }
      chosen = List.of(stream);
    }
    long pattern = w.deref(args[1]);
    List<String> names = Cell.isVar(pattern) ? PROPERTIES : List.of(propertyName(w, pattern));
    if (Cell.isVar(given) && names.equals(List.of("alias"))) {
      long alias = w.deref(w.arg(pattern, 0));
      if (Cell.isAtom(alias)) {
        Stream stream = streams.find(w, alias);
        chosen = stream == null ? List.of() : List.of(stream);
      }
    }
    List<Long> pairs = new ArrayList<>();
    for (Stream stream : chosen) {
      w.checkpoint();
      long subject = Cell.isVar(given) ? stream.cell(w) : given;
      for (String name : names) {
        for (long property : properties(w, stream, name)) {
          if (Cell.isVar(pattern) || unifiable(w, pattern, property)) {
            pairs.add(w.struct(Atoms.PAIR, subject, property));
          }
        }
      }
    }
    long list = Atoms.NIL;
    for (int i = pairs.size() - 1; i >= 0; i--) {
      list = w.cons(pairs.get(i), list);
    }
    return w.unify(args[2], list);
  }

  private static boolean unifiable(Context w, long a, long b) {
    long trial = w.trial();
    boolean unified = w.unify(a, b);
    w.undo(trial);
    return unified;
  }

  private static String propertyName(Context w, long pattern) {
    if (Cell.isCallable(pattern)) {
      String name = w.name(w.functor(pattern));
      int arity = name.equals("input") || name.equals("output") ? 0 : 1;
      if (PROPERTIES.contains(name) && Cell.arity(w.functor(pattern)) == arity) {
        return name;
      }
    }
    throw Errors.domain(w, "stream_property", pattern);
  }

  private static List<Long> properties(Context w, Stream stream, String name) {
    if (name.equals("input") || name.equals("output")) {
      return name.equals("input") == stream instanceof Input ? List.of(w.atom(name)) : List.of();
    } else if (name.equals("position")) {
      return List.of(w.struct(name, position(w, stream)));
    }
    List<Long> properties = new ArrayList<>();
    for (String value : values(stream, name)) {
      properties.add(w.struct(name, w.atom(value)));
    }
    return properties;
  }

  private static List<String> values(Stream stream, String property) {
    return switch (property) {
      case "file_name" -> stream.fileName == null ? List.of() : List.of(stream.fileName);
      case "mode" -> List.of(Option.spelling(stream.mode));
      case "alias" -> List.copyOf(stream.aliases);
      case "end_of_stream" ->
          stream instanceof Input in
              ? List.of(in.past ? "past" : in.isKnownAtEnd() ? "at" : "not")
              : List.of();
      case "eof_action" -> List.of(Option.spelling(stream.eofAction));
      case "reposition" -> List.of(String.valueOf(stream.channel != null));
      case "type" -> List.of(stream.binary ? "binary" : "text");
      case "encoding" -> List.of(Option.spelling(stream.encoding));
      default ->
          stream instanceof ByteOutput out ? List.of(Option.spelling(out.buffering)) : List.of();
    };
  }

  private static long position(Context w, Stream stream) {
    return w.struct(
        POSITION,
        w.integer(stream.characterCount),
        w.integer(stream.lineCount),
        w.integer(stream.linePosition),
        w.integer(stream.byteCount()));
  }

  private static boolean setPosition(Context w, long[] args) {
    long position = Args.nonvar(w, args[1]);
    Stream stream = named(w, args);
    if (!Cell.isCompound(position)
        || w.functor(position) != Cell.functor(w.atom(POSITION), POSITION_ARITY)) {
      throw Errors.domain(w, "stream_position", position);
    }
    long[] counts = new long[POSITION_ARITY];
    for (int i = 0; i < counts.length; i++) {
      long count = Args.nonvar(w, w.arg(position, i));
      if (!Cell.isSmallInt(count) || Cell.intValue(count) < 0) {
        throw Errors.domain(w, "stream_position", position);
      }
      counts[i] = Cell.intValue(count);
    }
    FileChannel file = stream.channel;
    if (file == null) {
      throw Errors.permission(w, "reposition", "stream", args[0]);
    }
    try {
      stream.seek(file, counts[3]);
    } catch (IOException e) {
      throw stream.error(e);
    }
    stream.characterCount = counts[0];
    stream.lineCount = (int) counts[1];
    stream.linePosition = (int) counts[2];
    return true;
  }

  private static boolean set(Context w, long[] args) {
    Stream stream = named(w, args);
    Option option = new Option(w, args[1], "stream_property");
    switch (option.name()) {
      case "alias" -> Streams.of(w).alias(option.atom(), stream);
      case "type" -> stream.binary = option.oneOf("text", "binary") == 1;
      case "eof_action" -> stream.eofAction = option.constant(Stream.EofAction.values());
      case "encoding" -> stream.encoding = Encoding.of(option);
      case "buffer" -> {
        ByteOutput.Buffering buffering = option.constant(ByteOutput.Buffering.values());
        if (stream instanceof ByteOutput out) {
          out.buffering = buffering;
        }
      }
      default -> throw option.invalid();
    }
    return true;
  }
}
