package dev.andiamo.engine;

import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.backtrace.Backtrace;
import dev.andiamo.engine.control.Cleanup;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.Job;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Holds a running query's leftmost task at its next poll, so that another thread can look at it.
 */
public final class Pause implements Job.Visitor {
  private final CompletableFuture<Backtrace> reached = new CompletableFuture<>();
  private final CompletableFuture<Optional<Term>> ended = new CompletableFuture<>();

  private Pause() {}

  /** Any thread, which must then {@link #end} it. */
  public static Pause of(Query query) {
    Pause pause = new Pause();
    query.job.send(pause);
    return pause;
  }

  /** Where the task has stopped; null if a built-in still holds that up after so long. */
  public @Nullable Backtrace goals(long millis) {
    return reached.copy().completeOnTimeout(null, millis, TimeUnit.MILLISECONDS).join();
  }

  /** Lets the task go on, after this goal if there is one. */
  public void end(@Nullable Term goal) {
    ended.complete(Optional.ofNullable(goal));
  }

  @Override
  public int visit(Cpu w, int label) {
    if (!ended.isDone()) {
      reached.complete(Backtrace.of(w, label));
    }
    Term goal = ended.join().orElse(null);
    return goal == null
        ? label
        : w.service(Cleanup.class).detour(w, Frames.snapshot(w, label), w.build(goal));
  }
}
