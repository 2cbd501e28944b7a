package dev.andiamo.api;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Real;
import dev.andiamo.compiler.term.Str;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.terms.TermKind;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * A term as bytes. This is a stored format: change it only under a new {@link Stored#VERSION}.
 *
 * <p>It is a program for a stack, in postfix order, so nothing recurses and no bytes make a cycle.
 * A reader allocates only for bytes that it has seen, whatever lengths they claim.
 *
 * <pre>
 * 0                  the end: the stack holds the term alone
 * 1 text, 2 text     an atom, a string
 * 3 count bytes      an integer, in two's complement, high byte first
 * 4 eight bytes      a float
 * 5                  a new variable
 * 6 text count       a compound term of so many terms from the stack
 * 7 count            the variable or compound term with that number, from 0, again
 * text               0, a count and its UTF-16 units as counts; or 1 + the number of an earlier text
 * count              seven bits a byte, low ones first; the high bit says that more follow
 * </pre>
 */
final class TermBytes {
  private static final int END = 0;
  private static final int ATOM = 1;
  private static final int STRING = 2;
  private static final int INTEGER = 3;
  private static final int FLOAT = 4;
  private static final int VARIABLE = 5;
  private static final int COMPOUND = 6;
  private static final int AGAIN = 7;

  private TermBytes() {}

  static void write(Term term, DataOutput out) throws IOException {
    new Writer(out).write(term);
  }

  static Term read(DataInput in) throws IOException {
    return new Reader(in).read();
  }

  private static final class Writer {
    /** Its arguments have been written. */
    private record Ready(Struct struct) {}

    private final DataOutput out;
    private final Map<Term, Integer> numbers = new IdentityHashMap<>();
    private final Map<String, Integer> texts = new HashMap<>();
    private final Deque<Object> pending = new ArrayDeque<>();

    Writer(DataOutput out) {
      this.out = out;
    }

    void write(Term whole) throws IOException {
      for (Object next = whole; next != null; next = pending.poll()) {
        Integer number = numbers.get(next);
        if (number != null) {
          out.write(AGAIN);
          count(number);
        } else if (next instanceof Ready ready) {
          text(COMPOUND, ready.struct.name());
          count(ready.struct.arity());
          numbers.put(ready.struct, numbers.size());
        } else {
          begin((Term) next);
        }
      }
      out.write(END);
    }

    private void begin(Term term) throws IOException {
      switch (TermKind.of(term)) {
        case ATOM -> text(ATOM, ((Atom) term).name());
        case STRING -> text(STRING, ((Str) term).value());
        case INTEGER -> {
          byte[] bytes = ((Int) term).value().toByteArray();
          out.write(INTEGER);
          count(bytes.length);
          out.write(bytes);
        }
        case FLOAT -> {
          out.write(FLOAT);
          out.writeDouble(((Real) term).value());
        }
        case VARIABLE -> {
          out.write(VARIABLE);
          numbers.put(term, numbers.size());
        }
        case COMPOUND -> {
          Struct struct = (Struct) term;
          pending.push(new Ready(struct));
          for (int i = struct.arity() - 1; i >= 0; i--) {
            pending.push(struct.arg(i));
          }
        }
      }
    }

    private void text(int tag, String text) throws IOException {
      if (ObjectAtoms.object(text) != null) {
        throw new NotSerializableException("a reference means nothing outside its JVM: " + text);
      }
      out.write(tag);
      Integer earlier = texts.putIfAbsent(text, texts.size());
      count(earlier == null ? 0 : earlier + 1);
      if (earlier == null) {
        count(text.length());
        for (int i = 0; i < text.length(); i++) {
          count(text.charAt(i));
        }
      }
    }

    private void count(int value) throws IOException {
      int rest = value;
      for (; rest >= 0x80; rest >>>= 7) {
        out.write(rest & 0x7F | 0x80);
      }
      out.write(rest);
    }
  }

  private static final class Reader {
    private final DataInput in;
    private final List<Term> stack = new ArrayList<>();
    private final List<Term> numbered = new ArrayList<>();
    private final List<String> texts = new ArrayList<>();

    Reader(DataInput in) {
      this.in = in;
    }

    Term read() throws IOException {
      for (int tag = in.readUnsignedByte(); tag != END; tag = in.readUnsignedByte()) {
        Term term =
            switch (tag) {
              case ATOM -> new Atom(text());
              case STRING -> new Str(text());
              case INTEGER -> integer();
              case FLOAT -> new Real(in.readDouble());
              case VARIABLE -> new Var("_");
              case COMPOUND -> compound(text());
              case AGAIN -> numbered.get(count(0, numbered.size() - 1));
              default -> throw damaged();
            };
        if (tag == VARIABLE || tag == COMPOUND) {
          numbered.add(term);
        }
        stack.add(term);
      }
      if (stack.size() != 1) {
        throw damaged();
      }
      return stack.get(0);
    }

    private Term integer() throws IOException {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      for (int left = count(1, Integer.MAX_VALUE / Byte.SIZE); left > 0; left--) {
        bytes.write(in.readByte());
      }
      return new Int(new BigInteger(bytes.toByteArray()));
    }

    private Term compound(String name) throws IOException {
      List<Term> arguments = stack.subList(stack.size() - count(1, stack.size()), stack.size());
      Struct struct = new Struct(name, arguments.toArray(new Term[0]));
      arguments.clear();
      return struct;
    }

    private String text() throws IOException {
      int earlier = count(0, texts.size());
      if (earlier > 0) {
        return texts.get(earlier - 1);
      }
      StringBuilder text = new StringBuilder();
      for (int left = count(0, Integer.MAX_VALUE); left > 0; left--) {
        text.append((char) count(0, Character.MAX_VALUE));
      }
      texts.add(text.toString());
      return texts.get(texts.size() - 1);
    }

    private int count(int least, int most) throws IOException {
      long value = 0;
      for (int shift = 0; shift < Integer.SIZE; shift += 7) {
        int next = in.readUnsignedByte();
        value |= (long) (next & 0x7F) << shift;
        if (next < 0x80) {
          if (value < least || value > most) {
            break;
          }
          return (int) value;
        }
      }
      throw damaged();
    }

    private static InvalidObjectException damaged() {
      return new InvalidObjectException("the bytes of a stored term are damaged");
    }
  }
}
