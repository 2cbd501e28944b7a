package dev.andiamo.engine.program;

import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.compiler.code.WamCode;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Origin;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Continuation;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** From labels to the places in the source that they stand for, in both tiers. */
public final class Places {
  /** What a control construct's code is called. It is in no text, and is no frame of its own. */
  static final String CONSTRUCT = "call/1";

  /** A line of the program is looked for through so many frames of the library. */
  private static final int REACH = 10_000;

  private Places() {}

  /** The goal or head that the code at this label belongs to. Null for the machine's own steps. */
  public static @Nullable SourcePlace at(Program program, Routine routine, int label) {
    if (routine instanceof Unit unit) {
      return at(unit, label - unit.entry);
    } else if (routine instanceof TableCode table) {
      return SourcePlace.of(table.procedure);
    }
    long functor = Label.isMetaCall(label) ? 0 : routine.culprit(label);
    return functor == 0
        ? null
        : new SourcePlace(
            program.system(), program.constants().name(functor), Cell.arity(functor), "", 0);
  }

  /** The same of a unit's instruction. */
  public static @Nullable SourcePlace at(Unit unit, int pc) {
    if (unit.wam.instructions().get(pc).origin() instanceof SourcePlace place) {
      return place;
    } else if (unit.name.equals(CONSTRUCT)) {
      return null;
    }
    String name = unit.name;
    if (unit.module.name().equals(MetaInliner.HOME)) {
      // A loop's name starts with the predicate that it stands for.
      if (!MetaInliner.isLoop(name)) {
        return null;
      }
      name = name.substring(0, name.indexOf(' '));
    }
    int slash = name.lastIndexOf('/');
    return new SourcePlace(
        unit.module, name.substring(0, slash), Integer.parseInt(name.substring(slash + 1)), "", 0);
  }

  /** The loops that are made for the program's closures count as its own. */
  static boolean isProgramsOwn(WamCode code, PrologModule module) {
    return !module.isLibrary()
        || code.instructions().get(0).origin() != null
        || module.name().equals(MetaInliner.HOME);
  }

  /** What the nearest call that the program has made in a chain of environments is of. */
  public static @Nullable String calledIn(Program program, long[] cells, long link) {
    Continuation walk = new Continuation(cells, link);
    for (int left = REACH; left > 0 && walk.hasFrame(); left--, walk.next()) {
      if (program.labels().routine(walk.label()) instanceof Unit unit && unit.isProgramsOwn) {
        Op before = unit.ops[walk.label() - unit.entry - 1];
        return before.opcode == Opcode.CALL ? calleeOf(before.link()) : null;
      }
    }
    return null;
  }

  /**
   * The variable that the program has written as one argument of a call, or else which argument
   * that is.
   */
  static String argumentOf(Unit unit, int call, int index) {
    Link link = unit.ops[call].link();
    Origin origin = unit.wam.instructions().get(call).origin();
    int earlier = 0;
    for (int pc = 0; pc < call; pc++) {
      boolean isSame =
          unit.ops[pc].opcode.role() == Opcode.Role.CALLS && unit.ops[pc].link().equals(link);
      earlier += isSame && Objects.equals(origin, unit.wam.instructions().get(pc).origin()) ? 1 : 0;
    }
    Procedure procedure =
        origin instanceof SourcePlace place && unit.module.program().explainsSharing()
            ? place.module().own(place.name(), place.arity())
            : null;
    ArrayDeque<Term> pending = new ArrayDeque<>();
    for (Term clause : procedure == null ? List.<Term>of() : procedure.clauses()) {
      pending.add(clause instanceof Struct rule && rule.is(":-", 2) ? rule.arg(1) : Atom.TRUE);
    }
    String name = unit.module.program().constants().name(link.functor);
    while (!pending.isEmpty()) {
      if (pending.pop() instanceof Struct goal) {
        if (goal.is(name, Cell.arity(link.functor))
            && Objects.equals(origin, goal.origin())
            && earlier-- == 0) {
          return goal.arg(index) instanceof Var variable
              ? variable.name()
              : "its argument " + (index + 1);
        }
        for (int i = goal.arity() - 1; i >= 0; i--) {
          pending.push(goal.arg(i));
        }
      }
    }
    return "its argument " + (index + 1);
  }

  /** What a call is of, as the program has written it. */
  static String calleeOf(Link link) {
    String name = link.module.program().constants().name(link.functor);
    if (!link.module.name().equals(MetaInliner.HOME)) {
      return name + "/" + Cell.arity(link.functor);
    }
    return MetaInliner.isLoop(name) ? name.substring(0, name.indexOf(' ')) : CONSTRUCT;
  }

  /** The call that returns to this label of a continuation. */
  public static @Nullable SourcePlace ofCall(Program program, Routine routine, int label) {
    return at(program, routine, routine instanceof Unit ? label - 1 : label);
  }

  /** The nearest call in a chain of environments that the program made, and not the library. */
  public static @Nullable SourcePlace callerIn(Program program, long[] cells, long link) {
    Continuation walk = new Continuation(cells, link);
    for (int left = REACH; left > 0 && walk.hasFrame(); left--, walk.next()) {
      SourcePlace place = ofCall(program, program.labels().routine(walk.label()), walk.label());
      if (place != null && !place.isLibrarys()) {
        return place;
      }
    }
    return null;
  }
}
