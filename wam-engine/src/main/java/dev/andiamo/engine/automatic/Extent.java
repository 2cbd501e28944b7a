package dev.andiamo.engine.automatic;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How much of its continuation goes with a shared choice point.
 *
 * @param frames the links to the environments that are copied, newest first
 * @param beyond the link to what follows them
 * @param isClosed whether the last of them never returns
 * @param collector that one, if it is a findall/3's; else 0
 * @param outer the base of the copy that the task is itself running in, if that is near
 * @param replaces whether the new copy is to stand for the same originals as that one
 */
record Extent(
    List<Long> frames,
    long beyond,
    boolean isClosed,
    int collector,
    Images.@Nullable Base outer,
    boolean replaces) {
  int depth() {
    return outer == null ? 0 : outer.depth() + (replaces ? 0 : 1);
  }
}
