package dev.andiamo.lib.io;

import dev.andiamo.engine.builtin.Account;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Ledger;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.io.ByteOutput.Buffering;
import dev.andiamo.stacksets.Cell;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A machine's open streams, their aliases, and its current input and output. Built-ins that use
 * them run one at a time, so nothing is locked.
 */
public final class Streams {
  /** In place of a stream argument, the current input or output. No term has this cell. */
  public static final long CURRENT = -1;

  private static final List<String> STANDARD_ALIASES =
      List.of("user_input", "user_output", "user_error");

  /** What a stream takes beside its bytes, with the reader of its terms. */
  private static final int STREAM_BYTES = 4096;

  private static final int CAPTURE_BYTES = 512;
  private static final int CAPTURE_CHARACTERS = 64;

  /** So many small streams, and as many captures, are free: they work when memory is full. */
  private static final int FREE_STREAMS = 16;

  final Waiting waiting = new Waiting();

  private final Unflushed unflushed = new Unflushed();
  private @Nullable Descriptors descriptors;
  private int captures;

  private final Map<Long, Stream> open = new LinkedHashMap<>();
  private final Map<String, Stream> aliases = new HashMap<>();
  private final Map<Integer, Integer> conversion = new HashMap<>();
  private final Set<String> failures = new LinkedHashSet<>();
  private final Input userInput;
  private final ByteOutput userOutput;
  private final ByteOutput userError;
  private Input currentInput;
  private Output currentOutput;
  private long nextNumber;
  private boolean interactive;
  private volatile @Nullable Keys keys;

  /** Whether user_input is waiting for its source. */
  volatile boolean awaitsInput;

  String prompt = "|: ";
  Path workingDirectory = Path.of("").toAbsolutePath();

  /** The three streams given are flushed when need be, and never closed. */
  /** That of a text file which open/4 is told nothing about. */
  Encoding defaultEncoding = Encoding.UTF8;

  /** Obeys the flag encoding. */
  public void setDefaultEncoding(String name) {
    defaultEncoding =
        name.equals("text") ? Encoding.UTF8 : Encoding.valueOf(name.toUpperCase(Locale.ROOT));
  }

  public Streams(InputStream in, OutputStream out, OutputStream error) {
    userInput = new Input(new Inlet(in, waiting, true), waiting);
    userInput.eofAction = Stream.EofAction.RESET;
    userInput.mayBlock = true;
    userInput.owner = this;
    userOutput = new ByteOutput(new Outlet(out, waiting, true), Stream.Mode.APPEND);
    userOutput.eofAction = Stream.EofAction.RESET;
    userError = new ByteOutput(new Outlet(error, waiting, true), Stream.Mode.APPEND);
    userError.eofAction = Stream.EofAction.RESET;
    userError.buffering = Buffering.FALSE;
    userError.predecessor = userOutput;
    currentInput = userInput;
    currentOutput = userOutput;
    // They are always flushed, and so never need to be listed.
    userOutput.listed = true;
    userError.listed = true;
    add(userInput, 0);
    add(userOutput, 0);
    add(userError, 0);
    restoreStandardAliases();
  }

  public static Streams of(Context w) {
    return w.service(Streams.class);
  }

  /** The streams, for an ordered built-in whose waits a time limit or a cancellation may end. */
  static Streams usedBy(Context w) {
    Streams streams = of(w);
    streams.waiting.context = w;
    return streams;
  }

  /** The text stream that an argument names, ready to be read, or ISO's error. */
  public static Input input(Context w, long cell) {
    return input(w, cell, false);
  }

  /** The text stream that an argument names, ready to be written, or ISO's error. */
  public static Output output(Context w, long cell) {
    return output(w, cell, false);
  }

  static Input input(Context w, long cell, boolean binary) {
    Input in = anyInput(w, cell);
    checkType(w, cell, in, "input", binary);
    if (in.past && in.eofAction == Stream.EofAction.ERROR) {
      throw Errors.permission(w, "input", "past_end_of_stream", culprit(w, cell, in));
    }
    in.past &= in.eofAction != Stream.EofAction.RESET;
    return in;
  }

