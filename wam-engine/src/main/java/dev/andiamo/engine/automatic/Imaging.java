package dev.andiamo.engine.automatic;

import dev.andiamo.engine.cpu.Binder;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.terms.LongIntMap;
import dev.andiamo.engine.terms.LongStack;
import dev.andiamo.scheduler.Claims;
import dev.andiamo.scheduler.Licence;
import dev.andiamo.scheduler.Suspension;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.Era;
import dev.andiamo.stacksets.Frame;
import dev.andiamo.stacksets.Section;
import dev.andiamo.stacksets.SuspendMarker;
import dev.andiamo.stacksets.Trail;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes an {@link Image}. It writes nothing: what has changed since the choice point it reads from
 * the trail. Until the copy is finished, a pointer into it is a negative cell.
 */
final class Imaging {
  private static final long INSIDE = Long.MIN_VALUE;

  /** What {@link #places} has for a term that is shared, since it is ground and will not change. */
  private static final int SHARED = Integer.MAX_VALUE;

  /** What {@link #enter} gives when it has begun a compound term. No term is this cell. */
  private static final long BEGUN = 0;

  private final Cpu w;
  private final ChoicePoint choice;
  private final Extent extent;
  private final Licence licence;
  private final long budget;
  private final boolean sharesGround;

  /** What is older than this, a copy around this one has found to be ground. */
  private final @Nullable Era known;

  /**
   * By address: the index of a cell's old content, of a variable, and of a compound term's copy.
   */
  private final LongIntMap rewound = new LongIntMap();

  private final LongIntMap numbers = new LongIntMap();
  private final LongIntMap places = new LongIntMap();
  private final LongStack contents = new LongStack();
  private final LongStack variables = new LongStack();

  /** Each original that has been copied, and then its copy. */
  private final LongStack compounds = new LongStack();

  /**
   * For each compound term under way: it, its place, its next argument, and whether it has to be
   * copied.
   */
  private long[] open = new long[64];

  private int depth;
  private long[] cells = new long[256];
  private int size;
  private long spent;
  private boolean isRefused;

  /** Whether the last term was reached through a cell that other agents must not read. */
  private boolean isUnsteady;

  Imaging(Cpu w, ChoicePoint choice, Extent extent, Licence licence, long budget) {
    this.w = w;
    this.choice = choice;
    this.extent = extent;
    this.licence = licence;
    this.budget = budget;
    this.sharesGround = licence == Licence.ALL;
    Images.Base outer = extent.outer();
    this.known = sharesGround && outer != null ? outer.era(w) : null;
  }

  /** The cells and trail entries that it has read. */
  long spent() {
    return spent;
  }

  /** Notes what backtracking to the choice point would undo. Returns false if that is too much. */
  boolean rewind(List<Section> sections) {
    for (Section section : sections) {
      boolean isHome = section.equals(choice.section());
      int from = isHome ? Choice.trailTop(choice.control(), choice.top()) : section.trailStart();
      spent += section.trailTop() - from;
      if (spent > budget) {
        return false;
      }
      long[] trail = section.stackSet.trail();
      for (int i = section.trailTop() - 1; i >= from; i--) {
        rewind(trail[i]);
      }
      if (isHome) {
        break;
      }
    }
    return !isRefused;
  }

  private void rewind(long entry) {
    int address = Cell.address(entry);
    if (Cell.tag(entry) == Trail.UPDATE) {
      int place = Trail.placeOf(w.m, entry);
      isRefused |= Trail.isRedirection(entry) && Cell.isUpdated(content(place));
      restore(place, Trail.oldContentOf(w.m, entry));
    } else if (Cell.isAttributed(entry)) {
      restore(address, entry);
    } else if (Cell.isVar(entry)) {
      // A lasting update has moved the variable.
      isRefused |= Cell.isUpdated(content(address));
      restore(address, Cell.ref(address));
    }
  }

  private void restore(int address, long content) {
    rewound.put(address, contents.size());
    contents.push(content);
  }

  /** A cell as it was. */
  private long content(int address) {
    int index = contents.isEmpty() ? LongIntMap.ABSENT : rewound.get(address);
    isUnsteady |= index != LongIntMap.ABSENT;
    return index == LongIntMap.ABSENT ? w.m[address] : contents.get(index);
  }

  /**
   * Dereferences a term as it was. An unbound variable is claimed, as by any task that acts on it.
   */
  long resolve(long term) {
    long cell = term;
    while (Cell.isVar(cell) && !isRefused) {
      int address = Cell.address(cell);
      long next = content(address);
      if (Cell.isUpdated(next)) {
        next = Cell.displaced(next);
      } else if (Cell.isVar(next) && Cell.address(next) == address) {
        if (Cell.isAttributed(next) || rewound.get(address) != LongIntMap.ABSENT) {
          return next;
        }
        next = current(address, next);
        if (Cell.isVar(next) && Cell.address(next) == address && isStill(address)) {
          return Cell.ref(address);
        }
      }
      cell = next;
    }
    return cell;
  }

