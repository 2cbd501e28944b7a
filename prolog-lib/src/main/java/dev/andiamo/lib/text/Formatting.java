package dev.andiamo.lib.text;

import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.PartOf;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.lib.io.Output;
import dev.andiamo.lib.io.Streams;
import dev.andiamo.stacksets.Cell;

/**
 * The steps of format/2,3 and with_output_to/2, which printing.pl puts together. The last argument
 * of each format step is the list of calls that {@link Formatter} describes.
 */
public final class Formatting implements Topic {
  @Override
  public void register(Registry r) {
    r.add(
        "$format",
        3,
        Effect.ORDERED,
        new PartOf("format", 2, (w, a) -> toStream(w, Streams.CURRENT, a[0], a[1], a[2])));
    r.add(
        "$format",
        4,
        Effect.ORDERED,
        new PartOf("format", 3, (w, a) -> toStream(w, a[0], a[1], a[2], a[3])));
    r.add("$format_text", 4, Effect.READS, new PartOf("format", 3, Formatting::toSink));
    r.add(
        "$begin_capture",
        2,
        Effect.ORDERED,
        new PartOf("with_output_to", 2, Formatting::beginCapture));
    r.add("$captured", 2, Effect.ORDERED, Formatting::captured);
    r.add("$end_capture", 1, Effect.ORDERED, Formatting::endCapture);
  }

  private static boolean toStream(Context w, long stream, long format, long arguments, long calls) {
    Output out = Streams.output(w, stream);
    Formatter formatter = new Formatter(w, format, arguments, calls, out.column());
    if (formatter.run()) {
      out.write(formatter.text());
    }
    return out.done();
  }

  private static boolean toSink(Context w, long[] args) {
    Formatter formatter = new Formatter(w, args[1], args[2], args[3], 0);
    return !formatter.run() || deliver(w, formatter.text(), args[0]);
  }

  private static boolean beginCapture(Context w, long[] args) {
    checkedSink(w, args[0]);
    return w.unify(args[1], Streams.of(w).beginCapture(w).cell(w));
  }

  private static boolean captured(Context w, long[] args) {
    return deliver(w, Streams.of(w).captured(w, args[0]), args[1]);
  }

  private static boolean endCapture(Context w, long[] args) {
    Streams.of(w).endCapture(w, args[0]);
    return true;
  }

  private static long checkedSink(Context w, long cell) {
    long sink = Args.nonvar(w, cell);
    int arity = Cell.isCompound(sink) ? Cell.arity(w.functor(sink)) : 0;
    boolean valid =
        switch (arity == 0 ? "" : w.name(w.functor(sink))) {
          case "atom", "string" -> arity == 1;
          case "codes", "chars" -> arity <= 2;
          default -> false;
        };
    if (!valid) {
      throw Errors.domain(w, "output_sink", sink);
    }
    return sink;
  }

  private static boolean deliver(Context w, String text, long cell) {
    long sink = checkedSink(w, cell);
    String kind = w.name(w.functor(sink));
    if (kind.equals("string")) {
      return StringInput.unifyStringOrAtom(w, w.arg(sink, 0), text);
    } else if (kind.equals("atom")) {
      return w.unify(w.arg(sink, 0), w.atom(text));
    }
    long list = kind.equals("codes") ? Args.codes(w, text) : Args.chars(w, text);
    if (Cell.arity(w.functor(sink)) == 2) {
      long[] items = Args.list(w, list);
      list = w.list(items, items.length, w.arg(sink, 1));
    }
    return w.unify(w.arg(sink, 0), list);
  }
}
