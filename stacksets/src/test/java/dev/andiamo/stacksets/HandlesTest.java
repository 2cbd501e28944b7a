package dev.andiamo.stacksets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Numbers that several writers give out, and sweeps take back. */
class HandlesTest {
  private final Handles<Integer> handles = new Handles<>();

  @Test
  void writersNeverShareANumberAndASweepKeepsJustWhatItIsToldTo() {
    Random random = new Random(1);
    List<Handles<Integer>.Writer> writers = Stream.generate(handles::newWriter).limit(3).toList();
    Map<Integer, Integer> inUse = new HashMap<>();
    for (int round = 0; round < 200; round++) {
      for (int count = random.nextInt(400); count > 0; count--) {
        int object = random.nextInt();
        assertNull(inUse.put(writers.get(random.nextInt(writers.size())).add(object), object));
      }
      assertTrue(handles.size() >= inUse.size());

      int percentKept = random.nextInt(5) * 25;
      inUse.keySet().removeIf(number -> random.nextInt(100) >= percentKept);
      handles.sweep(inUse::containsKey);

      Map<Integer, Integer> found = new HashMap<>();
      for (int number = 0; number < handles.limit(); number++) {
        if (handles.find(number) != null) {
          found.put(number, handles.get(number));
        }
      }
      assertEquals(inUse, found);
      assertEquals(inUse.size(), handles.size());
    }
  }

  @Test
  void theHolesBetweenSurvivorsAreUsedAgainAndAnEmptyTableShrinks() {
    Handles<Integer>.Writer writer = handles.newWriter();
    for (int round = 0; round < 100; round++) {
      for (int i = 0; i < 500; i++) {
        writer.add(i);
      }
      handles.sweep(number -> handles.get(number) == 499);
    }
    assertEquals(100, handles.size());
    assertTrue(handles.limit() < 700, "limit: " + handles.limit());

    handles.sweep(number -> false);
    assertEquals(0, handles.limit());
  }
}
