package dev.andiamo.lib.image;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Real;
import dev.andiamo.compiler.term.Str;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.terms.TermKind;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** A cursor in the library image. {@link ImageWriter} says how each value is laid out. */
final class ImageReader {
  private static final TermKind[] KINDS = TermKind.values();

  /** An argument that is still to be read. */
  private record Hole(Term[] arguments, int index) {}

  private final byte[] bytes;
  private int position;

  ImageReader(byte[] bytes, int position) {
    this.bytes = bytes;
    this.position = position;
  }

  int position() {
    return position;
  }

  /** Another cursor in the same bytes. */
  ImageReader at(int start) {
    return new ImageReader(bytes, start);
  }

  int number() {
    int value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes[position++];
      value |= (next & 0x7F) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  boolean flag() {
    return number() != 0;
  }

  String text() {
    int start = skipBlock();
    return new String(bytes, start, position - start, StandardCharsets.UTF_8);
  }

  /** Steps over a block, and gives the position of its content. */
  int skipBlock() {
    int length = number();
    position += length;
    return position - length;
  }

  Term term() {
    Term[] root = new Term[1];
    List<Var> variables = new ArrayList<>();
    Deque<Hole> holes = new ArrayDeque<>();
    holes.push(new Hole(root, 0));
    while (!holes.isEmpty()) {
      Hole hole = holes.pop();
      hole.arguments[hole.index] = node(variables, holes);
    }
    return root[0];
  }

  private Term node(List<Var> variables, Deque<Hole> holes) {
    return switch (KINDS[number()]) {
      case VARIABLE -> {
        int number = number();
        if (number == variables.size()) {
          variables.add(new Var("_"));
        }
        yield variables.get(number);
      }
      case ATOM -> new Atom(text());
      case INTEGER -> {
        int start = skipBlock();
        yield new Int(new BigInteger(bytes, start, position - start));
      }
      case FLOAT -> new Real(Double.parseDouble(text()));
      case STRING -> new Str(text());
      case COMPOUND -> {
        String name = text();
        Term[] arguments = new Term[number()];
        for (int i = arguments.length - 1; i >= 0; i--) {
          holes.push(new Hole(arguments, i));
        }
        yield new Struct(name, arguments);
      }
    };
  }
}
