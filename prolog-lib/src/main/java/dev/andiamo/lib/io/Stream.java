package dev.andiamo.lib.io;

import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.builtin.Account;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Ledger;
import dev.andiamo.engine.terms.Errors;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.stacksets.Cell;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An open stream (ISO 7.10.2). Its term is {@code '$stream'(Number)}; no number is used twice. */
public abstract class Stream {
  static final String FUNCTOR = "$stream";

  enum Mode {
    READ,
    WRITE,
    APPEND
  }

  enum EofAction {
    ERROR,
    EOF_CODE,
    RESET
  }

  long number;
  Mode mode;
  EofAction eofAction = EofAction.EOF_CODE;
  Encoding encoding = Encoding.UTF8;
  boolean binary;
  @Nullable String fileName;

  /** Present when the stream can be repositioned. */
  @Nullable FileChannel channel;

  final Set<String> aliases = new LinkedHashSet<>(0);

  /** What the stream itself has been charged, and what its text has. */
  long charge;

  private long textCharge;
  private @Nullable Ledger ledger;

  long characterCount;
  int lineCount = 1;
  int linePosition;

  Stream(Mode mode) {
    this.mode = mode;
  }

  public Term term() {
    return new Struct(FUNCTOR, Int.of(number));
  }

  public long cell(Context w) {
    return w.struct(FUNCTOR, Cell.smallInt(number));
  }

  /** Counts the text that it holds as this many bytes from now on, or raises a resource error. */
  final void holdText(Ledger account, long bytes) {
    account.charge(Account.TEXT, bytes - textCharge);
    ledger = account;
    textCharge = bytes;
  }

  final void releaseText() {
    if (ledger != null) {
      ledger.release(Account.TEXT, textCharge);
      textCharge = 0;
    }
  }

  abstract long byteCount();

  abstract void seek(FileChannel file, long offset) throws IOException;

  abstract void close() throws IOException;

  private String standardName() {
    return mode == Mode.READ
        ? "standard input"
        : number == 1 ? "standard output" : "standard error";
  }

  String describe(IOException failure) {
    String what = fileName != null ? fileName : standardName();
    return (mode == Mode.READ ? "cannot read " : "cannot write ")
        + what
        + ": "
        + failure.getMessage();
  }

  PrologError error(IOException failure) {
    return Errors.system(describe(failure));
  }
}
