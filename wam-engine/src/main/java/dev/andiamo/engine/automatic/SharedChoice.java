package dev.andiamo.engine.automatic;

import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.index.Node;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.terms.Bag;
import dev.andiamo.scheduler.Branch;
import dev.andiamo.stacksets.Choice;
import dev.andiamo.stacksets.StackSet;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The alternatives that another agent has been given: their image, their answers, and the owner's
 * part.
 */
final class SharedChoice implements Branch {
  final Image image;

  private final Prospects prospects;
  private final Dividers.@Nullable Part part;
  private final @Nullable Bag into;
  private final boolean isDoubtful;
  private final double cost;

  /** The entry of the procedure that runs the owner's part. */
  private final int callee;

  private @Nullable Bag answers;
  private boolean hasShare;

  /**
   * @param into the bag of the findall/3 that they are part of
   */
  SharedChoice(
      Prospects prospects,
      Image image,
      Dividers.@Nullable Part part,
      @Nullable Bag into,
      boolean isDoubtful,
      double cost) {
    this.prospects = prospects;
    this.image = image;
    this.part = part;
    this.into = into;
    this.isDoubtful = isDoubtful;
    this.cost = cost;
    Procedure procedure = part == null ? null : part.callee();
    callee = procedure == null ? Label.FAIL : procedure.entry();
    hasShare = part != null && part.count() > 0;
    restart();
  }

  @Override
  public boolean isDoubtful() {
    return isDoubtful;
  }

  @Override
  public double cost() {
    return cost;
  }

  @Override
  public int kept() {
    return part == null ? -1 : part.count();
  }

  /** The last of the roots is the rest of a list, wherever a collection has moved it. */
  @Override
  public @Nullable Share takeShare(StackSet stackSet, int top, long[] roots) {
    if (!hasShare || part == null) {
      return null;
    }
    hasShare = false;
    long[] control = stackSet.control();
    int start = Choice.start(control, top);
    long[] words = Arrays.copyOfRange(control, start, top);
    Node rest = part.restOfTable();
    if (rest != null) {
      Node kept = ((Node) Objects.requireNonNull(stackSet.attachment(top))).before(rest);
      return new Share(words, kept, rest);
    }
    control[start + part.register()] = roots[roots.length - 1];
    long continuation = control[top + Choice.CONTINUATION];
    return new Share(
        prospects.images.callLater(callee, Dividers.argumentsOf(part, words), continuation),
        null,
        null);
  }

  @Override
  public @Nullable Object answers() {
    return answers;
  }

  @Override
  public void restart() {
    answers = into == null ? null : new Bag(true);
  }

  @Override
  public void confirm() {
    if (into != null && answers != null) {
      into.append(answers);
    }
  }
}
