package dev.andiamo.scheduler;

import org.jspecify.annotations.Nullable;

/** Speculative reads of shared state, and the redo that a later write from the left brings. */
public final class Readers {
  private final Scheduler scheduler;

  /** Flags, operators and the like: state that is not safe to read while it changes. */
  private final Resource state = new Resource();

  private boolean changing;

  Readers(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  /** Before a speculative task first reads a resource. */
  public void note(Task task, Resource resource) {
    scheduler.agenda.enter(Holder.STATE);
    try {
      task.scope.find().addRead(resource);
      resource.watched = true;
    } finally {
      scheduler.agenda.exit();
    }
  }

  /** After the leftmost task has written a watched resource. */
  public void invalidate(Agent agent, Resource resource) {
    scheduler.agenda.enter(Holder.STATE);
    try {
      resource.watched = false;
      redoReaders(agent, scheduler.root(), resource);
    } finally {
      scheduler.agenda.exit();
    }
  }

  /** After any task has written what only those to its right must not have read. */
  void invalidateRightOf(Agent agent, Scope writer, Resource resource) {
    assert scheduler.isLocked();
    for (Scope side = writer; side != null; side = side.parent()) {
      if (side.parcall != null && !side.isRightSide()) {
        redoReaders(agent, side.parcall.right, resource);
      }
    }
  }

  private void redoReaders(Agent agent, Scope within, Resource resource) {
    for (Scope reader = find(within, resource); reader != null; reader = find(within, resource)) {
      reader.reads.remove(resource);
      Parcall origin = reader.origin();
      if (origin != null) {
        origin.site.noteObstacle(
            "it reads clauses, flags or global variables that the work before it changes");
      }
      scheduler.signals.redo(agent, reader);
    }
  }

  /** Before a speculative task runs a built-in that reads state. */
  public void beginRead(Task task) {
    scheduler.agenda.enter(Holder.STATE);
    try {
      scheduler.signals.check(task);
      if (changing && !scheduler.isLeftmost(task)) {
        throw task.suspendFor(Wait.LEFTMOST, null);
      }
      note(task, state);
    } finally {
      scheduler.agenda.exit();
    }
  }

  /** Before the leftmost task changes state: it suspends until no reader is running. */
  public void beginChange(Agent agent) {
    scheduler.agenda.enter(Holder.STATE);
    try {
      changing = true;
      if (state.watched) {
        invalidate(agent, state);
      }
      if (!scheduler.signals.isQuiet()) {
        throw agent.task().suspendFor(Wait.QUIET, null);
      }
    } finally {
      scheduler.agenda.exit();
    }
  }

  public void endChange() {
    scheduler.agenda.enter(Holder.STATE);
    try {
      changing = false;
    } finally {
      scheduler.agenda.exit();
    }
  }

  private @Nullable Scope find(Scope scope, Resource resource) {
    scheduler.meter.charge(Costs.NODE);
    if (scope.reads.contains(resource)) {
      return scope;
    } else if (scope.child == null) {
      return null;
    }
    Scope found = find(scope.child.left, resource);
    return found != null ? found : find(scope.child.right, resource);
  }
}
