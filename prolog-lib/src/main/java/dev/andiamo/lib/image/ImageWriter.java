package dev.andiamo.lib.image;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Real;
import dev.andiamo.compiler.term.Str;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.terms.TermKind;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Map;

/** Writes the values that an {@link ImageReader} reads. */
public final class ImageWriter {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  /** A natural number, seven bits a byte, the lowest first. */
  public void number(int value) {
    int rest = value;
    for (; rest >= 0x80; rest >>>= 7) {
      bytes.write(rest | 0x80);
    }
    bytes.write(rest);
  }

  public void flag(boolean value) {
    number(value ? 1 : 0);
  }

  public void text(String text) {
    block(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Bytes after their count, so that a reader can step over them. */
  public void block(byte[] content) {
    number(content.length);
    bytes.writeBytes(content);
  }

  /** A term in prefix order. Variables are numbered as they first occur. */
  public void term(Term term) {
    Map<Var, Integer> numbers = new IdentityHashMap<>();
    Deque<Term> pending = new ArrayDeque<>();
    pending.push(term);
    while (!pending.isEmpty()) {
      Term next = pending.pop();
      TermKind kind = TermKind.of(next);
      number(kind.ordinal());
      Runnable content =
          switch (kind) {
            case VARIABLE ->
                () -> number(numbers.computeIfAbsent((Var) next, unseen -> numbers.size()));
            case ATOM -> () -> text(((Atom) next).name());
            case STRING -> () -> text(((Str) next).value());
            case INTEGER -> () -> block(((Int) next).value().toByteArray());
            case FLOAT -> () -> text(Double.toString(((Real) next).value()));
            case COMPOUND -> () -> functor((Struct) next, pending);
          };
      content.run();
    }
  }

  private void functor(Struct struct, Deque<Term> pending) {
    text(struct.name());
    number(struct.arity());
    for (int i = struct.arity() - 1; i >= 0; i--) {
      pending.push(struct.arg(i));
    }
  }

  public int size() {
    return bytes.size();
  }

  public byte[] toBytes() {
    return bytes.toByteArray();
  }
}
