package dev.andiamo.lib.load;

import dev.andiamo.compiler.read.CharSource;
import dev.andiamo.compiler.read.Operators;
import dev.andiamo.compiler.read.ReadTerm;
import dev.andiamo.compiler.read.SourceText;
import dev.andiamo.compiler.read.StringSource;
import dev.andiamo.compiler.read.SyntaxError;
import dev.andiamo.compiler.read.TermReader;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.lib.base.Terms;
import dev.andiamo.lib.io.Input;
import dev.andiamo.lib.io.Streams;
import dev.andiamo.lib.io.TextBudget;
import dev.andiamo.lib.runtime.Notation;
import dev.andiamo.lib.runtime.Place;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A text that is being read: the one that was consulted, or one that it includes. */
final class Text {
  /** Its absolute path, or the name that a string or stream was given. */
  final String name;

  final @Nullable Path path;
  final Conditions conditions = new Conditions();

  private final CharSource source;
  private final TermReader reader;
  private @Nullable ReadTerm last;

  Text(String name, @Nullable Path path, CharSource source, Operators operators) {
    this.name = name;
    this.path = path;
    this.source = source;
    this.reader = new TermReader(source, operators);
    reader.setTyped(name.equals("user"));
    reader.noteOrigins(name);
  }

  /** Takes up the flags that steer reading, which any directive may have changed. */
  void obeyFlags(Machine machine, PrologModule module) {
    machine.service(Notation.class).configureForSource(reader, module.name());
  }

  /** Whether "text" has been read as a list of codes. */
  boolean hasReadCodes() {
    return reader.hasReadCodes();
  }

  /** Reads the rest of a file in another encoding. */
  void recode(Context w, Charset charset) {
    if (path != null && path.toFile().isFile() && source instanceof StringSource text) {
      try {
        text.replaceText(SourceText.decode(Streams.readAll(w, path), charset).text());
      } catch (IOException e) {
        throw Terms.permissionError("open", "source_sink", new Atom(name));
      }
    }
  }

  /** The next term, or null at the end. */
  @Nullable ReadTerm read(Context w) {
    ReadTerm next = source instanceof Input in ? in.readTerm(w, reader) : readText(w);
    if (next == null && source instanceof Input stream) {
      stream.passEnd(); // Or one Ctrl-D would end the next read from the terminal too.
    }
    if (next == null || next.term().is("end_of_file", 0)) {
      return null;
    }
    last = next;
    return next;
  }

  private @Nullable ReadTerm readText(Context w) {
    reader.setBudget(new TextBudget(w));
    try {
      return reader.read();
    } catch (PrologError e) {
      // If the load goes on, the rest of this clause must not pass for a clause.
      reader.setDropping(true);
      throw e;
    }
  }

  /** The term that was last read. */
  @Nullable Term lastTerm() {
    return last == null ? null : last.term();
  }

  int line() {
    return last == null ? 1 : last.line();
  }

  /** Where the last term starts. */
  Place place() {
    return last == null
        ? new Place(SourceFiles.shown(name), 1, 1, "")
        : new Place(SourceFiles.shown(name), line(), last.column(), source.lineText(line()));
  }

  Place place(SyntaxError error) {
    return new Place(SourceFiles.shown(name), error.line(), error.column(), error.sourceLine());
  }
}
