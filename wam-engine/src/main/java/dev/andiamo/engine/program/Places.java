package dev.andiamo.engine.program;

import dev.andiamo.compiler.code.WamCode;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Continuation;
import org.jspecify.annotations.Nullable;

/** From labels to the places in the source that they stand for, in both tiers. */
public final class Places {
  /** What a control construct's code is called. It is in no text, and is no frame of its own. */
  private static final String CONSTRUCT = "call/1";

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

  /** An instruction's predicate and line, for a report. */
  public static String describe(Unit unit, int pc) {
    SourcePlace place = at(unit, pc);
    return place == null ? CONSTRUCT : place.toString();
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
