package dev.andiamo.lib.image;

import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.base.Terms;

/**
 * Translates the library's grammar rules, since grammar.pl cannot run at build time. It knows
 * terminals, nonterminals, braces and the control constructs; no pushback, and no variable as a
 * body.
 */
final class GrammarRules {
  private GrammarRules() {}

  static Term toClause(Term rule) {
    Var start = new Var("_");
    Var end = new Var("_");
    if (Terms.arg(rule, 0).is(",", 2)) {
      throw Terms.domainError("nonterminal", Terms.arg(rule, 0));
    }
    return new Struct(
        ":-", extended(Terms.arg(rule, 0), start, end), body(Terms.arg(rule, 1), start, end));
  }

  private static Term body(Term body, Var start, Var end) {
    if (body.is(",", 2) || body.is("->", 2)) {
      Var middle = new Var("_");
      return new Struct(
          ((Struct) body).name(),
          body(Terms.arg(body, 0), start, middle),
          body(Terms.arg(body, 1), middle, end));
    } else if (body.is(";", 2)) {
      return new Struct(
          ";", body(Terms.arg(body, 0), start, end), body(Terms.arg(body, 1), start, end));
    } else if (body.is("\\+", 1)) {
      return inPlace(new Struct("\\+", body(Terms.arg(body, 0), start, new Var("_"))), start, end);
    } else if (body.is("{}", 1)) {
      return inPlace(Terms.arg(body, 0), start, end);
    } else if (body.is("!", 0)) {
      return inPlace(body, start, end);
    } else if (body.is("[]", 0) || body.is(".", 2)) {
      return new Struct("=", start, Struct.list(Terms.list(body), end));
    }
    return extended(body, start, end);
  }

  /** A goal that takes no input. */
  private static Term inPlace(Term goal, Var start, Var end) {
    return new Struct(",", goal, new Struct("=", start, end));
  }

  private static Term extended(Term nonterminal, Var start, Var end) {
    Indicator name = Indicator.ofHead(nonterminal);
    Term[] arguments = new Term[name.arity() + 2];
    for (int i = 0; i < name.arity(); i++) {
      arguments[i] = Terms.arg(nonterminal, i);
    }
    arguments[name.arity()] = start;
    arguments[name.arity() + 1] = end;
    return new Struct(name.name(), arguments);
  }
}
