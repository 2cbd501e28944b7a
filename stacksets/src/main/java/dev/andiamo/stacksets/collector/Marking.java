package dev.andiamo.stacksets.collector;

import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Constants;
import dev.andiamo.stacksets.Continuation;
import dev.andiamo.stacksets.Frame;
import dev.andiamo.stacksets.Rendezvous;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The marking phase. Each agent traces from a stack of its own, and gives half of it away when
 * another has nothing. Two agents may trace the same cell; that costs time only.
 */
final class Marking implements Runnable {
  private static final int STEPS_BETWEEN_OFFERS = 512;

  /** Up to this depth a follower runs ahead along lists, to have their elements to give away. */
  private static final int READ_AHEAD = 4096;

  /** Any more roots are traced at once, since a list of them would rival the stacks in size. */
  private static final int MAX_ROOTS = 1 << 20;

  private final long[] cells;
  private final LiveMap map;
  private final Client client;
  private final Constants.@Nullable Marks constants;
  private final Queue<long[]> packets = new ArrayDeque<>();
  private final Rendezvous meeting = new Rendezvous();
  private final Addresses remembered = new Addresses();
  private int busy;
  private volatile int hungry;

  Marking(long[] cells, LiveMap map, Client client, Constants.@Nullable Marks constants) {
    this.cells = cells;
    this.map = map;
    this.client = client;
    this.constants = constants;
  }

  /** Updates the old cells that were roots. */
  void relocateRemembered() {
    for (int i = 0; i < remembered.size; i++) {
      cells[remembered.addresses[i]] = map.relocate(cells[remembered.addresses[i]]);
    }
  }

  private boolean isOwnClaim(int address) {
    return Cell.isClaim(cells[address]) && Cell.address(cells[address]) == address;
  }

  private static final class Addresses {
    int[] addresses = new int[16];
    int size;

    void push(int address) {
      if (size == addresses.length) {
        addresses = Arrays.copyOf(addresses, 2 * size);
      }
      addresses[size++] = address;
    }
  }

  @Override
  public void run() {
    Follower follower = new Follower();
    for (long[] packet = take(false); packet != null; packet = take(true)) {
      for (long cell : packet) {
        follower.push(cell);
      }
      follower.drain();
    }
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Under the lock.
  private long @Nullable [] take(boolean wasBusy) {
    meeting.enter();
    try {
      busy -= wasBusy ? 1 : 0;
      hungry = hungry + 1;
      while (packets.isEmpty() && busy > 0) {
        meeting.await();
      }
      hungry = hungry - 1;
      if (packets.isEmpty()) {
        meeting.signal();
        return null;
      }
      busy++;
      return packets.remove();
    } finally {
      meeting.exit();
    }
  }

  private void give(long[] packet) {
    meeting.enter();
    try {
      packets.add(packet);
      meeting.signal();
    } finally {
      meeting.exit();
    }
  }

  /** One agent's stack of cells whose targets are still to be marked. */
  final class Follower {
    private final Continuation walk = new Continuation(cells, 0);
    private long[] stack = new long[1024];
    private int size;

    /** The links and roots that it has gone through before the crew starts. */
    private long roots;

    void push(long cell) {
      if (Cell.isPointer(cell)) {
        if (map.isOld(Cell.address(cell))) {
          return;
        } else if (size == stack.length) {
          stack = Arrays.copyOf(stack, size * 2);
        }
        stack[size++] = cell;
      } else if (constants != null) {
        constants.mark(cell);
      }
    }

    /** Marks a chain of environments. Each link has a map of its own, even to a marked frame. */
    void pushFrames(long first) {
      int marked = -1;
      boolean holdsLabel = false;
      for (walk.moveTo(first); ; walk.next()) {
        roots++;
        if (walk.label() != marked) {
          marked = walk.label();
          client.markLabel(marked);
          holdsLabel = client.holdsLabel(marked);
        }
        if (!walk.hasFrame()) {
          return;
        } else if (holdsLabel) {
          client.markLabel((int) Cell.intValue(walk.slot(0)));
        }
        if (map.isOld(walk.frame())) {
          // Only code that runs in an environment writes to it, so those further on are as they
          // were.
          for (int slot : walk.liveSlots(client)) {
            remember(walk.frame() + Frame.FIRST_SLOT + slot);
          }
          return;
        }
        for (int slot : walk.liveSlots(client)) {
          push(walk.slot(slot));
        }
        keepShort();
        int frame = walk.frame();
        if (map.marks[frame] != 0) {
          return;
        }
        int end = frame + walk.frameCells(client);
        for (int i = frame; i < end; i++) {
          map.marks[i] = 1;
        }
        map.keepTogether(frame, end - 1);
      }
    }

    /** A cell has been written since it became old, if it has. While the roots are being pushed. */
    void remember(int address) {
      if (map.isOld(address) && map.marks[address] == 0 && !isOwnClaim(address)) {
        map.marks[address] = 1;
        remembered.push(address);
        push(cells[address]);
      }
    }

    /** While the roots are being pushed. */
    void keepShort() {
      while (size > MAX_ROOTS) {
        roots++;
        trace(stack[--size]);
      }
    }

    /** Leaves the roots pushed so far for the crew. */
    void publish() {
      for (int i = 0; i < remembered.size; i++) {
        map.marks[remembered.addresses[i]] = 0;
      }
      client.worked(Step.ROOT, roots + size);
      for (int from = 0; from < size; from += READ_AHEAD) {
        give(Arrays.copyOfRange(stack, from, Math.min(size, from + READ_AHEAD)));
      }
      size = 0;
    }

    private void drain() {
      while (size > 0) {
        int steps = 0;
        for (; steps < STEPS_BETWEEN_OFFERS && size > 0; steps++) {
          trace(stack[--size]);
        }
        client.worked(size == 1 ? Step.MARK_ALONE : Step.MARK, steps);
        if (hungry > 0 && size > 1) {
          int half = size / 2;
          give(Arrays.copyOf(stack, half));
          size -= half;
          System.arraycopy(stack, half, stack, 0, size);
        }
      }
    }

    private void trace(long cell) {
      int address = Cell.address(cell);
      if (Cell.isVar(cell) && (cell & (Cell.UPDATED | Cell.ATTRIBUTED)) == 0) {
        visit(address);
      } else if (Cell.isVar(cell) || Cell.isList(cell)) {
        map.keepTogether(address, address + 1);
        int first = size < READ_AHEAD ? 0 : 1;
        visit(address + first);
        visit(address + 1 - first);
      } else if (map.marks[address] == 0) {
        int last = address + Cell.extent(cells, cell) - 1;
        map.keepTogether(address, last);
        visit(address);
        for (int i = last; i > address; i--) {
          visit(i);
        }
      }
    }

    private void visit(int address) {
      if (map.marks[address] == 0) {
        map.marks[address] = 1;
        long cell = cells[address];
        if (!Cell.isVar(cell) || Cell.address(cell) != address || Cell.isAttributed(cell)) {
          push(cell);
        } else if (Cell.isClaim(cell)) {
          push(client.markClaim(cell));
        }
      }
    }
  }
}
