package dev.andiamo.compiler.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Real;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TermReaderTest {
  private static void reads(String text, String expected) {
    assertEquals(expected, Canonical.of(TermReader.parse(text)), text);
  }

  private static void refuses(String text, String place, String cause) {
    SyntaxError error = assertThrows(SyntaxError.class, () -> TermReader.parse(text), text);
    assertEquals(place, error.line() + ":" + error.column(), error.getMessage());
    assertTrue(error.message().contains(cause), error.getMessage());
  }

  private static List<String> clausesAndErrorLines(String text) {
    TermReader reader = new TermReader(text, Operators.standard());
    List<String> seen = new ArrayList<>();
    while (true) {
      try {
        ReadTerm term = reader.read();
        if (term == null) {
          return seen;
        }
        seen.add(Canonical.of(term.term()));
      } catch (SyntaxError e) {
        seen.add(e.line() + ": " + e.sourceLine());
      }
    }
  }

  private static int depth(Term term, int argument) {
    int depth = 0;
    for (; term instanceof Struct struct && struct.arity() > argument; depth++) {
      term = struct.arg(argument);
    }
    return depth;
  }

  @Test
  void groupsOperators() {
    reads("a :- b, c ; d -> e", ":-(a ;(,(b c) ->(d e)))");
    reads("a+b=c", "=(+(a b) c)");
    reads("a-b-c*d^e^f", "-(-(a b) *(c ^(d ^(e f))))");
    reads("\\+ \\+ a = b, c", ",(\\+(\\+(=(a b))) c)");
    reads("g => a & b, c", "=>(g ,(&(a b) c))");
    reads("-(a,b)", "-(a b)");
    reads("- (a,b)", "-(,(a b))");
    reads("a-(b,c)", "-(a ,(b c))");
    reads("- 1 - -(1) - - 1", "-(-(-1 -(1)) -1)");
    reads("(a | b)", "|(a b)");
  }

  @Test
  void readsBrackets() {
    reads("[a,b|T]", ".(a .(b T))");
    reads("[ ]", "[]");
    reads("{a,b}", "{}(,(a b))");
    reads("{}(a)", "{}(a)");
    reads("f(:-, [-|-], (+))", "f(:- .(- -) +)");
  }

  @Test
  void operatorsBeyondIsoAreStillPlainAtoms() {
    reads("X = table", "=(X table)");
    reads("table-1", "-(table 1)");
    reads("mode = (a), table, b", ",(=(mode a) ,(table b))");
    reads(":- dynamic a/1, b/2", ":-(dynamic(,(/(a 1) /(b 2))))");
    reads(":- meta_predicate ^(?,0)", ":-(meta_predicate(^(? 0)))");
  }

  @Test
  void readsLiterals() {
    reads("f(0'a, 0''', 0' , 0'\\n, 0xff, 0o17, 0b11, 1.5e+3)", "f(97 39 32 10 255 15 3 1500.0)");
    reads("'a''b\\x41\\\\101\\\\\nc'", "a'bAAc");
    reads("\"a\"\"😀\"", ".(97 .(34 .(128512 [])))");
    reads("été(Été, 日本, →)", "été(Été 日本 →)");
    reads("#!/usr/bin/env andiamo\na\u00a0=\u202fb/* c */. % d", "=(a b)");
    BigInteger huge = BigInteger.valueOf(7).pow(9000);
    assertEquals(new Int(huge), TermReader.parse(huge.toString()));
  }

  @Test
  void readsTheNearestFloat() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      String digits = Long.toString(random.nextLong() >>> (1 + random.nextInt(40)));
      int point = random.nextInt(digits.length());
      String text = (point == 0 ? "0" : digits.substring(0, point)) + "." + digits.substring(point);
      assertEquals(new Real(Double.parseDouble(text)), Numbers.parse(text), text);
    }
  }

  @Test
  void errorsNameCauseAndPlace() {
    refuses("a = b = c", "1:7", "priority of =");
    refuses("X = \\+ a", "1:5", "priority of \\+");
    refuses("f(a :- b)", "1:5", "above 999");
    refuses("X = -", "1:5", "needs brackets");
    refuses("f(a,\n  [b).", "2:5", "']' is expected");
    refuses("f(a,)", "1:5", "a term is expected");
    refuses("q(0'')", "1:4", "expected before ''");
    refuses("q(a 'B c\\n')", "1:5", "expected before 'B c\\n'");
    refuses("q(a \"b\")", "1:5", "expected before \"b\"");
    refuses("q(a `b`)", "1:5", "expected before `b`");
    refuses("q(a 0x10)", "1:5", "expected before 16");
    refuses("q(a 1.5e3)", "1:5", "expected before 1.5e3");
    refuses("q(a Bc)", "1:5", "expected before Bc");
    refuses("q(a " + "7".repeat(99) + ")", "1:5", "before " + "7".repeat(40) + "...");
    refuses("a\nb.", "2:1", "a full stop");
    refuses("f(‘a’)", "1:3", "curly quote ‘");
    refuses("f(“a”)", "1:3", "straight \"");
    refuses("a\u200b", "1:2", "ZERO WIDTH SPACE");
    refuses("'a\\qb'", "1:3", "unknown escape");
    refuses("'\\xD800\\'", "1:2", "not a character code");
    refuses("a /* b", "1:3", "never closed");
    refuses("1.0e999", "1:1", "too large");
    refuses("X #= 1", "1:3", "constraints");
    refuses("a. b", "1:4", "nothing may follow");
  }

  @Test
  void anErrorCostsOnlyItsClause() {
    assertEquals(
        List.of("a", "2: b c 'x. y' (.", "d", "4: e('oops).", "f", "6: g('\\z. ').", "h", "8: i"),
        clausesAndErrorLines("a.\nb c 'x. y' (.\nd.\ne('oops).\nf.\ng('\\z. ').\nh.\ni"));
  }

  @Test
  void reportsVariablesAndPosition() {
    ReadTerm read = TermReader.parseAll("\n  f(B, _, A, B, _C, _).", Operators.standard()).get(0);
    assertEquals(List.of("B", "A", "_C"), List.copyOf(read.variableNames().keySet()));
    assertEquals(List.of("A", "_C"), read.singletons().stream().map(Var::name).toList());
    assertEquals(5, read.variables().size());
    assertEquals(List.of(2, 3), List.of(read.line(), read.column()));
  }

  @Test
  void obeysFlagsAndNewOperators() {
    Operators operators = Operators.standard();
    TermReader reader = new TermReader("\"ab\". a+'a'. 3 ! ! + 1.", operators);
    reader.setDoubleQuotes(DoubleQuotes.CHARS);
    assertEquals(".(a .(b []))", Canonical.of(reader.read().term()));
    reader.setConversion(Map.of((int) 'a', (int) 'z'));
    assertEquals("+(z a)", Canonical.of(reader.read().term()));
    operators.define(100, Operator.Type.YF, "!");
    assertEquals("+(!(!(3)) 1)", Canonical.of(reader.read().term()));
  }

  @Test
  void readsHugeTermsWithoutRecursion() {
    int million = 1_000_000;
    assertEquals(million, depth(TermReader.parse("[" + "1,".repeat(million - 1) + "1]"), 1));
    assertEquals(
        million, depth(TermReader.parse("f(".repeat(million) + "a" + ")".repeat(million)), 0));
    assertEquals(million, depth(TermReader.parse("- ".repeat(million) + "a"), 0));
    assertEquals(million, depth(TermReader.parse("a" + "+b*c".repeat(million)), 0));
    assertEquals(5001, depth(TermReader.parse("h :- " + "X is Y+1, ".repeat(5000) + "g"), 1));
  }

  @Test
  void refusesNestingPastTheLimit() {
    refuses("(".repeat(TermReader.MAX_NESTING + 1), "1:" + (TermReader.MAX_NESTING + 1), "nested");
  }

  @Test
  void convertsNumbers() {
    assertEquals(Int.of(-12), Numbers.parse(" /* c */ -12"));
    assertEquals(new Real(1.5), Numbers.parseOrNull("+1.5"));
    for (String text : List.of("", "1 ", "1.", "+1", "--1", "1a", "0x", "a")) {
      assertThrows(SyntaxError.class, () -> Numbers.parse(text), text);
    }
    assertNull(Numbers.parseOrNull(" 1"));
    assertNull(Numbers.parseOrNull("-"));
  }
}