  /** One step from a variable that the task has not bound since. */
  private long current(int address, long home) {
    isUnsteady = true;
    try {
      Claims claims = w.scheduler.claims;
      if (!Cell.isClaim(home)) {
        return Cell.ref(address);
      }
      isRefused |= claims.isForeign(w.agent.task(), home);
      return isRefused ? home : claims.resolve(w.agent, w.agent.task(), home);
    } catch (Suspension e) {
      isRefused = true;
      return home;
    }
  }

  private boolean isStill(int address) {
    long home = w.m[address];
    if (!Cell.isVar(home) || Cell.address(home) != address) {
      return false;
    }
    try {
      long now = isRefused ? home : w.deref(Cell.ref(address));
      return Cell.isVar(now) && Cell.address(now) == address;
    } catch (Suspension e) {
      isRefused = true;
      return true;
    }
  }

  /** An argument as it was. */
  long argument(long compound, int index) {
    return resolve(content(Cell.argAddress(compound, index)));
  }

  /** Null if it would be too large, or needs what a goal to the left has yet to make. */
  @Nullable Image copy(Dividers.@Nullable Part part) {
    LongStack roots = new LongStack();
    for (int i = 0; i < choice.registers(); i++) {
      roots.push(copy(part != null && part.register() == i ? part.rest() : choice.register(i)));
    }
    int[] labels = new int[extent.frames().size()];
    for (int i = 0; i < labels.length; i++) {
      long link = extent.frames().get(labels.length - 1 - i);
      labels[i] = Frame.label(link);
      for (int slot : w.labels.liveSlots(labels[i])) {
        roots.push(copy(w.m[Frame.environment(link) + Frame.FIRST_SLOT + slot]));
      }
    }
    Images.Base replaced = extent.replaces() ? extent.outer() : null;
    int firstImage = roots.size();
    for (int i = 0; replaced != null && i < replaced.pairs(); i++) {
      roots.push(copyImage(w.arg(replaced.images(), i)));
    }
    int[] homes = placeVariables();
    if (isRefused) {
      return null;
    }
    int pairs = replaced != null ? roots.size() - firstImage : listPairs(roots);
    if (replaced != null) {
      roots.push(replaced.originals());
    }
    roots.push(part == null ? Atoms.NIL : part.rest());
    long[] shared = new long[size + roots.size()];
    long[] links = new long[shared.length];
    for (int i = 0; i < shared.length; i++) {
      long cell = i < size ? cells[i] : roots.get(i - size);
      boolean isInside = cell < 0 && Cell.isPointer(cell);
      int place = Cell.address(cell & ~INSIDE);
      shared[i] = isInside ? Atoms.NIL : cell;
      links[i] =
          !isInside ? 0 : Cell.withAddress(cell, 1 + (isVariable(cell) ? homes[place] : place));
      links[i] &= isInside && Cell.isVar(cell) ? ~(long) Cell.CLAIMED : -1L;
    }
    long continuation = replaced != null ? replaced.link() : extent.beyond();
    return new Image(
        new SuspendMarker(choice.alternative(), continuation, shared),
        links,
        size,
        choice.registers(),
        part != null && part.restOfTable() != null ? part.restOfTable() : attachment(),
        labels,
        pairs,
        replaced == null ? 0 : replaced.serial(),
        extent.depth(),
        licence,
        extent.isClosed());
  }

  private @Nullable Object attachment() {
    return w.routine(choice.alternative()).attaches(choice.alternative())
        ? choice.attachment()
        : null;
  }

  /**
   * A pointer to a variable holds its number, and is flagged as a claim to tell it from one to a
   * place.
   */
  private static boolean isVariable(long inside) {
    return Cell.isClaim(inside);
  }

  private long variable(int number) {
    long flags = Cell.CLAIMED | (Cell.isAttributed(variables.get(number)) ? Cell.ATTRIBUTED : 0);
    return Cell.ref(number) | flags | INSIDE;
  }

  /**
   * The image of a variable stays a cell of its own, so that it shows whether that has been bound.
   */
  private long copyImage(long image) {
    long copied = copy(image);
    long now = Cell.isVar(image) ? resolve(image) : image;
    if (!Cell.isVar(image) || (Cell.isVar(now) && Cell.address(now) == Cell.address(image))) {
      return copied;
    }
    int home = take(1);
    cells[home] = copied;
    return Cell.ref(home) | INSIDE;
  }

