package dev.andiamo.lib.io;

import dev.andiamo.engine.builtin.Account;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.io.ByteOutput.Buffering;
import dev.andiamo.lib.io.Stream.EofAction;
import dev.andiamo.lib.io.Stream.Mode;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One call of open/4 (ISO 8.11.5). Every argument is checked before a file is touched. */
final class Opening {
  private static final int BYTE_ORDER_MARK = 0xFEFF;

  private final Context w;
  private final Streams streams;
  private final List<String> aliases = new ArrayList<>();
  private boolean binary;
  private EofAction eofAction = EofAction.EOF_CODE;
  private Buffering buffering = Buffering.FULL;
  private Encoding encoding;
  private @Nullable Boolean reposition;
  private @Nullable Boolean byteOrderMark;

  private Opening(Context w, long optionList) {
    this.w = w;
    this.streams = Streams.usedBy(w);
    this.encoding = streams.defaultEncoding;
    for (Option option : Option.list(w, optionList, "stream_option")) {
      switch (option.name()) {
        case "type" -> binary = option.oneOf("text", "binary") == 1;
        case "alias" -> aliases.add(option.atom());
        case "eof_action" -> eofAction = option.constant(EofAction.values());
        case "reposition" -> reposition = option.bool();
        case "encoding" -> encoding = Encoding.of(option);
        case "bom" -> byteOrderMark = option.bool();
        case "buffer" -> buffering = option.constant(Buffering.values());
        default -> throw option.invalid();
      }
    }
  }

  static boolean open(Context w, long file, long modeName, long result, long optionList) {
    Args.nonvar(w, file);
    String spelling = Args.atom(w, modeName);
    Opening opening = new Opening(w, optionList);
    if (!Cell.isVar(w.deref(result))) {
      throw Errors.uninstantiation(w, result);
    }
    for (Mode mode : Mode.values()) {
      if (Option.spelling(mode).equals(spelling)) {
        return w.unify(result, opening.open(file, mode).cell(w));
      }
    }
    throw Errors.domain(w, "io_mode", modeName);
  }

  private Stream open(long file, Mode mode) {
    Path path = FileBuiltins.path(w, file);
    for (String alias : aliases) {
      if (streams.hasAlias(alias)) {
        throw refusal(w.struct("alias", w.atom(alias)));
      }
    }
    boolean regular = Files.isRegularFile(path) || !Files.exists(path);
    boolean seekable = regular && mode != Mode.APPEND;
    if (reposition != null && reposition && !seekable) {
      throw refusal(w.struct("reposition", Atoms.TRUE));
    }
    long charge = streams.charge(w, Input.BUFFER_SIZE);
    Stream stream = null;
    try {
      Closeable opened = streams.descriptors().open(path, mode, regular, streams.all().size());
      stream =
          opened instanceof FileInputStream in
              ? input(in, path, regular)
              : output((FileOutputStream) opened, path, mode, regular);
    } catch (IOException e) {
      throw failure(file, mode == Mode.READ ? path : path.getParent());
    } finally {
      if (stream == null) {
        w.ledger().release(Account.STREAMS, charge);
      }
    }
    if (!seekable || (reposition != null && !reposition)) {
      stream.channel = null;
    }
    streams.add(stream, charge);
    for (String alias : aliases) {
      streams.alias(alias, stream);
    }
    return stream;
  }

  private Input input(FileInputStream file, Path path, boolean regular) throws IOException {
    Input in = Input.of(file, regular, streams.waiting);
    describe(in, path);
    in.channel = file.getChannel();
    in.mayBlock = !regular;
    boolean unicode = encoding == Encoding.UTF8 || encoding.isUtf16();
    if (!binary && (byteOrderMark == null ? regular && unicode : byteOrderMark)) {
      try {
        in.detectByteOrderMark();
      } catch (PrologError e) {
        in.close();
        throw e;
      }
    }
    return in;
  }

  private Output output(FileOutputStream file, Path path, Mode mode, boolean regular) {
    Outlet outlet = new Outlet(file, streams.waiting, !regular);
    outlet.channel = regular ? null : file.getChannel();
    ByteOutput out = new ByteOutput(outlet, mode);
    describe(out, path);
    out.channel = file.getChannel();
    out.buffering = buffering;
    if (byteOrderMark != null
        && byteOrderMark
        && out.encoding.highestCode() >= BYTE_ORDER_MARK
        && path.toFile().length() == 0) {
      out.put(BYTE_ORDER_MARK);
    }
    return out;
  }

  private void describe(Stream stream, Path path) {
    stream.fileName = path.normalize().toString();
    stream.binary = binary;
    stream.eofAction = eofAction;
    stream.encoding = binary ? Encoding.OCTET : encoding;
  }

  /** Java has one exception for every cause. {@code needed} had to exist for the call to work. */
  private PrologError failure(long file, @Nullable Path needed) {
    boolean missing = needed != null && Files.notExists(needed);
    return missing || FileBuiltins.name(w, file).isEmpty()
        ? Errors.existence(w, "source_sink", file)
        : refusal(file);
  }

  private PrologError refusal(long culprit) {
    return Errors.permission(w, "open", "source_sink", culprit);
  }
}
