package dev.andiamo.engine.program;

import dev.andiamo.compiler.Compiler;
import dev.andiamo.compiler.code.WamCode;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.index.Clause;
import dev.andiamo.engine.terms.StoredTerm;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Code for the rules of tables that have seldom run. Rules that differ only in their atoms and
 * numbers share one unit, which takes those as further arguments. It builds and binds in the same
 * order as a rule's own code would, so nothing shows when a rule gets that.
 */
public final class RuleShapes {
  /** This also bounds the nesting and every arity. */
  private static final int MAX_CELLS = WamCode.MAX_ARITY;

  private static final int MAX_ARGUMENTS = 100;
  private static final long BLANK = Cell.smallInt(0);

  private final UnitCache units;

  RuleShapes(UnitCache units) {
    this.units = units;
  }

  /**
   * Whether a stored head and body are short, and the body is only named goals and sequential
   * control constructs. It is then sure to compile, and is stored as it stands.
   */
  public static boolean isPlain(StoredTerm rule) {
    return fixedCells(rule) != null;
  }

  /** The cells that hold the head or a goal; null if the rule is not plain. */
  private static boolean @Nullable [] fixedCells(StoredTerm rule) {
    if (rule.size() > MAX_CELLS || rule.isCyclic()) {
      return null;
    }
    boolean[] fixed = new boolean[rule.size()];
    fixed[Clause.HEAD] = true;
    return markGoals(rule.cells(), Clause.BODY, fixed) ? fixed : null;
  }

  private static boolean markGoals(long[] cells, int place, boolean[] fixed) {
    long goal = cells[place];
    boolean isShared = fixed[place];
    fixed[place] = true;
    if (isShared || Cell.tag(goal) != Cell.STRUCT) {
      return !isShared && Cell.isAtom(goal);
    }
    long functor = cells[Cell.address(goal)];
    boolean hasGoals =
        functor == Atoms.COMMA
            || functor == Atoms.OR
            || functor == Atoms.IF
            || functor == Atoms.SOFT_IF
            || functor == Atoms.NOT
            || functor == Atoms.ONCE;
    for (int i = 0; hasGoals && i < Cell.arity(functor); i++) {
      if (!markGoals(cells, Cell.argAddress(goal, i), fixed)) {
        return false;
      }
    }
    return functor != Atoms.FORK && functor != Atoms.CGE && functor != Atoms.COLON;
  }

  /**
   * Puts a rule's constants in the registers before its arguments, and the level of its cuts after
   * them. Returns the label to go to, or FAIL if it needs code of its own.
   */
  public int enter(Cpu w, Procedure procedure, StoredTerm rule, long level) {
    boolean[] fixed = fixedCells(rule);
    if (fixed == null) {
      return Label.FAIL;
    }
    long[] shape = Arrays.copyOf(rule.cells(), fixed.length + 1);
    shape[fixed.length] = procedure.module().atom();
    int next = procedure.arity();
    for (int i = 0; i < fixed.length; i++) {
      long cell = shape[i];
      if (Cell.isString(cell)) {
        // A string is part of the shape.
        Arrays.fill(fixed, Cell.address(cell), Cell.address(cell) + Cell.extent(shape, cell), true);
      }
      if (fixed[i] || !isConstant(cell)) {
        continue;
      } else if (next >= MAX_ARGUMENTS) {
        return Label.FAIL;
      } else if (Cell.isFloat(cell)) {
        int box = Cell.address(cell);
        Arrays.fill(shape, box, box + 2, BLANK);
        Arrays.fill(fixed, box, box + 2, true);
        cell = w.real(rule.floatAt(box));
      }
      w.x[next++] = cell;
      shape[i] = Cell.isFloat(cell) ? shape[i] : BLANK;
    }
    if (next > procedure.arity()) {
      // A head's variable is matched at its later places, which must be those of the arguments.
      System.arraycopy(w.x, 0, w.x, next, procedure.arity());
      System.arraycopy(w.x, procedure.arity(), w.x, 0, next);
    }
    w.x[next] = level;
    Unit unit = units.get(shape);
    return (unit != null ? unit : compile(shape, fixed, procedure, rule)).entry;
  }

  private static boolean isConstant(long cell) {
    return Cell.isNumber(cell) || (Cell.isAtom(cell) && Cell.arity(cell) == 0);
  }

  private Unit compile(long[] shape, boolean[] fixed, Procedure procedure, StoredTerm rule) {
    Program program = procedure.module().program();
    Var[] variables = new Var[fixed.length];
    Arrays.setAll(variables, i -> new Var("_"));
    boolean[] blank = new boolean[fixed.length];
    List<Term> arguments = new ArrayList<>();
    for (int i = 0; i < fixed.length; i++) {
      blank[i] = !fixed[i] && isConstant(shape[i]);
      if (blank[i]) {
        arguments.add(variables[i]);
      }
    }
    Term[] parts = rule.withVariablesAt(blank).toTerms(program.constants(), 2, i -> variables[i]);
    for (int i = 0; i < procedure.arity(); i++) {
      arguments.add(((Struct) parts[Clause.HEAD]).arg(i));
    }
    if (!arguments.isEmpty()) {
      parts[Clause.HEAD] = new Struct(procedure.name(), arguments.toArray(new Term[0]));
    }
    synchronized (program) {
      Unit unit = units.get(shape);
      if (unit == null) {
        WamCode code =
            Compiler.tableClause(procedure.module().forCompiler(new Struct(":-", parts)));
        unit = new Unit(code, procedure.module(), procedure.indicator(), false);
        units.put(shape, unit);
      }
      return unit;
    }
  }
}