  static Output output(Context w, long cell, boolean binary) {
    Output out = anyOutput(w, cell);
    checkType(w, cell, out, "output", binary);
    return out;
  }

  static Input anyInput(Context w, long cell) {
    if (cell == CURRENT) {
      return usedBy(w).currentInput;
    } else if (of(w).named(w, cell) instanceof Input in) {
      return in;
    }
    throw Errors.permission(w, "input", "stream", cell);
  }

  static Output anyOutput(Context w, long cell) {
    Streams streams = usedBy(w);
    if ((cell == CURRENT ? streams.currentOutput : streams.named(w, cell)) instanceof Output out) {
      if (out instanceof ByteOutput file && !file.listed) {
        streams.unflushed.add(file);
      }
      return out;
    }
    throw Errors.permission(w, "output", "stream", cell);
  }

  private static void checkType(
      Context w, long cell, Stream stream, String action, boolean binary) {
    if (stream.binary != binary) {
      String type = stream.binary ? "binary_stream" : "text_stream";
      throw Errors.permission(w, action, type, culprit(w, cell, stream));
    }
  }

  private static long culprit(Context w, long cell, Stream stream) {
    return cell == CURRENT ? stream.cell(w) : cell;
  }

  /** The open stream that a stream term or an alias names, or ISO's error. */
  Stream named(Context w, long cell) {
    waiting.context = w;
    long term = Args.nonvar(w, cell);
    Stream stream = find(w, term);
    if (stream != null) {
      return stream;
    }
    throw Cell.isAtom(term) || numberOf(w, term) >= 0
        ? Errors.existence(w, "stream", term)
        : Errors.domain(w, "stream_or_alias", term);
  }

  @Nullable Stream find(Context w, long cell) {
    long term = w.deref(cell);
    return Cell.isAtom(term) ? aliases.get(w.name(term)) : open.get(numberOf(w, term));
  }

  /** Negative unless {@code term} is a stream term. */
  private static long numberOf(Context w, long term) {
    if (!Cell.isCompound(term)
        || Cell.arity(w.functor(term)) != 1
        || !w.name(w.functor(term)).equals(Stream.FUNCTOR)) {
      return -1;
    }
    long number = w.deref(w.arg(term, 0));
    return Cell.isSmallInt(number) ? Cell.intValue(number) : -1;
  }

  Collection<Stream> all() {
    return open.values();
  }

  boolean hasAlias(String alias) {
    return aliases.containsKey(alias);
  }

  void alias(String alias, Stream stream) {
    Stream former = aliases.put(alias, stream);
    if (former != null) {
      former.aliases.remove(alias);
    }
    stream.aliases.add(alias);
  }

  Descriptors descriptors() {
    if (descriptors == null) {
      descriptors = new Descriptors(waiting);
    }
    return descriptors;
  }

  /** Pays for a stream that will hold this many bytes, and gives the price for {@link #add}. */
  long charge(Context w, long bytes) {
    if (open.size() - captures < FREE_STREAMS && bytes <= TextBudget.SMALL_BYTES) {
      return 0;
    }
    w.ledger().charge(Account.STREAMS, STREAM_BYTES + bytes);
    return STREAM_BYTES + bytes;
  }

  void add(Stream stream, long charge) {
    stream.charge = charge;
    stream.number = nextNumber++;
    open.put(stream.number, stream);
    if (stream instanceof ByteOutput out && !out.listed) {
      unflushed.add(out);
    }
  }

  /** The stream is gone even if this throws. A standard stream is only flushed. */
  void close(Context w, Stream stream) throws IOException {
    if (isStandard(stream)) {
      if (stream instanceof Output out) {
        out.flush();
      }
      return;
    }
    w.ledger().release(Account.STREAMS, stream.charge);
    discard(stream);
  }

  private static boolean isStandard(Stream stream) {
    return stream.number < STANDARD_ALIASES.size();
  }

