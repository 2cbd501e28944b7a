package dev.andiamo.engine.automatic;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.stacksets.Continuation;
import dev.andiamo.stacksets.Frame;
import dev.andiamo.stacksets.Section;
import java.util.List;

/** For how long an agent has kept finding the same thing to hand over. */
final class Sighting {

  /** In environments. */
  private static final int REACH = 128;

  private long hash;
  private long work;
  private boolean isAgain;

  /** When it was first found. */
  long since;

  void note(Cpu w, long found) {
    isAgain = found == hash;
    if (!isAgain) {
      hash = found;
      since = w.agent.now();
      work = w.calls + w.steps();
    }
  }

  /**
   * A hash of the newest choice point from before the call with this link. It tells a test that
   * lasts from one that is made again for each solution of a generator.
   */
  static long attemptAt(Cpu w, List<Section> sections, long link) {
    int left = REACH;
    for (ChoicePoint choice : ChoicePoint.newestFirst(sections)) {
      Continuation walk = new Continuation(w.m, choice.continuation());
      while (--left > 0 && walk.hasFrame() && Frame.environment(link) != walk.frame()) {
        walk.next();
      }
      if (left <= 0) {
        break;
      } else if (walk.link() != link) {
        return choice.hash();
      }
    }
    return 0;
  }

  boolean hasLasted(Cpu w, int calls) {
    return isAgain && w.calls + w.steps() - work >= calls;
  }
}
