package dev.andiamo.lib.io;

import dev.andiamo.engine.Errors;
import dev.andiamo.engine.Worker;
import dev.andiamo.lib.Args;
import dev.andiamo.lib.io.ByteOutput.Buffering;
import dev.andiamo.lib.text.TextBuffer;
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
import java.util.Map;
import java.util.Set;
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

  private final Map<Long, Stream> open = new LinkedHashMap<>();
  private final Map<String, Stream> aliases = new LinkedHashMap<>();
  private final Map<Integer, Integer> conversion = new HashMap<>();
  private final Set<String> failures = new LinkedHashSet<>();
  private final Input userInput;
  private final ByteOutput userOutput;
  private final ByteOutput userError;
  private Input currentInput;
  private Output currentOutput;
  private long nextNumber;
  private boolean interactive;

  String prompt = "|: ";
  Path workingDirectory = Path.of("").toAbsolutePath();

  /** The three streams given are flushed when need be, and never closed. */
  public Streams(InputStream in, OutputStream out, OutputStream error) {
    userInput = new Input(in);
    userInput.eofAction = Stream.EofAction.RESET;
    userInput.mayBlock = true;
    userInput.owner = this;
    userOutput = new ByteOutput(out, Stream.Mode.APPEND);
    userOutput.eofAction = Stream.EofAction.RESET;
    userError = new ByteOutput(error, Stream.Mode.APPEND);
    userError.eofAction = Stream.EofAction.RESET;
    userError.buffering = Buffering.FALSE;
    userError.predecessor = userOutput;
    currentInput = userInput;
    currentOutput = userOutput;
    add(userInput);
    add(userOutput);
    add(userError);
    restoreStandardAliases();
  }

  public static Streams of(Worker w) {
    return w.machine().service(Streams.class);
  }

  /** The text stream that an argument names, ready to be read, or ISO's error. */
  public static Input input(Worker w, long cell) {
    return input(w, cell, false);
  }

  /** The text stream that an argument names, ready to be written, or ISO's error. */
  public static Output output(Worker w, long cell) {
    return output(w, cell, false);
  }

  static Input input(Worker w, long cell, boolean binary) {
    Input in = anyInput(w, cell);
    checkType(w, cell, in, "input", binary);
    if (in.past && in.eofAction == Stream.EofAction.ERROR) {
      throw Errors.permission(w, "input", "past_end_of_stream", culprit(w, cell, in));
    }
    in.past &= in.eofAction != Stream.EofAction.RESET;
    return in;
  }

  static Output output(Worker w, long cell, boolean binary) {
    Output out = anyOutput(w, cell);
    checkType(w, cell, out, "output", binary);
    return out;
  }

  static Input anyInput(Worker w, long cell) {
    if (cell == CURRENT) {
      return of(w).currentInput;
    } else if (of(w).named(w, cell) instanceof Input in) {
      return in;
    }
    throw Errors.permission(w, "input", "stream", cell);
  }

  static Output anyOutput(Worker w, long cell) {
    if (cell == CURRENT) {
      return of(w).currentOutput;
    } else if (of(w).named(w, cell) instanceof Output out) {
      return out;
    }
    throw Errors.permission(w, "output", "stream", cell);
  }

  private static void checkType(Worker w, long cell, Stream stream, String action, boolean binary) {
    if (stream.binary != binary) {
      String type = stream.binary ? "binary_stream" : "text_stream";
      throw Errors.permission(w, action, type, culprit(w, cell, stream));
    }
  }

  private static long culprit(Worker w, long cell, Stream stream) {
    return cell == CURRENT ? stream.cell(w) : cell;
  }

  /** The open stream that a stream term or an alias names, or ISO's error. */
  Stream named(Worker w, long cell) {
    long term = Args.nonvar(w, cell);
    Stream stream = find(w, term);
    if (stream != null) {
      return stream;
    }
    throw Cell.isAtom(term) || numberOf(w, term) >= 0
        ? Errors.existence(w, "stream", term)
        : Errors.domain(w, "stream_or_alias", term);
  }

  @Nullable Stream find(Worker w, long cell) {
    long term = w.deref(cell);
    return Cell.isAtom(term) ? aliases.get(w.name(term)) : open.get(numberOf(w, term));
  }

  /** Negative unless {@code term} is a stream term. */
  private static long numberOf(Worker w, long term) {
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

  Map<String, Stream> aliases() {
    return aliases;
  }

  void add(Stream stream) {
    stream.number = nextNumber++;
    open.put(stream.number, stream);
  }

  /** The stream is gone even if this throws. A standard stream is only flushed. */
  void close(Stream stream) throws IOException {
    if (stream.number < STANDARD_ALIASES.size()) {
      if (stream instanceof Output out) {
        out.flush();
      }
      return;
    }
    forget(stream);
    stream.close();
  }

  private void forget(Stream stream) {
    open.remove(stream.number);
    aliases.values().removeAll(List.of(stream));
    restoreStandardAliases();
    if (stream == currentInput) {
      currentInput = userInput;
    } else if (stream == currentOutput) {
      currentOutput = userOutput;
    }
  }

  private void restoreStandardAliases() {
    aliases.putIfAbsent(STANDARD_ALIASES.get(0), userInput);
    aliases.putIfAbsent(STANDARD_ALIASES.get(1), userOutput);
    aliases.putIfAbsent(STANDARD_ALIASES.get(2), userError);
  }

  /** Makes current a new stream that writes to {@code text}. */
  public Stream beginCapture(TextBuffer text) {
    currentOutput = new Capture(text, currentOutput);
    add(currentOutput);
    return currentOutput;
  }

  public String captured(Worker w, long stream) {
    if (named(w, stream) instanceof Capture capture) {
      return capture.text.toString();
    }
    throw Errors.domain(w, "capture", stream);
  }

  /** Closes a capture, and makes current again the stream that it replaced. */
  public void endCapture(Worker w, long stream) {
    if (find(w, stream) instanceof Capture capture) {
      forget(capture);
      currentOutput = open.containsKey(capture.replaced.number) ? capture.replaced : userOutput;
    }
  }

  public Input userInput() {
    return userInput;
  }

  public Output userOutput() {
    return userOutput;
  }

  public Input currentInput() {
    return currentInput;
  }

  public Output currentOutput() {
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

  void beforeUserInput() {
    if (interactive && userOutput.column() == 0) {
      userOutput.write(prompt);
    }
    userOutput.flush();
    if (interactive) {
      userOutput.linePosition = 0; // The terminal echoes the newline that ends the input.
    }
  }

  /** Writes to user_output. */
  public void print(String text) {
    userOutput.write(text);
    userOutput.done();
  }

  /** Writes to user_error, after flushing user_output. It never throws: nobody could be told. */
  public void printError(String text) {
    drainQuietly(userOutput);
    for (int at = 0; at < text.length(); ) {
      int code = text.codePointAt(at);
      at += Character.charCount(code);
      if (userError.isNearlyFull()) {
        drainQuietly(userError);
      }
      userError.write(code <= userError.encoding.highestCode() ? code : '?');
    }
    drainQuietly(userError);
  }

  /** Flushes every stream. A failure is kept for {@link #closeAll} to report. */
  public void flushAll() {
    for (Stream stream : open.values()) {
      if (stream instanceof ByteOutput out) {
        drainQuietly(out);
      }
    }
  }

  private void drainQuietly(ByteOutput out) {
    try {
      out.drain();
    } catch (IOException e) {
      noteFailure(out, e);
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
        close(stream);
      } catch (IOException e) {
        noteFailure(stream, e);
      }
    }
    List<String> lost = List.copyOf(failures);
    failures.clear();
    return lost;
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
