package dev.andiamo.engine.backtrace;

import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.engine.program.Op;
import dev.andiamo.engine.program.Places;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.SourcePlace;
import dev.andiamo.engine.program.Unit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds again the frames that last calls have dropped. A caller shows which procedure it called,
 * and the next frame shows where that has got to; the last calls in the code lead from one to the
 * other. Where more than one could, no line is given. It links and compiles nothing: what has not
 * been linked has not run.
 */
final class LastCalls {
  /** With more procedures to look through, any last call may lead anywhere. */
  private static final int MOST_PROCEDURES = 200;

  private final Routine target;
  private final boolean guesses;
  private final Set<Procedure> passed = new HashSet<>();

  /** The only last call that the latest frame can have made, if there is just one. */
  private @Nullable Unit leftUnit;

  private int leftAt;

  /**
   * @param target the code that was reached
   * @param guesses whether a meta-call, or a table of rules, counts as leading there
   */
  LastCalls(Routine target, boolean guesses) {
    this.target = target instanceof Unit unit ? unit.whole() : target;
    this.guesses = guesses;
  }

  /** The dropped frames from a procedure inwards. They end at the first that is the library's. */
  List<SourcePlace> from(Procedure first) {
    List<SourcePlace> frames = new ArrayList<>();
    Procedure procedure = leadsThere(first) ? first : null;
    while (procedure != null) {
      Unit unit = procedure.linkedUnit();
      boolean isOwn = unit != null ? unit.isProgramsOwn : !procedure.module().isLibrary();
      if (isOwn && procedure.runs(target)) {
        break;
      } else if (!isOwn || unit == null || procedure.isTabled()) {
        frames.add(SourcePlace.of(procedure));
        break;
      }
      passed.add(procedure);
      procedure = leave(unit, frames);
    }
    return frames;
  }

  /**
   * Adds the unit's frame, and gives the procedure that it must have gone on to, if there is one.
   */
  private @Nullable Procedure leave(Unit unit, List<SourcePlace> frames) {
    SourcePlace place = null;
    Procedure next = null;
    for (int pc = 0; pc < unit.ops.length; pc++) {
      Procedure callee = lastCallee(unit.ops[pc]);
      SourcePlace site = leadsThere(callee) ? Places.at(unit, pc) : null;
      if (site != null) {
        leftUnit = place == null ? unit : null;
        leftAt = pc;
        next = place == null || Objects.equals(callee, next) ? callee : null;
        place = place == null || place.equals(site) ? site : site.at(site.file(), 0);
      }
    }
    if (place != null) {
      frames.add(place);
    }
    return next;
  }

  /** The goals that the library was given by the frame before its own, after {@link #from}. */
  List<Procedure> closures(Routine caller, int label) {
    if (!passed.isEmpty()) {
      return leftUnit == null ? List.of() : Closures.of(leftUnit, leftAt);
    }
    return caller instanceof Unit unit ? Closures.of(unit, label - unit.entry) : List.of();
  }

  private static @Nullable Procedure lastCallee(Op op) {
    return op.opcode == Opcode.EXECUTE ? op.link().known() : null;
  }

  /** Whether last calls can lead from a call of it to the target, and not through those passed. */
  boolean leadsThere(@Nullable Procedure start) {
    if (start == null || passed.contains(start)) {
      return false;
    }
    Set<Procedure> seen = new HashSet<>(passed);
    ArrayDeque<Procedure> pending = new ArrayDeque<>();
    seen.add(start);
    for (Procedure next = start; next != null; next = pending.poll()) {
      if (next.runs(target)
          || (guesses && (next.mayCallAnything() || seen.size() > MOST_PROCEDURES))) {
        return true;
      }
      Unit unit = next.linkedUnit();
      for (int pc = 0; unit != null && pc < unit.ops.length; pc++) {
        Procedure callee = lastCallee(unit.ops[pc]);
        if (callee != null && seen.add(callee)) {
          pending.add(callee);
        }
      }
    }
    return false;
  }
}
