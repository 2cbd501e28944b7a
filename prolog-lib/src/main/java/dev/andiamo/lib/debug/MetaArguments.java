package dev.andiamo.lib.debug;

import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.lib.base.Definition;
import dev.andiamo.lib.base.Terms;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How predicates use their arguments: by their nature, by declaration, or as their clauses show. A
 * clause shows a use only if no clause has looked at the argument first, as an interpreter would.
 */
final class MetaArguments {
  /** Inference follows a chain of so many predicates. */
  private static final int MAX_NESTING = 40;

  /** A longer predicate is a table of data. */
  private static final int MAX_CLAUSES = 100;

  /** A use, and the module in which it happens; null for the caller's. */
  record Passed(Use use, @Nullable PrologModule module) {}

  private final Map<Procedure, Map<Integer, Passed>> known = new HashMap<>();
  private final Runnable checkpoint;
  private int nesting;

  MetaArguments(Runnable checkpoint) {
    this.checkpoint = checkpoint;
  }

  /** By the index of the argument. */
  Map<Integer, Passed> of(Procedure procedure) {
    Map<Integer, Passed> uses = known.get(procedure);
    if (uses == null) {
      // This is what a recursive call finds.
      known.put(procedure, Map.of());
      uses = find(procedure);
      known.put(procedure, uses);
    }
    return uses;
  }

  private Map<Integer, Passed> find(Procedure procedure) {
    Map<Integer, Passed> uses = new TreeMap<>();
    boolean isLibrarys = procedure.module().isLibrary();
    if (isLibrarys) {
      byNature(procedure).forEach((index, use) -> uses.put(index, new Passed(use, null)));
    }
    if (uses.isEmpty()
        && procedure.info() instanceof Definition definition
        && definition.metaArguments != null) {
      for (int i = 0; i < procedure.arity(); i++) {
        Use use = declared(definition.metaArguments.arg(i));
        if (use != null) {
          uses.put(i, new Passed(use, null));
        }
      }
    } else if (!isLibrarys
        && !procedure.isDynamic()
        && procedure.clauseCount() <= MAX_CLAUSES
        && nesting < MAX_NESTING) {
      nesting++;
      infer(procedure, uses);
      nesting--;
    }
    return uses;
  }

  private static Map<Integer, Use> byNature(Procedure procedure) {
    return switch (procedure.name()) {
      case "call" -> Map.of(0, Use.closure(procedure.arity() - 1));
      case "once", "\\+", "tnot", "at_halt" -> Map.of(0, Use.GOAL);
      case ",", ";", "->", "*->", "&" -> Map.of(0, Use.GOAL, 1, Use.GOAL);
      case "=>", "findall" -> Map.of(1, Use.GOAL);
      case "catch" -> Map.of(0, Use.GOAL, 2, Use.GOAL);
      case "assert", "asserta", "assertz", "retractall", "predicate_property" ->
          Map.of(0, Use.ASSERT);
      case "dynamic", "thread_local" -> Map.of(0, Use.DECLARE);
      case "current_predicate" ->
          procedure.arity() == 1 ? Map.of(0, Use.DECLARE) : Map.of(1, Use.ASSERT);
      default -> Map.of();
    };
  }

  private static @Nullable Use declared(Term specifier) {
    if (specifier instanceof Int extra) {
      return extra.value().signum() >= 0 && extra.value().bitLength() < Byte.SIZE
          ? Use.closure(extra.value().intValue())
          : null;
    }
    return specifier.is("^", 0) ? Use.GOAL : specifier.is("//", 0) ? Use.GRAMMAR : null;
  }

  private void infer(Procedure procedure, Map<Integer, Passed> uses) {
    BitSet open = new BitSet();
    open.set(0, procedure.arity());
    for (Term clause : procedure.clauses()) {
      if (open.isEmpty()) {
        break;
      }
      boolean isRule = clause.is(":-", 2);
      Struct head = (Struct) (isRule ? Terms.arg(clause, 0) : clause);
      Map<Term, Struct> holders = isRule ? firstHolders((Struct) clause) : Map.of();
      Map<Term, Passed> first = new HashMap<>();
      if (isRule) {
        new GoalWalk(this, checkpoint) {
          @Override
          void variable(Term variable, Struct holder, Passed passed) {
            if (holder.equals(holders.get(variable))) {
              first.putIfAbsent(variable, passed);
            }
          }
        }.body(procedure.module(), (Struct) clause);
      }
      for (int i = open.nextSetBit(0); i >= 0; i = open.nextSetBit(i + 1)) {
        Passed passed = first.get(head.arg(i));
        Struct holder = holders.get(head.arg(i));
        boolean isUnread =
            holder == null
                || (holder.is(head.name(), head.arity()) && holder.arg(i).equals(head.arg(i)));
        if (!(head.arg(i) instanceof Var) || (passed == null && !isUnread)) {
          open.clear(i);
        } else if (passed != null && !passed.equals(uses.computeIfAbsent(i, index -> passed))) {
          open.clear(i);
        }
      }
    }
    uses.keySet().removeIf(index -> !open.get(index));
  }

  /** The term in which each variable of a rule's body is first an argument. */
  private Map<Term, Struct> firstHolders(Struct rule) {
    record Part(Term term, Struct holder) {}
    Map<Term, Struct> holders = new HashMap<>();
    Set<Struct> seen = new HashSet<>();
    Deque<Part> pending = new ArrayDeque<>(List.of(new Part(rule.arg(1), rule)));
    while (!pending.isEmpty()) {
      checkpoint.run();
      Part part = pending.pop();
      if (part.term instanceof Var) {
        holders.putIfAbsent(part.term, part.holder);
      } else if (part.term instanceof Struct struct && seen.add(struct)) {
        for (int i = struct.arity() - 1; i >= 0; i--) {
          pending.push(new Part(struct.arg(i), struct));
        }
      }
    }
    return holders;
  }
}
