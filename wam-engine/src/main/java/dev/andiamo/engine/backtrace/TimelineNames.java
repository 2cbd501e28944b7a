package dev.andiamo.engine.backtrace;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.program.ForkSite;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.SourcePlace;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.scheduler.Event;
import dev.andiamo.scheduler.Parcall;
import dev.andiamo.scheduler.Task;
import dev.andiamo.scheduler.Tracer;
import dev.andiamo.scheduler.Wait;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Frame;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts one agent's forks and waits in the program's words, for a tracer. */
public final class TimelineNames {
  /** The program's line is looked for so far out. */
  private static final int MOST_FRAMES = 1000;

  /** A variable is looked for in so many cells of a goal's argument. */
  private static final int MOST_CELLS = 1000;

  private record Waiting(Event kind, String cause, long since) {}

  /** The innermost line of the program, and the predicate of the library that it is calling. */
  private record Call(@Nullable SourcePlace line, @Nullable SourcePlace callee) {}

  private final Cpu w;
  private final Program program;
  private final Tracer tracer;
  private final Hops hops = new Hops();
  private final Map<Call, Integer> sites = new HashMap<>();

  public TimelineNames(Cpu w, Program program, Tracer tracer) {
    this.w = w;
    this.program = program;
    this.tracer = tracer;
  }

  /**
   * The number to count a fork under: if it is the library's, that of the line which called that.
   */
  public int site(ForkSite site, int environment) {
    if (!site.isLibrarys()) {
      return site.number;
    }
    Call call = nearest(new Walk(w, Frame.link(environment, site.joined)));
    SourcePlace callee = call.callee;
    return callee == null
        ? site.number
        : sites.computeIfAbsent(
            call, unused -> program.siteNamed(ForkSite.text(call.line, callee.predicate())));
  }

  private Call nearest(Walk walk) {
    walk.limit(MOST_FRAMES);
    SourcePlace callee = null;
    for (Hop hop = hops.next(walk, null); hop != null; hop = hops.next(walk, hop)) {
      for (SourcePlace place : hop.places(program)) {
        if (!place.isLibrarys()) {
          return new Call(place, callee);
        }
        callee = place;
      }
    }
    return new Call(null, callee);
  }

  /** The task is about to suspend, and will go on at this label. */
  public void suspends(int label) {
    Task task = w.agent.task();
    Event kind = task.waitsFor().event;
    if (kind == null || kind == Event.SUSPEND_ROLL_BACK || task.isDoomed()) {
      return;
    }
    Call call = nearest(Walk.withLastCall(w, label));
    String what =
        switch (task.waitsFor()) {
          case CLAIM -> "the shared variable" + variable(task);
          case PRODUCER -> "the dependent variable" + variable(task);
          case THROWN -> "an exception";
          case MEMORY -> "memory";
          case CONFIRMATION -> "earlier alternatives to fail";
          case CONSUMER -> "the consumer of a stream";
          default -> call.callee == null ? "its turn" : call.callee.predicate();
        };
    String cause = call.line == null ? what : what + " in " + call.line;
    task.setWaitNote(new Waiting(kind, cause, w.agent.now()));
    tracer.waits(kind, cause);
  }

  public void resumes() {
    Task task = w.agent.task();
    if (task.waitNote() instanceof Waiting wait) {
      task.setWaitNote(null);
      tracer.waited(wait.kind, wait.cause, Math.max(0, w.agent.now() - wait.since));
    }
  }

  /** The variable of a fork's clause that holds the awaited one, after a space; or nothing. */
  private String variable(Task task) {
    String declared = "";
    for (Parcall parcall = task.origin(); parcall != null; parcall = parcall.outerOrigin()) {
      long[] inputs = parcall.goal().registers;
      if (parcall.site instanceof ForkSite site && !site.isLibrarys()) {
        for (int i = 0; i < Math.min(inputs.length, site.inputs.length); i++) {
          String name = site.inputName(i);
          if (!name.equals("_") && holds(inputs[i], task.awaitedVariable())) {
            return " " + name;
          } else if (!name.equals("_") && declared.isEmpty() && site.isDependent(i)) {
            declared = " " + name;
          }
        }
      }
    }
    // The end of a stream is behind the claims of all its earlier cells.
    return task.waitsFor() == Wait.PRODUCER ? declared : "";
  }

  /** It reads the term as it stands, and claims nothing. */
  private boolean holds(long term, int variable) {
    LongStack pending = new LongStack();
    pending.push(term);
    for (int left = MOST_CELLS; left > 0 && !pending.isEmpty(); left--) {
      long cell = w.derefPlain(pending.pop());
      if (Cell.isVar(cell) && Cell.address(cell) == variable) {
        return true;
      }
      for (int i = Cell.isCompound(cell) ? Math.min(Cell.arity(w.functor(cell)), left) : 0;
          i > 0;
          i--) {
        pending.push(w.arg(cell, i - 1));
      }
    }
    return false;
  }
}
