package dev.andiamo.scheduler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class MeteredLockTest {
  private final MeteredLock lock =
      new MeteredLock(new CostMeter(new SchedulerOptions(false, 0, false, null)));
  private int count;

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void threadsThatSpinOrSleepExcludeEachOther() throws InterruptedException {
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      threads.add(new Thread(this::countUp));
      threads.get(i).start();
    }
    for (Thread thread : threads) {
      thread.join();
    }
    assertEquals(80_000, count);
    assertFalse(lock.isHeld());
  }

  private void countUp() {
    for (int i = 0; i < 20_000; i++) {
      lock.enter(Holder.OTHER);
      lock.enter(Holder.OTHER);
      int seen = count;
      lock.exit();
      if (i % 1000 == 0) {
        LockSupport.parkNanos(4 * MeteredLock.SPIN_NANOS);
      }
      count = seen + 1;
      lock.exit();
    }
  }
}
