package dev.andiamo.engine.cpu;

/** The way from the primitives to their slow or long paths. */
@SuppressWarnings("serial")
final class SlowPaths extends OutOfLine {

  private SlowPaths() {}

  static boolean unifyThoroughly(Cpu w, long first, long second) {
    return w.unifier.thoroughly(first, second);
  }

  static int compare(Cpu w, long first, long second) {
    return w.unifier.compare(first, second);
  }

  static boolean unifyPlain(Cpu w, long first, long second) {
    int answer = Plain.unify(w, first, second);
    return answer == Plain.UNDECIDED ? w.unifier.unify(first, second) : answer == Plain.YES;
  }

  static boolean bindFar(Cpu w, long first, long second) {
    return w.unifier.bindFar(first, second);
  }

  static long derefChain(Cpu w, long variable) {
    return Binder.derefChain(w, variable);
  }

  static long derefPlain(Cpu w, long variable) {
    return Binder.derefPlain(w, variable);
  }

  static long claimIfShared(Cpu w, long variable) {
    return Binder.claimIfShared(w, variable);
  }

  static void bindShared(Cpu w, long variable, long value) {
    Binder.bindShared(w, variable, value);
  }

  static void undoSpecial(Cpu w, long entry) {
    Binder.undoSpecial(w, entry);
  }

  static void tidyTrail(Cpu w, int mark, int low) {
    Guards.tidyTrail(w, mark, low);
  }

  static int fail(Cpu w) {
    return ChoicePoints.failInSection(w);
  }

  static void cutFar(Cpu w, long level) {
    Levels.cutFar(w, level);
  }

  static void resetFarWindows(Cpu w) {
    Sections.resetFarWindows(w);
  }

  static void popSegments(Cpu w, int frame) {
    Sections.popSegments(w, frame);
  }

  static int extendHeap(Cpu w, int cells) {
    return Sections.extendHeap(w, cells);
  }

  static int extendLocal(Cpu w, int cells) {
    return Sections.extendLocal(w, cells);
  }

  static void growTrail(Cpu w) {
    Sections.growTrail(w);
  }

  static void growControl(Cpu w, int count) {
    Sections.growControl(w, count);
  }

  static void checkpoint(Cpu w) {
    w.supervisor.checkpoint();
  }
}
