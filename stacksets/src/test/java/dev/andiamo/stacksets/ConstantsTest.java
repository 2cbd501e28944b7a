package dev.andiamo.stacksets;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConstantsTest {
  private static final int THREADS = 4;
  private static final int COUNT = 30_000;

  private final Constants constants = new Constants(16 << 20);

  @Test
  void allArenasTogetherTakeAQuarterOfTheMemoryAtMost() {
    List<Arena> arenas = Stream.generate(() -> constants.newBigWriter().arena).limit(20).toList();
    assertEquals(4 << 20, bytesBorrowed(arenas));
    // An arena keeps what it has needed until the sweep after next.
    constants.sweep(constants.newMarks());
    constants.sweep(constants.newMarks());
    assertEquals(4 << 20, bytesBorrowed(arenas.subList(10, 20)));
  }

  private static long bytesBorrowed(List<Arena> arenas) {
    Set<long[]> chunks = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Arena arena : arenas) {
      for (int i = 0; i < 200; i++) {
        long[] room = arena.room(1000);
        room[arena.start(room) + 999] = 1;
        if (arena.finish(1, room, 1000).isBorrowed) {
          chunks.add(room);
        }
      }
    }
    return chunks.stream().mapToLong(chunk -> (long) Long.BYTES * chunk.length).sum();
  }

  @Test
  void charactersHaveFixedCells() {
    constants.sweep(constants.newMarks());
    for (int code = 0; code < Atoms.CHARACTERS; code++) {
      assertEquals(Atoms.character(code), constants.atom(Character.toString(code)));
      assertEquals(Character.toString(code), constants.name(Atoms.character(code)));
      assertEquals(code, Atoms.codeOf(Atoms.character(code)));
    }
    assertEquals(":-", constants.name(Atoms.NECK));
    assertEquals(",", constants.name(Atoms.COMMA));
    for (long other : new long[] {Atoms.DEP, Atoms.PAIR, constants.atom("next"), Cell.ref(70)}) {
      assertEquals(-1, Atoms.codeOf(other));
    }
  }

  @Test
  void markedAtomsKeepTheirCellsAndTheRestCostNothing() {
    long empty = constants.cells();
    Random random = new Random(1);
    Map<String, Long> kept = new HashMap<>();
    for (int round = 0; round < 60; round++) {
      for (int i = random.nextInt(round % 5 == 0 ? COUNT : 300); i > 0; i--) {
        String name = "a" + random.nextInt(COUNT);
        long atom = constants.atom(name);
        assertEquals(kept.computeIfAbsent(name, absent -> atom), atom);
      }
      kept.forEach((name, atom) -> assertEquals(name, constants.name(atom)));
      int survivors = random.nextInt(5);
      kept.values().removeIf(atom -> random.nextInt(4) >= survivors);
      Constants.Marks marks = constants.newMarks();
      kept.values().forEach(marks::mark);
      constants.sweep(marks);
    }
    constants.sweep(constants.newMarks());
    assertEquals(empty, constants.cells());
  }

  @Test
  void threadsAgreeOnNewAtoms() throws Exception {
    List<long[]> answers =
        together(
            () -> {
              long[] atoms = new long[COUNT];
              for (int i = 0; i < COUNT; i++) {
                atoms[i] = constants.atom("a" + i);
                assertEquals("a" + i, constants.name(atoms[i]));
              }
              return atoms;
            });
    answers.forEach(atoms -> assertArrayEquals(answers.get(0), atoms));
  }

  @Test
  void writersNeverShareANumber() throws Exception {
    long empty = constants.cells();
    List<long[]> answers =
        together(
            () -> {
              BigTable.Writer writer = constants.newBigWriter();
              long[] cells = new long[COUNT];
              for (int i = 0; i < COUNT; i++) {
                cells[i] = writer.add(Big.of(Long.MAX_VALUE - i));
              }
              writer.settle();
              return cells;
            });
    assertEquals(
        THREADS * COUNT, answers.stream().flatMapToLong(Arrays::stream).distinct().count());
    for (long[] cells : answers) {
      for (int i = 0; i < COUNT; i++) {
        assertEquals(Long.MAX_VALUE - i, constants.big(cells[i]).longValue());
      }
    }
    constants.sweep(constants.newMarks());
    assertEquals(empty, constants.cells());
  }

  private static List<long[]> together(Callable<long[]> job) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try {
      List<long[]> answers = new ArrayList<>();
      for (Future<long[]> answer : threads.invokeAll(Collections.nCopies(THREADS, job))) {
        answers.add(answer.get());
      }
      return answers;
    } finally {
      threads.shutdown();
    }
  }
}
