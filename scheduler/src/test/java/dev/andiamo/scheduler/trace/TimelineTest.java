package dev.andiamo.scheduler.trace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.scheduler.AgentState;
import dev.andiamo.scheduler.Event;
import dev.andiamo.scheduler.SectionView;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class TimelineTest {
  @TempDir Path folder;

  private String page(Timeline timeline) throws IOException {
    Path file = folder.resolve("run.html");
    timeline.writeTo(file);
    return Files.readString(file);
  }

  private static long total(Summary summary, Enum<?> activity) {
    List<Long> buckets = summary.lanes().get(0).times().get(Lane.ACTIVITIES.indexOf(activity));
    return buckets.stream().mapToLong(Long::longValue).sum();
  }

  @Test
  void coarseningLosesNoTime() {
    Summary summary = new Summary(1);
    Random random = new Random(1);
    long[] expected = new long[AgentState.values().length];
    long time = 5000;
    for (int i = 0; i < 50_000; i++) {
      AgentState state = AgentState.values()[random.nextInt(expected.length)];
      summary.state(time, 0, state);
      long length = random.nextInt(1 + i * 100);
      expected[state.ordinal()] += length;
      time += length;
    }
    summary.state(time, 0, AgentState.IDLE);
    summary.finish();
    assertEquals(time - 5000, summary.duration());
    for (AgentState state : AgentState.values()) {
      assertEquals(expected[state.ordinal()], total(summary, state));
    }
  }

  @Test
  void idlenessIsPutDownToTheSuspensionJustBeforeIt() {
    Summary summary = new Summary(1);
    summary.state(0, 0, AgentState.WORKING);
    summary.event(10, 0, Event.SUSPEND_LEFTMOST, 1, 0);
    summary.state(10, 0, AgentState.IDLE);
    summary.state(40, 0, AgentState.WORKING);
    summary.state(50, 0, AgentState.IDLE);
    summary.state(57, 3, AgentState.WORKING);
    summary.finish();
    assertEquals(30, total(summary, Event.SUSPEND_LEFTMOST));
    assertEquals(7, total(summary, AgentState.IDLE));
    assertEquals(4, summary.lanes().size());
  }

  @Test
  void aWaitForALockIsTakenOutOfWhatTheAgentWasDoing() {
    Summary summary = new Summary(1);
    summary.state(0, 0, AgentState.WORKING);
    summary.waitedForLock(30, 0, 12);
    summary.state(50, 0, AgentState.IDLE);
    summary.finish();
    assertEquals(12, total(summary, AgentState.WAITING_FOR_LOCK));
    assertEquals(38, total(summary, AgentState.WORKING));
  }

  @Test
  void aSuspensionEndsWhenAnotherAgentResumesTheTask() {
    Summary summary = new Summary(3);
    summary.state(0, 0, AgentState.WORKING);
    summary.event(10, 0, Event.SUSPEND_ROLL_BACK, 1, 0);
    summary.state(10, 0, AgentState.IDLE);
    summary.event(12, 1, Event.HAND_OVER, 1, 0);
    summary.state(12, 1, AgentState.WORKING);
    summary.state(15, 2, AgentState.WORKING);
    summary.state(100, 2, AgentState.IDLE);
    summary.finish();
    assertEquals(5, total(summary, Event.SUSPEND_ROLL_BACK));
    assertEquals(85, total(summary, AgentState.IDLE));
  }

  @Test
  @Timeout(60)
  void aLongRunFromManyThreadsIsCountedExactlyOnASmallPage() throws Exception {
    Timeline timeline = new Timeline("long", 4, true);
    List<SectionView> deep = Collections.nCopies(500, new SectionView(0, "basic", 1, 10, "done"));
    List<Thread> agents = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      int agent = i;
      agents.add(
          new Thread(
              () -> {
                for (long time = 0; time < 10_000_000; time += 100) {
                  timeline.state(time, agent, AgentState.WORKING);
                  timeline.event(time, agent, Event.HAND_OVER, 7, 0);
                  timeline.forks(7, 3);
                  timeline.state(time + 60, agent, AgentState.IDLE);
                  if (timeline.wantsSnapshot(time)) {
                    timeline.snapshot(time, deep);
                  }
                }
              }));
      agents.get(i).start();
    }
    for (Thread agent : agents) {
      agent.join();
    }
    String page = page(timeline);
    assertTrue(page.contains("\"forks\":1200000,\"steals\":400000,"));
    assertTrue(page.contains("{\"folded\":488,\"cells\":4880}"));
    assertTrue(page.length() < 600_000, "length " + page.length());
  }

  @Test
  void programTextCannotBecomeMarkup() throws IOException {
    Timeline timeline = new Timeline("</title><b>@SCRIPT@", 1, false);
    timeline.site(1, "write('</script><!--') & \"\\");
    timeline.forks(1, 1);
    String page = page(timeline);
    assertTrue(page.contains("write('\\u003c/script>\\u003c!--') & \\u0022\\u005c"));
    assertTrue(page.contains("\\u003c/title>\\u003cb>@SCRIPT@"));
    assertFalse(page.contains("innerHTML"));
  }

  @Test
  void thePageHasALookForEveryActivity() throws IOException {
    String page = page(new Timeline("empty", 1, false));
    Lane.ACTIVITIES.forEach(activity -> assertTrue(page.contains(activity + ": ["), "" + activity));
  }
}