  private void discard(Stream stream) throws IOException {
    forget(stream);
    try {
      stream.close();
    } finally {
      if (stream instanceof ByteOutput out) {
        unflushed.remove(out);
      }
    }
  }

  private void forget(Stream stream) {
    open.remove(stream.number);
    stream.releaseText();
    if (!stream.aliases.isEmpty()) {
      for (String alias : stream.aliases) {
        aliases.remove(alias);
      }
      restoreStandardAliases();
    }
    if (stream == currentInput) {
      currentInput = userInput;
    } else if (stream == currentOutput) {
      currentOutput = userOutput;
    }
  }

  private void restoreStandardAliases() {
    List<Stream> standard = List.of(userInput, userOutput, userError);
    for (int i = 0; i < standard.size(); i++) {
      if (!hasAlias(STANDARD_ALIASES.get(i))) {
        alias(STANDARD_ALIASES.get(i), standard.get(i));
      }
    }
  }

  /** Makes current a new stream that gathers text. */
  public Stream beginCapture(Context w) {
    Ledger ledger = w.ledger();
    boolean free = captures < FREE_STREAMS;
    if (!free) {
      ledger.charge(Account.STREAMS, CAPTURE_BYTES);
    }
    captures++;
    int uncounted = free ? TextBudget.SMALL_BYTES / Integer.BYTES : CAPTURE_CHARACTERS;
    currentOutput = new Capture(ledger, currentOutput, uncounted);
    add(currentOutput, free ? 0 : CAPTURE_BYTES);
    return currentOutput;
  }

  public String captured(Context w, long stream) {
    if (named(w, stream) instanceof Capture capture) {
      return capture.text.toString();
    }
    throw Errors.domain(w, "capture", stream);
  }

  /** Closes a capture, and makes current again the stream that it replaced. */
  public void endCapture(Context w, long stream) {
    if (find(w, stream) instanceof Capture capture) {
      end(capture, w.ledger());
    }
  }

  /** Closes those whose query was stopped before its cleanup handlers had run. */
  public void endCaptures(Ledger ledger) {
    while (currentOutput instanceof Capture capture) {
      end(capture, ledger);
    }
  }

  private void end(Capture capture, Ledger ledger) {
    captures--;
    ledger.release(Account.STREAMS, capture.charge);
    forget(capture);
    currentOutput = open.containsKey(capture.replaced.number) ? capture.replaced : userOutput;
  }

  /** For use outside any built-in, as is {@link #userOutput}. */
  public Input userInput() {
    waiting.context = null;
    return userInput;
  }

  /** The same for an ordered built-in, whose waits a time limit or a cancellation may end. */
  public static Input userInput(Context w) {
    return usedBy(w).userInput;
  }

  /** Any thread. */
  public boolean awaitsInput() {
    return awaitsInput;
  }

  /** Null unless user_input may be a terminal. */
  public @Nullable Keys keys() {
    return keys;
  }

  public void setKeys(@Nullable Keys terminal) {
    keys = terminal;
  }

  public Output userOutput() {
    waiting.context = null;
    return userOutput;
  }

  Input currentInput() {
    return currentInput;
  }

  Output currentOutput() {
    return currentOutput;
  }

  void setCurrent(Input in) {
    currentInput = in;
  }

  void setCurrent(Output out) {
    currentOutput = out;
  }

  /** Makes user_input and user_output current. */
  public void resetCurrent() {
    currentInput = userInput;
    currentOutput = userOutput;
  }

  /** On a terminal, output is flushed at each newline and reading shows a prompt. */
  public void setInteractive(boolean on) {
    interactive = on;
    userOutput.buffering = on ? Buffering.LINE : Buffering.FULL;
  }

  boolean isInteractive() {
    return interactive;
  }

  /** For a machine in a Java program. Once {@code hurry} holds, a stuck write is not waited for. */
  public void embed(BooleanSupplier hurry) {
    waiting.hurry = hurry;
  }

  public void setUnderTimeLimit(boolean on) {
    waiting.underTimeLimit = on;
  }

