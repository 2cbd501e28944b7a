package dev.andiamo.lib.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.andiamo.compiler.read.CharSource;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.io.IOException;

/** Stream selection and control (ISO 8.11). */
public final class StreamControl implements Topic {
  @Override
  public void register(Registry r) {
    r.add("open", 3, Effect.ORDERED, (w, a) -> Opening.open(w, a[0], a[1], a[2], Atoms.NIL));
    r.add("open", 4, Effect.ORDERED, (w, a) -> Opening.open(w, a[0], a[1], a[2], a[3]));
    r.add("open_string", 2, Effect.ORDERED, StreamControl::openString);
    r.add("close", 1, Effect.ORDERED, (w, a) -> close(w, a[0], Atoms.NIL));
    r.add("close", 2, Effect.ORDERED, (w, a) -> close(w, a[0], a[1]));
    r.add("current_input", 1, Effect.ORDERED, (w, a) -> is(w, a[0], Streams.of(w).currentInput()));
    r.add(
        "current_output", 1, Effect.ORDERED, (w, a) -> is(w, a[0], Streams.of(w).currentOutput()));
    r.add("set_input", 1, Effect.ORDERED, StreamControl::setInput);
    r.add("set_output", 1, Effect.ORDERED, StreamControl::setOutput);
    r.add("is_stream", 1, Effect.ORDERED, (w, a) -> Streams.of(w).find(w, a[0]) != null);
    r.add("prompt", 2, Effect.ORDERED, StreamControl::prompt);
    StreamBuiltin.add(r, "flush_output", 0, StreamControl::flush);
    StreamBuiltin.add(r, "at_end_of_stream", 0, StreamControl::atEnd);
  }

  private static boolean openString(Context w, long[] args) {
    byte[] bytes = Args.text(w, args[0]).getBytes(UTF_8);
    if (!Cell.isVar(w.deref(args[1]))) {
      throw Errors.uninstantiation(w, args[1]);
    }
    Streams streams = Streams.of(w);
    Input in = Input.of(bytes, streams.waiting);
    streams.add(in, streams.charge(w, bytes.length));
    return w.unify(args[1], in.cell(w));
  }

  private static boolean close(Context w, long cell, long optionList) {
    Args.nonvar(w, cell);
    boolean force = false;
    for (Option option : Option.list(w, optionList, "close_option")) {
      if (!option.name().equals("force")) {
        throw option.invalid();
      }
      force = option.bool();
    }
    Stream stream = Streams.of(w).named(w, cell);
    if (stream instanceof Capture) {
      return true; // Like a standard stream, it is not the program's to close.
    }
    try {
      Streams.of(w).close(w, stream);
    } catch (IOException e) {
      if (!force) {
        throw stream.error(e);
      }
    }
    return true;
  }

  private static boolean is(Context w, long cell, Stream current) {
    long term = w.deref(cell);
    if (Cell.isVar(term)) {
      return w.unify(term, current.cell(w));
    }
    Stream stream = Streams.of(w).find(w, term);
    if (stream == null) {
      throw Errors.domain(w, "stream", term);
    }
    return stream == current;
  }

  private static boolean setInput(Context w, long[] args) {
    Streams.of(w).setCurrent(Streams.anyInput(w, args[0]));
    return true;
  }

  private static boolean setOutput(Context w, long[] args) {
    Streams.of(w).setCurrent(Streams.anyOutput(w, args[0]));
    return true;
  }

  private static boolean prompt(Context w, long[] args) {
    Streams streams = Streams.of(w);
    if (!w.unify(args[0], w.atom(streams.prompt))) {
      return false;
    }
    streams.prompt = Args.atom(w, args[1]);
    return true;
  }

  private static boolean flush(Context w, long stream, long unused, long alsoUnused) {
    Streams.anyOutput(w, stream).flush();
    return true;
  }

  private static boolean atEnd(Context w, long cell, long unused, long alsoUnused) {
    Streams streams = Streams.of(w);
    Stream stream = cell == Streams.CURRENT ? Streams.anyInput(w, cell) : streams.named(w, cell);
    return stream instanceof Input in && (in.past || in.peekByte() == CharSource.END);
  }
}
