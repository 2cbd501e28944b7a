package dev.andiamo.engine.program;

import dev.andiamo.compiler.code.Opcode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** What can be handed over from one unit, by the label where a clause of it is to go on. */
public final class ClauseRests {
  /**
   * What one label offers.
   *
   * @param rests the most promising first
   * @param loop the unit as a loop, if the clause may go on to another step
   * @param obstacle if a later goal needs what this one makes: which, and where
   */
  public record Found(List<ClauseRest> rests, @Nullable Loop loop, @Nullable String obstacle) {}

  private static final Found NOTHING = new Found(List.of(), null, null);

  /** Of the library's modules, only these call goals of the program one after another. */
  private static final Set<String> LOOPS = Set.of("apply", "apply_wide");

  private final Unit unit;
  private final AtomicReferenceArray<Found> byInstruction;
  private final List<Twinned> all = new CopyOnWriteArrayList<>();

  /** Whether its environments may be copied. A soft cut or a join needs the original. */
  public final boolean isPlain;

  private final boolean isDivisible;

  // Guarded by the program's lock.
  private boolean isShaped;
  private @Nullable Loop loop;

  ClauseRests(Unit unit) {
    this.unit = unit;
    byInstruction = new AtomicReferenceArray<>(unit.size());
    boolean plain = true;
    for (Op op : unit.ops) {
      plain &= op.opcode != Opcode.SOFT_CUT && op.opcode != Opcode.JOIN && op.opcode != Opcode.MEET;
    }
    isPlain = plain;
    Program program = unit.module.program();
    boolean divisible = !unit.module.isLibrary() || unit.module.name().equals(MetaInliner.HOME);
    for (String name : LOOPS) {
      divisible |= unit.module.name().equals(program.homeName(name));
    }
    isDivisible = plain && divisible;
  }

  public Found at(int label) {
    int pc = label - unit.entry;
    Found known = isDivisible ? byInstruction.get(pc) : NOTHING;
    if (known == null) {
      synchronized (unit.module.program()) {
        known = byInstruction.get(pc);
        if (known == null) {
          Loop whole = loop();
          known =
              new ClauseDivision(unit, pc)
                  .find(whole != null && whole.continuesFrom(label) ? whole : null);
          all.addAll(known.rests());
          byInstruction.set(pc, known);
        }
      }
    }
    return known;
  }

  private @Nullable Loop loop() {
    if (!isShaped) {
      isShaped = true;
      loop = LoopShape.of(unit);
      if (loop != null) {
        all.add(loop);
      }
    }
    return loop;
  }

  List<Unit> twins() {
    List<Unit> twins = new ArrayList<>();
    for (Twinned rest : all) {
      Unit twin = rest.madeTwin();
      if (twin != null) {
        twins.add(twin);
      }
    }
    return twins;
  }
}
