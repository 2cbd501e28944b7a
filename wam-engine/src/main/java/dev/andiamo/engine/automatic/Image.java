package dev.andiamo.engine.automatic;

import dev.andiamo.scheduler.Licence;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.SuspendMarker;
import org.jspecify.annotations.Nullable;

/**
 * A choice point with its terms and environments, as they were when it was pushed, and ready to be
 * placed on another stack set. The cells that it shares with the original are the goal's registers,
 * where the collector sees them.
 *
 * @param goal its label is the alternative, and its continuation what follows the last environment
 * @param links for each cell that points into the copy: that pointer, from 1; for the others 0
 * @param terms how many cells go on the heap. After them come the registers, the environments' live
 *     slots, oldest first, the images, and then their originals or a structure of those
 * @param labels where each environment goes on, oldest first
 * @param pairs how many images there are
 * @param serial of the hand-over whose place it takes, or 0
 */
record Image(
    SuspendMarker goal,
    long[] links,
    int terms,
    int registers,
    @Nullable Object attachment,
    int[] labels,
    int pairs,
    long serial,
    int depth,
    Licence licence,
    boolean isClosed) {

  /** One cell, for a copy that starts at this address. */
  long cell(int index, int base) {
    long link = links[index];
    return link == 0
        ? goal.registers[index]
        : Cell.withAddress(link, base + Cell.address(link) - 1);
  }
}
