package dev.andiamo.compiler;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.andiamo.compiler.code.IntSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class IntSetTest {
  @Test
  void agreesWithBitSet() {
    Random random = new Random(1);
    List<IntSet> sets = new ArrayList<>(List.of(IntSet.EMPTY));
    List<BitSet> models = new ArrayList<>(List.of(new BitSet()));
    for (int step = 0; step < 20_000; step++) {
      int one = Math.max(0, sets.size() - 1 - random.nextInt(8));
      int other = random.nextInt(sets.size());
      int member = random.nextInt(1 << random.nextInt(13));
      IntSet set = sets.get(one);
      BitSet model = (BitSet) models.get(one).clone();
      assertEquals(model.get(member), set.contains(member));
      switch (random.nextInt(9)) {
        case 0 -> {
          set = set.intersection(sets.get(other));
          model.and(models.get(other));
        }
        case 1 -> {
          set = set.union(sets.get(other));
          model.or(models.get(other));
        }
        case 4 -> {
          set = set.difference(sets.get(other));
          model.andNot(models.get(other));
        }
        case 2, 3 -> {
          member = random.nextBoolean() ? member : Math.max(0, model.length() - 1);
          set = set.without(member);
          model.clear(member);
        }
        default -> {
          set = set.with(member);
          model.set(member);
        }
      }
      assertArrayEquals(model.stream().toArray(), set.members());
      sets.add(set);
      models.add(model);
    }
  }
}
