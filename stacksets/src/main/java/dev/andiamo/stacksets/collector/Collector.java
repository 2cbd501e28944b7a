package dev.andiamo.stacksets.collector;

import dev.andiamo.stacksets.Constants;
import dev.andiamo.stacksets.LastingHeap;
import dev.andiamo.stacksets.Memory;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.Segment;
import dev.andiamo.stacksets.SegmentStack;
import dev.andiamo.stacksets.StackSet;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A parallel marking and sliding collector. It runs while every task is suspended.
 *
 * <p>Invariant: a collection keeps the order of the live cells within each stack. So a section and
 * what lies above a choice point each stay one stretch, backtracking still recovers space, and the
 * order of two variables never changes.
 *
 * <p>It leaves {@link Section#isOld old sections} alone, and with them the lasting heaps. The roots
 * are then the young sections' own, the old cells on their trails, and the newest old environment
 * of each chain.
 */
public final class Collector {
  /** Each run may leave one segment part empty, so runs are not made smaller than this. */
  private static final int MIN_RUN_CELLS = 1 << 18;

  private static final int RUNS_WANTED = 256;

  private final Memory memory;
  private final Client client;
  private LiveMap map = new LiveMap(0);

  public Collector(Memory memory, Client client) {
    this.memory = memory;
    this.client = client;
  }

  /**
   * Collects the young sections of all stack sets, and returns the number of their live cells.
   *
   * @param lastSections the last section of each task
   * @param constants where to note the atoms and big integers in use, if they are wanted
   */
  public long collect(
      List<StackSet> stackSets,
      List<LastingHeap> lastingHeaps,
      List<Section> lastSections,
      Constants.@Nullable Marks constants) {
    long[] cells = memory.cells();
    if (map.marks.length != cells.length) {
      map = new LiveMap(cells.length);
    }
    List<Stack> stacks = youngStacks(stackSets, lastingHeaps);
    Folding folding = new Folding();
    lastSections.forEach(folding::fold);
    List<ControlSweep> sweeps = new ArrayList<>();
    for (StackSet stackSet : stackSets) {
      stackSet.trim();
      sweeps.add(new ControlSweep(memory, stackSet, folding, map, client));
    }
    Marking marking = mark(sweeps, constants);

    List<List<Slide>> runsByStack = stacks.stream().map(this::divide).toList();
    List<Slide> runs = runsByStack.stream().flatMap(List::stream).toList();
    shareOut(runs.stream().<Runnable>map(run -> () -> run.plan(client)).toList());
    runsByStack.forEach(Collector::collapseEmpty);

    List<Runnable> jobs = new ArrayList<>();
    sweeps.forEach(sweep -> jobs.add(sweep::rewrite));
    runs.forEach(run -> jobs.add(() -> run.move(cells, client)));
    jobs.add(marking::relocateRemembered);
    shareOut(jobs);
    client.mapRoots(map::relocate);

    for (int i = 0; i < stacks.size(); i++) {
      stacks
          .get(i)
          .segments()
          .retain(
              stacks.get(i).firstYoung(),
              runsByStack.get(i).stream().flatMap(run -> run.kept.stream()).toList());
    }
    runs.forEach(run -> run.shrink(memory));
    sweeps.forEach(ControlSweep::finish);
    lastingHeaps.forEach(heap -> heap.relocate(map::forward));
    return runs.stream().mapToLong(run -> run.live).sum();
  }

  /** A heap or an environment stack, and the address where its young cells start. */
  private record Stack(SegmentStack segments, int floor, int firstYoung) {}

  /** Also tells the map which cells are old. */
  private List<Stack> youngStacks(List<StackSet> stackSets, List<LastingHeap> lastingHeaps) {
    map.forgetOld();
    List<Stack> stacks = new ArrayList<>();
    boolean hasOld = false;
    for (StackSet stackSet : stackSets) {
      Section old = stackSet.lastOld();
      hasOld |= old != null;
      stacks.add(above(stackSet.heap, old == null ? stackSet.heap.bottom() : old.heapTop()));
      stacks.add(above(stackSet.local, old == null ? stackSet.local.bottom() : old.localTop()));
    }
    for (LastingHeap heap : lastingHeaps) {
      SegmentStack stack = heap.stack();
      if (stack != null && hasOld) {
        for (Segment segment : stack.segments()) {
          map.setOld(segment, segment.start + segment.size());
        }
      } else if (stack != null) {
        stacks.add(above(stack, stack.bottom()));
      }
    }
    return stacks;
  }

  private Stack above(SegmentStack stack, int floor) {
    int first = stack.indexOf(floor);
    for (int i = 0; i <= first && floor != stack.bottom(); i++) {
      Segment segment = stack.segments().get(i);
      map.setOld(segment, i == first ? floor : segment.start + segment.size());
    }
    return new Stack(stack, floor, first);
  }

  /** The image of a cell under the last collection, for what is not a root but follows one. */
  public long relocate(long cell) {
    return map.relocate(cell);
  }

  /** The new address of a cell that the last collection found live. */
  public int forward(int address) {
    return map.forward(address);
  }

  private Marking mark(List<ControlSweep> sweeps, Constants.@Nullable Marks constants) {
    Marking marking = new Marking(memory.cells(), map, client, constants);
    Marking.Follower roots = marking.new Follower();
    List<ControlSweep> busy = sweeps.stream().filter(ControlSweep::hasSections).toList();
    // An old cell must be remembered only once, and young roots are few.
    if (map.hasOld() || busy.size() < 2) {
      busy.forEach(sweep -> sweep.pushRoots(roots, memory.cells()));
    } else {
      shareOut(
          busy.stream()
              .<Runnable>map(
                  sweep ->
                      () -> {
                        Marking.Follower own = marking.new Follower();
                        sweep.pushRoots(own, memory.cells());
                        own.publish();
                      })
              .toList());
    }
    client.mapRoots(
        term -> {
          roots.push(term);
          return term;
        });
    client.forEachRootLink(roots::pushFrames);
    if (map.hasOld()) {
      client.keepClaims(map::isOld, roots::push);
    }
    roots.publish();
    client.share(marking);
    return marking;
  }

  private List<Slide> divide(Stack stack) {
    List<Segment> young = stack.segments().segments();
    young = young.subList(stack.firstYoung(), young.size());
    client.worked(Step.SEGMENT, young.size());
    long runCells = Math.max(MIN_RUN_CELLS, (map.hasOld() ? 0 : memory.used()) / RUNS_WANTED);
    int floor = stack.floor();
    List<Slide> runs = new ArrayList<>();
    List<Segment> segments = new ArrayList<>();
    long cells = 0;
    for (Segment segment : young) {
      if (cells >= runCells) {
        runs.add(new Slide(map, segments, floor));
        floor = segment.start;
        segments = new ArrayList<>();
        cells = 0;
      }
      segments.add(segment);
      cells += segment.size();
    }
    runs.add(new Slide(map, segments, floor));
    return runs;
  }

  private static void collapseEmpty(List<Slide> runs) {
    for (int i = 1; i < runs.size(); i++) {
      if (runs.get(i).live == 0) {
        runs.get(i).collapseTo(runs.get(i - 1).top);
      }
    }
  }

  private void shareOut(List<Runnable> jobs) {
    AtomicInteger next = new AtomicInteger();
    client.share(
        () -> {
          for (int i = next.getAndIncrement(); i < jobs.size(); i = next.getAndIncrement()) {
            jobs.get(i).run();
          }
        });
  }
}
