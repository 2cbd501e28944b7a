package dev.andiamo.lib.text;

import dev.andiamo.engine.builtin.Builtin;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.PartOf;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.lib.io.Output;
import dev.andiamo.lib.io.StreamBuiltin;
import dev.andiamo.lib.io.Streams;
import dev.andiamo.lib.write.TermWriter;
import dev.andiamo.lib.write.TextSink;
import dev.andiamo.lib.write.WriteOptions;
import dev.andiamo.stacksets.Cell;

/** Term output (ISO 8.14.2). What has to call portray/1 is finished in printing.pl. */
public final class Writing implements Topic {
  @Override
  public void register(Registry r) {
    StreamBuiltin.add(r, "write", 1, Writing::write);
    StreamBuiltin.add(r, "writeln", 1, Writing::writeln);
    StreamBuiltin.add(r, "writeq", 1, Writing::writeq);
    StreamBuiltin.add(r, "write_canonical", 1, Writing::writeCanonical);
    Builtin toCurrent = (w, a) -> writeUnlessPortrayed(w, Streams.CURRENT, a[0], a[1]);
    Builtin toGiven = (w, a) -> writeUnlessPortrayed(w, a[0], a[1], a[2]);
    r.add("$write_term", 2, Effect.ORDERED, new PartOf("write_term", 2, toCurrent));
    r.add("$write_term", 3, Effect.ORDERED, new PartOf("write_term", 3, toGiven));
    StreamBuiltin.add(r, "$write_portrayed", 2, Writing::writePortrayed);
    r.add("$term_string", 2, Effect.READS, new PartOf("term_string", 2, Writing::termString));
    r.add(
        "$is_finite_text",
        1,
        Effect.PURE,
        (w, a) -> TermWriter.writableSize(w, w.deref(a[0])) >= 0);
  }

  static WriteOptions plain() {
    return new WriteOptions().numberVars(true);
  }

  static WriteOptions canonical() {
    WriteOptions options = new WriteOptions().quoted(true).ignoreOps(true);
    options.canonical = true;
    return options;
  }

  private static boolean termString(Context w, long[] args) {
    return w.unify(args[1], w.string(TermWriter.text(w, args[0], new WriteOptions().quoted(true))));
  }

  /** Whether the program defines portray/1. */
  static boolean hasPortray(Context w) {
    Procedure portray = Program.of(w).user().own("portray", 1);
    return portray != null && portray.clauseCount() > 0;
  }

  static void writePlain(Context w, long cell, TextSink sink) {
    long term = w.deref(cell);
    if (Cell.isAtom(term)) {
      sink.write(w.name(term));
    } else if (Cell.isSmallInt(term) || Cell.isString(term)) {
      sink.write(Args.atomicText(w, term));
    } else {
      TermWriter.write(w, term, plain(), sink);
    }
  }

  private static boolean write(Context w, long stream, long term, long unused) {
    Output out = Streams.output(w, stream);
    writePlain(w, term, out);
    return out.done();
  }

  private static boolean writeln(Context w, long stream, long term, long unused) {
    Output out = Streams.output(w, stream);
    writePlain(w, term, out);
    out.write('\n');
    return out.done();
  }

  private static boolean writeq(Context w, long stream, long term, long unused) {
    return write(w, Streams.output(w, stream), term, plain().quoted(true));
  }

  private static boolean writeCanonical(Context w, long stream, long term, long unused) {
    return write(w, Streams.output(w, stream), term, canonical());
  }

  /** Fails, having written nothing, if portray/1 must be asked first. */
  private static boolean writeUnlessPortrayed(Context w, long stream, long term, long list) {
    WriteOptions options = WriteOptionList.parse(w, list);
    Output out = Streams.output(w, stream);
    return !(options.portray && hasPortray(w) && TermWriter.writableSize(w, w.deref(term)) >= 0)
        && write(w, out, term, options);
  }

  private static boolean writePortrayed(Context w, long stream, long term, long list) {
    WriteOptions options = WriteOptionList.parse(w, list);
    options.portrayed = true;
    return write(w, Streams.output(w, stream), term, options);
  }

  private static boolean write(Context w, Output out, long term, WriteOptions options) {
    TermWriter.write(w, term, options, out);
    return out.done();
  }
}
