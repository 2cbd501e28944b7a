package dev.andiamo.engine.arith;

import java.time.Duration;

/**
 * The processor time of the whole process: all agents, and the threads of the JVM. A service of the
 * machine.
 *
 * <p>A reading costs as much as thousands of calls, and the system advances it only every 10 ms or
 * so. So a program that asks often gets the same one for a while.
 */
public final class ProcessorClock {
  private static final long KEPT_NANOS = 5_000_000;

  private long reading = -1;
  private long readAt;

  public synchronized long nanos() {
    if (reading < 0 || System.nanoTime() - readAt > KEPT_NANOS) {
      reading = ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toNanos();
      readAt = System.nanoTime();
    }
    return reading;
  }
}