  /** Inside a read, throws the ball of a time limit or a cancellation that has come. */
  public void checkpoint() {
    waiting.checkpoint();
  }

  void beforeUserInput() {
    if (interactive && userOutput.column() == 0) {
      userOutput.write(prompt);
    }
    if (!userOutput.outlet.isStuck()) {
      userOutput.flush();
    }
    if (interactive) {
      userOutput.linePosition = 0; // The terminal echoes the newline that ends the input.
    }
  }

  /** Writes to user_output. */
  public void print(String text) {
    waiting.context = null;
    userOutput.write(text);
    userOutput.done();
  }

  /** Writes to user_error, after flushing user_output. It never throws: nobody could be told. */
  public void printError(String text) {
    waiting.context = null;
    drainQuietly(userOutput);
    for (int at = 0; at < text.length(); ) {
      int code = text.codePointAt(at);
      at += Character.charCount(code);
      if (userError.isNearlyFull() && !drainQuietly(userError)) {
        return;
      }
      userError.write(code <= userError.encoding.highestCode() ? code : '?');
    }
    drainQuietly(userError);
  }

  /** Flushes every stream. A failure is kept for {@link #closeAll} to report. */
  public void flushAll() {
    flushAll(null);
  }

  /** The same inside a built-in, which may be stopped. */
  public void flushAll(@Nullable Context w) {
    waiting.context = w;
    // Files come first, so that no pipe holds them up.
    flushListed(false);
    flushListed(true);
    drainQuietly(userOutput);
    drainQuietly(userError);
  }

  /**
   * As the process is ended: writes what is buffered, whatever the agents are doing. Any thread.
   */
  public void rescue() throws InterruptedException {
    unflushed.rescue(List.of(userOutput, userError));
  }

  private void flushListed(boolean pipes) {
    for (ByteOutput out = unflushed.first(); out != null; ) {
      ByteOutput next = out.next;
      if (out.outlet.mayBlock == pipes && drainQuietly(out)) {
        unflushed.remove(out);
      }
      out = next;
    }
  }

  /** Tells whether the buffer has been dealt with. It is not, if an earlier write is stuck. */
  private boolean drainQuietly(ByteOutput out) {
    try {
      return !out.outlet.isStuck() && out.drain();
    } catch (IOException e) {
      noteFailure(out, e);
      return true;
    }
  }

  private void noteFailure(Stream stream, IOException failure) {
    if (!ByteOutput.isClosedPipe(failure)) {
      failures.add(stream.describe(failure));
    }
  }

  /** Flushes the standard streams and closes the rest. Gives a message for any output lost. */
  public List<String> closeAll() {
    flushAll();
    for (Stream stream : new ArrayList<>(open.values())) {
      try {
        if (!isStandard(stream)) {
          discard(stream);
        }
      } catch (IOException e) {
        noteFailure(stream, e);
      }
    }
    for (ByteOutput out : List.of(userOutput, userError)) {
      try {
        out.drainFully();
      } catch (IOException e) {
        noteFailure(out, e);
      }
      out.outlet.dismiss();
    }
    userInput.dismiss();
    if (descriptors != null) {
      descriptors.close();
    }
    List<String> lost = List.copyOf(failures);
    failures.clear();
    return lost;
  }

  /** All of a file, which may be a pipe or a device. A wait that is stopped loses nothing. */
  public static byte[] readAll(Context w, Path file) throws IOException {
    return usedBy(w).descriptors().readAll(w, file);
  }

  /** The table of char_conversion/2. A character that converts to itself has no entry. */
  public Map<Integer, Integer> conversion() {
    return conversion;
  }

  /**
   * The absolute path of a file name, which may start with {@code ~/}.
   *
   * @throws java.nio.file.InvalidPathException if no file can have this name
   */
  public Path resolve(String fileName) {
    boolean atHome = fileName.equals("~") || fileName.startsWith("~/");
    return workingDirectory.resolve(
        atHome ? System.getProperty("user.home") + fileName.substring(1) : fileName);
  }
}
