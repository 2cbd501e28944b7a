package dev.andiamo.engine.automatic;

import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.engine.index.Node;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Divides the choice points of between/3, member/2 and tables of facts, so that their owner keeps
 * many small alternatives and not just the one that it is in.
 */
final class Dividers {
  /**
   * What the owner keeps, and what it gives away.
   *
   * @param register the one in which the rest differs from the choice point, or -1
   * @param callee the procedure that runs the owner's part, for a range or a list
   */
  record Part(
      int count, int register, long rest, @Nullable Procedure callee, @Nullable Node restOfTable) {}

  private static final Part WHOLE = new Part(0, -1, Atoms.NIL, null, null);

  // The registers of count_to/3 and member/3.
  private static final int LOW = 0;
  private static final int HIGH = 1;
  private static final int LIST = 0;
  private static final int ITEM = 2;

  private final Program program;

  Dividers(Program program) {
    this.program = program;
  }

  /** Null if it is of no such kind. A rest is never shorter than the part that is kept. */
  @Nullable Part divide(Imaging terms, ChoicePoint choice, int wanted, boolean isSure) {
    Routine routine = program.labels().routine(choice.alternative());
    if (isLibrarys(routine, "integers", "count_to/3")) {
      return ofRange(
          terms.resolve(choice.register(LOW)),
          terms.resolve(choice.register(HIGH)),
          wanted,
          (Unit) routine);
    } else if (isLibrarys(routine, "lists", "member/3")) {
      return ofList(terms, terms.resolve(choice.register(LIST)), wanted, (Unit) routine);
    }
    // The rest may start with a clause that does not match, which only a determinacy test could
    // tell.
    return isSure && Procedure.searchesTable(routine) && choice.attachment() instanceof Node first
        ? ofTable(first, Cell.intValue(choice.register(choice.registers() - 1)), wanted)
        : null;
  }

  private boolean isLibrarys(Routine routine, String module, String indicator) {
    return routine instanceof Unit unit
        && unit.name.equals(indicator)
        && unit.module.name().equals(program.homeName(module));
  }

  private static Part ofRange(long low, long high, int wanted, Unit unit) {
    if (!Cell.isSmallInt(low) || !Cell.isSmallInt(high)) {
      return WHOLE;
    }
    int count = (int) Math.min(wanted, (Cell.intValue(high) - Cell.intValue(low) - 1) / 2);
    long rest = Cell.smallInt(Cell.intValue(low) + count);
    return count <= 0 ? WHOLE : new Part(count, LOW, rest, unit.module.own("count_to", 3), null);
  }

  private static Part ofList(Imaging terms, long list, int wanted, Unit unit) {
    long rest = list;
    long ahead = list;
    int count = 0;
    for (; count < wanted && Cell.isList(ahead) && Cell.isList(terms.argument(ahead, 1)); count++) {
      ahead = terms.argument(terms.argument(ahead, 1), 1);
      rest = terms.argument(rest, 1);
    }
    return count == 0
        ? WHOLE
        : new Part(count, LIST, rest, unit.module.own("first_members", 3), null);
  }

  /** A rule's cut would reach only its own part. */
  private static Part ofTable(Node first, long generation, int wanted) {
    Node rest = first;
    int count = 0;
    Node node = first;
    Node ahead = first.next();
    for (int passed = 1; passed <= wanted && ahead != null && node.clause().isFact(); passed++) {
      node = Objects.requireNonNull(node.next());
      Node next = ahead.next();
      ahead = next == null ? null : next.next();
      if (node.clause().existsIn(generation)) {
        rest = node;
        count = passed;
      }
    }
    return count == 0 ? WHOLE : new Part(count, -1, Atoms.NIL, null, rest);
  }

  /** The registers of the call that runs the owner's part of a range or a list. */
  static long[] argumentsOf(Part part, long[] registers) {
    if (Cell.isSmallInt(part.rest())) {
      long first = Cell.smallInt(Cell.intValue(part.rest()) - part.count() + 1);
      return new long[] {first, part.rest(), registers[ITEM]};
    }
    return new long[] {Cell.smallInt(part.count()), registers[LIST], registers[ITEM]};
  }
}
