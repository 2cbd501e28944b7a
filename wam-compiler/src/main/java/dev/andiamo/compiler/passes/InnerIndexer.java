package dev.andiamo.compiler.passes;

import dev.andiamo.compiler.code.Detail;
import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.compiler.code.Operand.Reg;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Takes the clauses of a procedure, and gives switches on the places inside an argument that tell
 * apart clauses with the same principal functor there, as the rules of a grammar often have.
 */
final class InnerIndexer {
  private static final int MAX_SWITCHES = 4;
  private static final int MAX_DEPTH = 4;
  private static final int MAX_ARGUMENTS = 8;

  /** Fewer clauses with a key are as quickly told apart by running their heads. */
  private static final int MIN_KEYED = 3;

  private final Assembler code;
  private final Reg candidates;
  private int switches;

  private InnerIndexer(Assembler code, int arity) {
    this.code = code;
    this.candidates = Reg.x(arity);
  }

  static void write(Assembler code, int arity, List<NormalClause> clauses) {
    InnerIndexer indexer = new InnerIndexer(code, arity);
    for (int i = 0; i < Math.min(arity, MAX_ARGUMENTS) && clauses.size() >= MIN_KEYED; i++) {
      List<@Nullable Term> terms = new ArrayList<>();
      for (NormalClause clause : clauses) {
        terms.add(clause.arguments().get(i));
      }
      indexer.descend(i, List.of(), terms);
    }
  }

  /** {@code terms} has what each clause has at the end of the path, if it goes that way. */
  private void descend(int argument, List<Detail.Step> path, List<@Nullable Term> terms) {
    Struct parent = path.size() < MAX_DEPTH ? commonest(terms) : null;
    for (int child = 0;
        parent != null && child < Math.min(parent.arity(), MAX_ARGUMENTS);
        child++) {
      List<@Nullable Term> children = new ArrayList<>();
      for (Term term : terms) {
        boolean follows = term != null && term.is(parent.name(), parent.arity());
        Term inner = follows && term instanceof Struct struct ? struct.arg(child) : null;
        children.add(inner instanceof Var ? null : inner);
      }
      List<Detail.Step> longer = new ArrayList<>(path);
      longer.add(new Detail.Step(parent, child));
      if (switches < MAX_SWITCHES && discriminates(children)) {
        List<Detail.Demand> demands = new ArrayList<>();
        for (Term key : children) {
          demands.add(new Detail.Demand(key, List.of()));
        }
        Detail table = new Detail.Switch(longer, demands);
        code.emit(Opcode.SWITCH_ON_TERM, List.of(candidates, Reg.x(argument)), table);
        switches++;
      }
      descend(argument, longer, children);
    }
  }

  /** A structure with the functor that most clauses have here, if enough do. */
  private static @Nullable Struct commonest(List<@Nullable Term> terms) {
    Struct best = null;
    int most = MIN_KEYED - 1;
    for (Term term : terms) {
      if (term instanceof Struct struct) {
        int count = 0;
        for (Term other : terms) {
          count += other != null && other.is(struct.name(), struct.arity()) ? 1 : 0;
        }
        best = count > most ? struct : best;
        most = Math.max(most, count);
      }
    }
    return best;
  }

  private static boolean discriminates(List<@Nullable Term> terms) {
    Set<Object> keys = new HashSet<>();
    int keyed = 0;
    for (Term term : terms) {
      if (term != null) {
        keys.add(key(term));
        keyed++;
      }
    }
    return keyed >= MIN_KEYED && keys.size() > 1;
  }

  private static Object key(Term term) {
    if (term instanceof Struct struct) {
      return struct.name() + "/" + struct.arity();
    } else if (term instanceof Int integer) {
      return integer.value();
    }
    return term instanceof Atom ? term : term.getClass();
  }
}
