package dev.andiamo.compiler.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LenientSyntaxTest {
  private static TermReader reader(String text, Syntax syntax, Operators operators) {
    TermReader reader = new TermReader(text, operators);
    reader.setSyntax(syntax);
    return reader;
  }

  private static String read(String text, Syntax syntax, Operators operators) {
    return Canonical.of(reader(text, syntax, operators).readOnly().term());
  }

  private static String read(String text, Syntax syntax) {
    return read(text, syntax, syntax == Syntax.SWI ? Operators.swi() : Operators.standard());
  }

  private static void onlyLenient(String text, String expected) {
    assertThrows(SyntaxError.class, () -> read(text, Syntax.STRICT), text);
    assertEquals(expected, read(text, Syntax.LENIENT), text);
    assertEquals(expected, read(text, Syntax.SWI), text);
  }

  private static void refuses(String text, String cause) {
    SyntaxError error = assertThrows(SyntaxError.class, () -> read(text, Syntax.LENIENT), text);
    assertTrue(error.message().contains(cause), error.getMessage());
  }

  private static List<String> clauses(String text, Syntax syntax) {
    TermReader reader = reader(text, syntax, Operators.standard());
    List<String> seen = new ArrayList<>();
    while (true) {
      try {
        ReadTerm term = reader.read();
        if (term == null) {
          return seen;
        }
        seen.add(Canonical.of(term.term()));
      } catch (SyntaxError e) {
        seen.add("error " + e.line());
      }
    }
  }

  @Test
  void takesArgumentsOfAnyPriority() {
    onlyLenient("f(a :- b, c ; d)", "f(:-(a b) ;(c d))");
    onlyLenient("[a -> b | c :- d]", ".(->(a b) :-(c d))");
    onlyLenient("f(a | b)", "f(|(a b))");
    onlyLenient("f(dynamic a, b)", "f(dynamic(a) b)");
    onlyLenient("go()", "go");
  }

  @Test
  void takesOperatorsAsOperands() {
    onlyLenient("X \\== '='", "\\==(X =)");
    onlyLenient("- = -", "=(- -)");
    onlyLenient("a * - * b", "*(*(a -) b)");
    onlyLenient("\\+ =", "\\+(=)");
    onlyLenient("+ : a", ":(+ a)");
    onlyLenient("dynamic mod/2", "dynamic(/(mod 2))");
    onlyLenient("dynamic + / 2", "dynamic(/(+ 2))");
    onlyLenient("X = \\+ a, b", ",(=(X \\+(a)) b)");
    onlyLenient("2 ** -a", "**(2 -(a))");
    refuses("a = b = c", "clashes");
    refuses("a :- b, :- c", "too high");
  }

  @Test
  void knowsMoreOperatorsWhereNoAtomCouldStand() {
    onlyLenient(":- thread_local a/1, b/2", ":-(thread_local(,(/(a 1) /(b 2))))");
    onlyLenient("X := 1 rdiv 2", ":=(X rdiv(1 2))");
    onlyLenient("$a, tnot b", ",($(a) tnot(b))");
    assertEquals("-(volatile 1)", read("volatile - 1", Syntax.LENIENT));
  }

  @Test
  void readsMoreNumbers() {
    onlyLenient("f(1e3, 1E-1, 1_000_\n 000, 1 000, 0xf_f)", "f(1000.0 0.1 1000000 1000 255)");
    onlyLenient("f(16'FF, 36'zzzzzzzzzzzzzz)", "f(255 6140942214464815497215)");
    onlyLenient("f(0'', 0'\\s, 0'\\e, 0'\t)", "f(39 32 27 9)");
    refuses("[1 2]", "a comma");
    refuses("1r3", "rational");
    refuses("1.0Inf", "--dialect swi");
    assertEquals("f(-Infinity NaN)", read("f(-1.0Inf, 1.5NaN)", Syntax.SWI));
  }

  @Test
  void anOperatorMayStillFollowANumber() {
    Operators operators = Operators.standard();
    operators.define(200, Operator.Type.XFX, "e");
    operators.define(200, Operator.Type.XF, "e5");
    assertEquals("e(1 -3)", read("1e-3", Syntax.LENIENT, operators));
    assertEquals("e5(1)", read("1e5", Syntax.LENIENT, operators));
    assertEquals("div(16 2)", read("16'div'2", Syntax.LENIENT, operators));
    assertEquals("13", read("16'd", Syntax.LENIENT, operators));
  }

  @Test
  void readsMoreInQuotes() {
    onlyLenient("'\\e\\s\\u20AC\\U0001F600\\x41 \\101'", "\033 €😀A A");
    onlyLenient("'a\\c \n b\tc\nd'", "ab\tc\nd");
    refuses("'\\u20A'", "4 hexadecimal digits");
    refuses("'\\z'", "unknown escape");
  }

  @Test
  void aMissingQuoteCostsOnlyItsClause() {
    assertEquals(
        List.of("error 1", "b", "c(x)", "error 4", "e"),
        clauses("a('x).\nb.\nc('x').\nd(\"y).\ne.\n", Syntax.LENIENT));
  }

  @Test
  void commentsNestWhereThatHelps() {
    for (Syntax syntax : List.of(Syntax.LENIENT, Syntax.SWI)) {
      assertEquals(List.of("d"), clauses("/* a /* b */ c */ d.", syntax));
      assertEquals(List.of("c"), clauses("/* a /* b */ c.", syntax));
    }
    assertEquals(List.of("d"), clauses("/* /* */ c. */ d.", Syntax.SWI));
  }

  @Test
  void theSwiSyntaxDecidesWhereBothHaveATerm() {
    assertEquals("f(-1 +(-(a)))", read("f(- 1, '+' - a)", Syntax.LENIENT));
    assertEquals("f(-(1) -(+ a))", read("f(- 1, '+' - a)", Syntax.SWI));
    assertEquals("ab", read("'a\\\n  b'", Syntax.SWI));
  }

  @Test
  void namesDicts() {
    refuses("X = _{a: 1}", "dicts");
    refuses("X = Y.key", "dicts");
  }

  @Test
  void anHeirSeesItsParentsOperatorsUnlessItHidesThem() {
    Operators parent = Operators.standard();
    Operators heir = parent.heir();
    parent.define(700, Operator.Type.XFX, "likes");
    heir.define(0, Operator.Type.YFX, "mod");
    assertEquals("likes(a b)", read("a likes b", Syntax.STRICT, heir));
    assertThrows(SyntaxError.class, () -> read("a mod b", Syntax.STRICT, heir));
    assertEquals("mod(a b)", read("a mod b", Syntax.STRICT, parent));
  }

  @Test
  void noIsoTextChangesItsMeaning() {
    String[] tokens =
        ("a X 1 0 16 1.0 e e1 - - + \\+ = * mod div dynamic table : & :- , , | ( ) ( ) f( [ ] { }"
                + " '-' 'div' '' ' _ $ rdiv := volatile ; post 0' /* */ 000")
            .split(" ", -1);
    Operators operators = Operators.standard();
    operators.define(200, Operator.Type.XFY, "e");
    operators.define(200, Operator.Type.YF, "e1");
    operators.define(300, Operator.Type.YF, "post");
    operators.define(400, Operator.Type.YFX, "");
    Random random = new Random(16);
    int valid = 0;
    for (int i = Boolean.getBoolean("andiamo.long") ? 20_000_000 : 200_000; i > 0; i--) {
      StringBuilder text = new StringBuilder();
      for (int n = 1 + random.nextInt(7); n > 0; n--) {
        text.append(tokens[random.nextInt(tokens.length)]).append(random.nextBoolean() ? " " : "");
      }
      String lenient;
      try {
        lenient = read(text.toString(), Syntax.LENIENT, operators);
      } catch (SyntaxError e) {
        lenient = e.getMessage();
      }
      try {
        assertEquals(read(text.toString(), Syntax.STRICT, operators), lenient, text.toString());
        valid++;
      } catch (SyntaxError notIso) {
        // Then any term will do, or a syntax error.
      }
    }
    assertTrue(valid > 10_000, "valid texts: " + valid);
  }
}
