package dev.andiamo.engine.debug;

import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Job;
import dev.andiamo.engine.program.DebugForm;
import dev.andiamo.engine.program.Link;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.Stepper;
import dev.andiamo.stacksets.Cell;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A machine's debugger: its mode and spy points, and which goals and ports they make it show. Only
 * the leftmost task uses it, and the mode changes only while that is alone.
 */
public final class Debugger implements Stepper {
  /** A leap makes no box deeper than this but at a spy point, so that loops need no more memory. */
  private static final int MAX_LEAP_DEPTH = 10_000;

  /** The library module whose predicates control the debugger, and have no ports. */
  private static final String HOME = "debugger";

  private static final int NOT_SKIPPING = 0;

  /** The ports that are shown. */
  public final Set<Port> visible = EnumSet.allOf(Port.class);

  public final Set<Procedure> spies = new LinkedHashSet<>();

  private final Program program;
  private final Viewer viewer;
  private final Boxes boxes;

  private boolean isOn;
  private boolean isTracing;

  /** The query that the rest is about. */
  private @Nullable Job job;

  /** Of the box that control is in. */
  private int depth;

  /** Nothing deeper has a box or a port. */
  private int skipDepth = NOT_SKIPPING;

  private Port lastPort = Port.CALL;
  private boolean hasShownBall;

  public Debugger(Program program, Viewer viewer) {
    this.program = program;
    this.viewer = viewer;
    this.boxes = new Boxes(program, this);
  }

  public boolean isOn() {
    return isOn;
  }

  @Override
  public boolean isTracing() {
    return isTracing;
  }

  /** For a built-in that runs alone. Tracing turns it on. */
  public void setMode(boolean on, boolean tracing) {
    if (!isOn) {
      job = null;
    }
    isOn = on || tracing;
    isTracing = tracing;
    skipDepth = NOT_SKIPPING;
    lastPort = Port.CALL;
    program.setStepper(isOn ? this : null, form());
  }

  private DebugForm form() {
    return !isOn
        ? DebugForm.NONE
        : isTracing && !isSkipping() ? DebugForm.WHOLE : DebugForm.AFTER_GUARDS;
  }

  /** Comes before any use of its state, and may suspend. */
  void attend(Cpu w) {
    if (isOn) {
      w.requireLeftmost();
      if (job != w.job) {
        job = w.job;
        depth = 0;
        skipDepth = NOT_SKIPPING;
        lastPort = Port.CALL;
      }
    }
  }

  @Override
  public boolean wants(Cpu w, Link link) {
    attend(w);
    return !isSkipping()
        && (isTracing || depth < MAX_LEAP_DEPTH || isSpied(link))
        && !isHidden(link.find());
  }

  private boolean isHidden(@Nullable Procedure procedure) {
    if (procedure == null || !procedure.module().isLibrary()) {
      return false;
    }
    String name = procedure.name();
    return name.equals("call")
        || name.startsWith("$")
        || procedure.module().name().equals(program.homeName(HOME));
  }

  @Override
  public int enter(Cpu w, Link link, long goal, int site) {
    w.x[0] = goal;
    w.x[1] = link.module.atom();
    w.x[2] = Cell.smallInt(site);
    return boxes.entry;
  }

  public boolean isSpied(Link link) {
    return !spies.isEmpty() && spies.contains(link.find());
  }

  boolean isSkipping() {
    return skipDepth != NOT_SKIPPING;
  }

  int depth() {
    return depth;
  }

  int descend() {
    return ++depth;
  }

  /** Whether the last port was a failure that was traced. */
  boolean hasBacktracked() {
    return lastPort == Port.FAIL && isTracing && !isSkipping();
  }

  /** Null unless the goal's ports are about to be shown. */
  @Nullable String textOfCall(Cpu w, Link link, long goal) {
    return !isSkipping() && (isTracing || isSpied(link)) ? viewer.text(w, link, goal) : null;
  }

  Action pass(Cpu w, Port port, Box box) {
    return pass(w, port, box, OptionalLong.empty());
  }

  Action passException(Cpu w, Box box, long ball) {
    hasShownBall &= lastPort == Port.EXCEPTION;
    return pass(
        w, Port.EXCEPTION, box, hasShownBall ? OptionalLong.empty() : OptionalLong.of(ball));
  }

  private Action pass(Cpu w, Port port, Box box, OptionalLong ball) {
    if (!isOn) {
      return Action.NODEBUG;
    }
    depth = port.leadsIn() ? box.depth() : box.depth() - 1;
    lastPort = port;
    if (isSkipping() && box.depth() > skipDepth) {
      return Action.SKIP;
    } else if (!isTracing && (spies.isEmpty() || !isSpied(box.link()))) {
      return Action.LEAP;
    }
    w.effects.requireAlone();
    skipDepth = NOT_SKIPPING;
    isTracing = true;
    Action action = Action.CREEP;
    if (visible.contains(port)) {
      action = viewer.show(w, port, box, ball);
      hasShownBall = port == Port.EXCEPTION;
    }
    switch (action) {
      case SKIP -> skipDepth = port.leadsIn() ? box.depth() : NOT_SKIPPING;
      case UP -> skipDepth = box.depth() > 1 || !port.leadsIn() ? box.depth() - 1 : 1;
      case LEAP -> isTracing = false;
      case NODEBUG -> {
        isOn = false;
        isTracing = false;
      }
      case CREEP, RETRY, FAIL -> {}
    }
    program.setStepper(isOn ? this : null, form());
    return action;
  }
}