  /** Gives them homes in their standard order, and returns those by number. */
  private int[] placeVariables() {
    LongStack attributes = new LongStack();
    for (int i = 0; i < variables.size() && !isRefused; i++) {
      long variable = variables.get(i);
      attributes.push(
          Cell.isAttributed(variable) ? copy(content(Cell.address(variable) + 1)) : Atoms.NIL);
    }
    Integer[] order = new Integer[isRefused ? 0 : variables.size()];
    Arrays.setAll(order, number -> number);
    Arrays.sort(
        order,
        (one, other) ->
            one.equals(other)
                ? 0
                : Binder.isOlder(w, variables.get(one), variables.get(other)) ? -1 : 1);
    int[] homes = new int[order.length];
    for (int number : order) {
      boolean isAttributed = Cell.isAttributed(variables.get(number));
      int home = take(isAttributed ? 2 : 1);
      homes[number] = home;
      cells[home] = variable(number);
      if (isAttributed) {
        cells[home + 1] = attributes.get(number);
      }
    }
    return homes;
  }

  /** A copy that never returns needs the originals only of what it might change for good. */
  private int listPairs(LongStack roots) {
    int listed = extent.isClosed() ? 0 : variables.size();
    for (int i = 0; i < listed; i++) {
      roots.push(variable(i));
    }
    for (int i = 1; i < compounds.size(); i += 2) {
      roots.push(compounds.get(i));
    }
    for (int i = 0; i < listed; i++) {
      roots.push(variables.get(i));
    }
    for (int i = 0; i < compounds.size(); i += 2) {
      roots.push(compounds.get(i));
    }
    return listed + compounds.size() / 2;
  }

  /**
   * Depth first: a term that turns out to be shared gives back its place, which is then the last.
   */
  private long copy(long term) {
    long result = enter(term);
    while (depth > 0 && !isRefused) {
      int top = depth - 4;
      long compound = open[top];
      int place = (int) open[top + 1];
      int next = (int) open[top + 2];
      if (result != BEGUN) {
        long argument = keepUpdate(Cell.address(compound) + next - 1, result);
        cells[place + next - 1] = argument;
        open[top + 3] |= isUnsteady || (result < 0 && Cell.isPointer(result)) ? 1 : 0;
        isUnsteady = false;
      }
      if (next < Cell.extent(w.m, compound)) {
        open[top + 2]++;
        isUnsteady = false;
        long argument = resolve(content(Cell.address(compound) + next));
        open[top + 3] |= isUnsteady ? 1 : 0;
        result = enter(argument);
        isUnsteady = false;
      } else {
        depth = top;
        result = open[top + 3] != 0 ? Cell.withAddress(compound, place) | INSIDE : compound;
        if (open[top + 3] != 0) {
          compounds.push(compound);
          compounds.push(result);
        } else {
          size = place;
          places.put(Cell.address(compound), SHARED);
        }
      }
    }
    depth = 0;
    return result;
  }

  /**
   * A copy that takes another's place has yet to repeat that one's setarg/3, so the update must
   * show.
   */
  private long keepUpdate(int address, long copied) {
    if (sharesGround || !extent.replaces() || !w.updates.isUndoable(content(address))) {
      return copied;
    }
    int update = take(3);
    cells[update] = copied;
    cells[update + 1] = Cell.ref(update + 2) | INSIDE;
    cells[update + 2] = Atoms.NIL;
    return Cell.of(Cell.UPDATED, update) | INSIDE;
  }

  private long enter(long term) {
    long cell = resolve(term);
    int address = Cell.address(cell);
    if (isRefused) {
      return Atoms.NIL;
    } else if (Cell.isVar(cell)) {
      int number = numbers.putIfAbsent(address, variables.size());
      if (number == LongIntMap.ABSENT) {
        variables.push(cell);
      }
      return variable(number == LongIntMap.ABSENT ? variables.size() - 1 : number);
    } else if (!Cell.isCompound(cell) || isKnownToBeShared(address)) {
      return cell;
    }
    int place = places.putIfAbsent(address, size);
    if (place != LongIntMap.ABSENT) {
      return place == SHARED ? cell : Cell.withAddress(cell, place) | INSIDE;
    }
    if (depth == open.length) {
      open = Arrays.copyOf(open, 2 * depth);
    }
    open[depth++] = cell;
    open[depth++] = take(Cell.extent(w.m, cell));
    open[depth++] = 0;
    open[depth++] =
        !sharesGround || (w.scheduler.automation.hasSearched() && w.ages().isImage(address))
            ? 1
            : 0;
    return BEGUN;
  }

  private boolean isKnownToBeShared(int address) {
    return w.scheduler.memory.isLasting(address)
        || (known != null && w.ages().isBefore(w.ages().eraOf(address), known));
  }

  private int take(int count) {
    spent += count;
    if (spent > budget) {
      isRefused = true;
      size = 0;
      return 0;
    } else if (size + count > cells.length) {
      cells = Arrays.copyOf(cells, 2 * (size + count));
    }
    size += count;
    return size - count;
  }
}
