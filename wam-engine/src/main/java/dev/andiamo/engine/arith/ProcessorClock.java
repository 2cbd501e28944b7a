package dev.andiamo.engine.arith;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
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

  /** Linux reports in these, whatever its own clock's rate. */
  private static final long NANOS_A_TICK = 10_000_000;

  private boolean hasStatusFile = System.getProperty("os.name", "").equals("Linux");
  private long reading = -1;
  private long readAt;

  public synchronized long nanos() {
    if (reading < 0 || System.nanoTime() - readAt > KEPT_NANOS) {
      reading = Math.max(reading, read());
      readAt = System.nanoTime();
    }
    return reading;
  }

  /** Java's own way also looks up the command line and the user, which takes ten times as long. */
  private long read() {
    if (hasStatusFile) {
      try (InputStream in = new FileInputStream("/proc/self/stat")) {
        byte[] bytes = new byte[1024];
        int length = in.readNBytes(bytes, 0, bytes.length);
        return ticksIn(new String(bytes, 0, length, StandardCharsets.ISO_8859_1)) * NANOS_A_TICK;
      } catch (IOException | IndexOutOfBoundsException | NumberFormatException e) {
        hasStatusFile = false;
      }
    }
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toNanos();
  }

  /** The 12th and 13th fields after the command's name, which may itself hold brackets. */
  private static long ticksIn(String status) {
    String[] fields = status.substring(status.lastIndexOf(')') + 2).split(" ", 14);
    return Long.parseLong(fields[11]) + Long.parseLong(fields[12]);
  }
}
