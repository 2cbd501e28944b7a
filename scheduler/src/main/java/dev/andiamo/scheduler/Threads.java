package dev.andiamo.scheduler;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** One thread an agent, started when the agent is first needed. */
final class Threads extends Driver {
  private final Scheduler scheduler;
  private final Map<Agent, Loop> loops = new ConcurrentHashMap<>();
  private final int cores = Runtime.getRuntime().availableProcessors();
  private volatile boolean closed;

  Threads(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  @Override
  void wake(Agent agent, @Nullable Agent waker) {
    agent.awake = true;
    Loop loop = loopOf(agent);
    if (loop.parked) {
      LockSupport.unpark(loop.thread);
    }
  }

  private Loop loopOf(Agent agent) {
    synchronized (loops) {
      Loop loop = loops.get(agent);
      if (loop == null) {
        loop = new Loop(agent);
        loops.put(agent, loop);
        loop.thread.start();
      }
      return loop;
    }
  }

  @Override
  void callHelpers() {
    for (Agent agent : scheduler.agents()) {
      if (agent.number < Math.min(cores, scheduler.agentCount())) {
        LockSupport.unpark(loopOf(agent).thread);
      }
    }
  }

  @Override
  void close() {
    closed = true;
    for (Loop loop : loops.values()) {
      LockSupport.unpark(loop.thread);
      loop.thread.finish();
    }
  }

  private final class Loop implements Runnable {
    private final Agent agent;
    private final AgentThread thread;
    private volatile boolean parked;
    private final Spinning spinning;

    Loop(Agent agent) {
      this.agent = agent;
      this.spinning = new Spinning(scheduler, agent);
      this.thread = new AgentThread("andiamo-agent-" + agent.number, this);
    }

    @Override
    public void run() {
      thread.agent = agent;
      World world = scheduler.world;
      while (park()) {
        world.enter();
        try {
          do {
            boolean working = true;
            while (working) {
              working = agent.processor().step();
            }
          } while (spin());
        } finally {
          world.leave();
        }
      }
    }

    @SuppressWarnings("ThreadPriorityCheck") // It yields to whatever shares its core, not to wait.
    private boolean spin() {
      boolean crowded = cores == 1 || (scheduler.options.stress() && loops.size() > cores);
      spinning.begin();
      long start = System.nanoTime();
      long spun = 0;
      while (!crowded && !agent.awake && spun < spinning.limit()) {
        if (scheduler.world.isStopping()) {
          scheduler.world.pause();
          start = System.nanoTime() - spun;
        } else if (spun < Spinning.MIN_NANOS) {
          Thread.onSpinWait();
        } else {
          Thread.yield();
        }
        spun = System.nanoTime() - start;
      }
      spinning.end(spun);
      return agent.awake;
    }

    private boolean park() {
      parked = true;
      while (!agent.awake && !closed) {
        scheduler.world.assist();
        if (!agent.awake && !closed) {
          LockSupport.park(this);
        }
      }
      parked = false;
      return !closed;
    }
  }
}
