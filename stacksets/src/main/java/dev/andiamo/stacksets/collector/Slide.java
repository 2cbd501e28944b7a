package dev.andiamo.stacksets.collector;

import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Memory;
import dev.andiamo.stacksets.Segment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Consecutive segments of one stack, whose live cells slide towards the first. No cell leaves its
 * run, so runs are planned and moved by different agents with no order between them.
 */
final class Slide {
  private final LiveMap map;
  private final List<Segment> segments;

  /** The segments that hold something after the slide. */
  final List<Segment> kept = new ArrayList<>();

  /** How far each of those but the last is filled. */
  private final List<Integer> tops = new ArrayList<>();

  /** Where the next cell would go. */
  int top;

  long live;

  /**
   * @param floor where the first cell goes
   */
  Slide(LiveMap map, List<Segment> segments, int floor) {
    this.top = floor;
    this.map = map;
    this.segments = segments;
  }

  /** Gives each word its destination. */
  void plan(Client client) {
    client.worked(Step.SCAN, segments.stream().mapToLong(Segment::size).sum());
    int target = 0;

    kept.add(segments.get(0));
    for (Segment segment : segments) {
      int word = firstWord(segment);
      while (word < endWord(segment)) {
        if (map.skipPage(word, top)) {
          word += LiveMap.PAGE_WORDS;
          continue;
        }
        int end = word;
        int cells = 0;
        do {
          map.joined[end] = false;
          cells += map.pack(end++);
        } while (end < endWord(segment) && map.joined[end]);
        if (top + cells > segments.get(target).limit()) {
          tops.add(top);
          // This stops at the latest at the block's own segment.
          do {
            top = segments.get(++target).start;
          } while (top + cells > segments.get(target).limit());
          kept.add(segments.get(target));
        }
        live += cells;
        for (; word < end; word++) {
          map.destinations[word] = top;
          top += Long.bitCount(map.bits[word]);
        }
      }
    }
  }

  /** Gives up every segment of a run with nothing live, sending its boundaries to an address. */
  void collapseTo(int address) {
    kept.clear();
    top = address;
    for (Segment segment : segments) {
      Arrays.fill(map.destinations, firstWord(segment), endWord(segment), address);
    }
  }

  /** Moves the live cells and updates them. A dead slot of a live frame gets harmless nonsense. */
  void move(long[] cells, Client client) {
    client.worked(Step.MOVE, live);
    for (Segment segment : segments) {
      for (int word = firstWord(segment); word < endWord(segment); word++) {
        if (map.bits[word] != 0) {
          moveWord(cells, word);
        }
      }
    }
  }

  private void moveWord(long[] cells, int word) {
    int to = map.destinations[word];
    for (long bits = map.bits[word]; bits != 0; bits &= bits - 1) {
      int from = word << LiveMap.WORD_BITS | Long.numberOfTrailingZeros(bits);
      long cell = cells[from];
      boolean isCopy = Cell.isClaim(cell) && Cell.address(cell) != from;
      cells[to++] = isCopy ? map.relocate(cell) : map.follow(cell);
    }
  }

  /** After the move: a segment that held one huge term need not stay huge. */
  void shrink(Memory memory) {
    for (int i = 0; i < kept.size(); i++) {
      memory.shrink(kept.get(i), i < tops.size() ? tops.get(i) : top);
    }
  }

  private static int firstWord(Segment segment) {
    return segment.start >> LiveMap.WORD_BITS;
  }

  private static int endWord(Segment segment) {
    return (segment.start + segment.size()) >> LiveMap.WORD_BITS;
  }
}
