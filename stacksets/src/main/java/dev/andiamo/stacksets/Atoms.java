package dev.andiamo.stacksets;

import java.util.List;
import java.util.Objects;

/** The atoms and functors that have the same cell in every machine. */
public final class Atoms {
  /** Those of more than one character. */
  static final List<String> NAMES =
      List.of(
          "[]", "true", "false", "{}", ":-", "error", "context", "call", "user", "findall",
          "clause", "retract", "->", "*->", "=>", "\\+", "dep", "once", "att");

  /** The characters with codes below this follow, in order, so that spelling needs no table. */
  public static final int CHARACTERS = 256;

  static final int FIRST_CHARACTER = NAMES.size();

  public static final long NIL = atom("[]");
  public static final long TRUE = atom("true");
  public static final long FALSE = atom("false");
  public static final long CURLY = atom("{}");
  public static final long MINUS = atom("-");
  public static final long EQUAL = atom("=");
  public static final long LESS = atom("<");
  public static final long GREATER = atom(">");
  public static final long DOT = Cell.functor(atom("."), 2);
  public static final long PAIR = Cell.functor(MINUS, 2);
  public static final long COMMA = Cell.functor(atom(","), 2);
  public static final long COLON = Cell.functor(atom(":"), 2);
  public static final long NECK = Cell.functor(atom(":-"), 2);
  public static final long SLASH = Cell.functor(atom("/"), 2);
  public static final long ERROR = Cell.functor(atom("error"), 2);
  public static final long CONTEXT = Cell.functor(atom("context"), 2);
  public static final long CALL = Cell.functor(atom("call"), 1);
  public static final long ATT = atom("att");
  public static final long USER = atom("user");
  public static final long FINDALL = atom("findall");
  public static final long CLAUSE = atom("clause");
  public static final long RETRACT = atom("retract");
  public static final long OR = Cell.functor(atom(";"), 2);
  public static final long IF = Cell.functor(atom("->"), 2);
  public static final long SOFT_IF = Cell.functor(atom("*->"), 2);
  public static final long FORK = Cell.functor(atom("&"), 2);
  public static final long CGE = Cell.functor(atom("=>"), 2);
  public static final long NOT = Cell.functor(atom("\\+"), 1);
  public static final long CUT = atom("!");
  public static final long ONCE = Cell.functor(atom("once"), 1);
  public static final long DEP = Cell.functor(atom("dep"), 1);

  private Atoms() {}

  /** The atom of a code below {@link #CHARACTERS}. */
  public static long character(int code) {
    return Cell.of(Cell.ATOM, FIRST_CHARACTER + code);
  }

  /** The code of an atom that {@link #character} gives, or -1 for any other cell. */
  public static int codeOf(long cell) {
    int code = Cell.address(cell) - FIRST_CHARACTER;
    return (int) cell == Cell.ATOM && code >= 0 && code < CHARACTERS ? code : -1;
  }

  private static long atom(String name) {
    return name.length() == 1
        ? character(name.charAt(0))
        : Cell.of(Cell.ATOM, Objects.checkIndex(NAMES.indexOf(name), NAMES.size()));
  }
}
