package dev.andiamo.engine.program;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Units that terms of one shape share, by the cells that spell the shape. */
public final class UnitCache {
  private static final int MAX_KEPT = 4096;

  private static final class Shape {
    final long[] cells;

    Shape(long[] cells) {
      this.cells = cells;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Shape shape && Arrays.equals(cells, shape.cells);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(cells);
    }
  }

  private final Map<Shape, Unit> units = new ConcurrentHashMap<>();

  private final long maxInstructions;
  private long instructions;

  UnitCache(long maxInstructions) {
    this.maxInstructions = maxInstructions;
  }

  public @Nullable Unit get(long[] shape) {
    return units.get(new Shape(shape));
  }

  /** Called under the program's lock. When the cache is full, it retires all that it has. */
  public void put(long[] shape, Unit unit) {
    if (units.size() == MAX_KEPT || instructions > maxInstructions) {
      clear();
    }
    instructions += unit.size();
    unit.keepAlive(shape);
    units.put(new Shape(shape), unit);
  }

  void clear() {
    units.values().forEach(Unit::retire);
    units.clear();
    instructions = 0;
  }
}
