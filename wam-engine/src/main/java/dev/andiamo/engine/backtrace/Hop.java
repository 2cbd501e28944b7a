package dev.andiamo.engine.backtrace;

import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.engine.program.Places;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.SourcePlace;
import dev.andiamo.engine.program.Unit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The way from a {@linkplain Walk#isLandmark landmark} in to the next. It keeps the code that it
 * speaks of, so it can be put into words after that has been replaced.
 */
final class Hop {
  /** Its index among the {@link Hops}. */
  final int number;

  /** The next landmark's code, and the outermost instruction of the library before that. */
  final @Nullable Routine inner;

  final @Nullable Routine library;
  private final int libraryLabel;

  /** The landmark. There is none around the outermost frames of the library. */
  final @Nullable Routine caller;

  private final int label;
  private final @Nullable Procedure callee;
  private @Nullable List<SourcePlace> places;

  Hop(
      int number,
      @Nullable Routine inner,
      @Nullable Routine library,
      int libraryLabel,
      @Nullable Walk landmark) {
    this.number = number;
    this.inner = inner;
    this.library = library;
    this.libraryLabel = libraryLabel;
    this.caller = landmark == null ? null : landmark.routine;
    this.label = landmark == null ? 0 : landmark.label;
    this.callee = landmark == null ? null : landmark.callee();
  }

  /** Its frames, the innermost first. The library's are the predicates that were called. */
  List<SourcePlace> places(Program program) {
    if (places == null) {
      places = find(program);
    }
    return places;
  }

  private List<SourcePlace> find(Program program) {
    List<SourcePlace> found = new ArrayList<>();
    List<Procedure> closures = List.of();
    Routine target = library != null ? library : inner;
    if (caller != null && callee != null && target != null) {
      LastCalls dropped = new LastCalls(target, true);
      found.addAll(dropped.from(callee));
      closures = dropped.closures(caller, label);
    } else if (callee != null && callee.module().isLibrary()) {
      found.add(SourcePlace.of(callee));
    }
    SourcePlace last = found.isEmpty() ? null : found.get(found.size() - 1);
    if (last != null && last.isLibrarys()) {
      addCalledBack(closures, found);
    } else if (last != null && last.line() == 0 && inner instanceof Unit unit && isOf(unit, last)) {
      // A tabled predicate, which the next landmark shows better.
      found.remove(found.size() - 1);
    } else if (library != null) {
      found.add(Places.at(program, library, libraryLabel));
    }
    Collections.reverse(found);
    found.add(caller instanceof Unit unit ? Places.at(unit, label - unit.entry) : null);
    found.removeIf(Hop::isHidden);
    return found;
  }

  /**
   * The frames from the library's call of a goal to the next landmark, if only one goal leads
   * there.
   */
  private void addCalledBack(List<Procedure> closures, List<SourcePlace> found) {
    if (inner != null && !closures.isEmpty()) {
      LastCalls sure = new LastCalls(inner, false);
      List<Procedure> fitting = closures.stream().filter(sure::leadsThere).toList();
      if (fitting.size() == 1) {
        found.addAll(new LastCalls(inner, true).from(fitting.get(0)));
      }
    }
  }

  private static boolean isOf(Unit unit, SourcePlace predicate) {
    SourcePlace own = Places.at(unit, 0);
    return own != null && own.isInSamePredicate(predicate);
  }

  private static boolean isHidden(@Nullable SourcePlace place) {
    return place == null
        || (place.isLibrarys() && (place.name().startsWith("$") || place.name().equals("call")));
  }
}
