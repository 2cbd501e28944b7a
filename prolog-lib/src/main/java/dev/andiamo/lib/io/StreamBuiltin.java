package dev.andiamo.lib.io;

import dev.andiamo.engine.builtin.Builtin;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.lib.base.Registry;

/** A built-in that comes in two forms: on the current stream, and with a stream before the rest. */
public interface StreamBuiltin {
  /**
   * Runs either form.
   *
   * @param stream the argument, or {@link Streams#CURRENT}
   * @param first the first argument after the stream, if the built-in has one
   * @param second likewise the second
   */
  boolean call(Context w, long stream, long first, long second);

  /** Declares both forms; {@code arity}, at most 2, is that of the shorter. */
  static void add(Registry r, String name, int arity, StreamBuiltin body) {
    r.add(name, arity, Effect.ORDERED, new Form(body, 0, arity));
    r.add(name, arity + 1, Effect.ORDERED, new Form(body, 1, arity));
  }

  /** One form, whose {@code count} arguments other than the stream begin at {@code start}. */
  record Form(StreamBuiltin body, int start, int count) implements Builtin {
    @Override
    public boolean call(Context w, long[] args) {
      return body.call(
          w,
          start == 0 ? Streams.CURRENT : args[0],
          count > 0 ? args[start] : 0,
          count > 1 ? args[start + 1] : 0);
    }
  }
}
