package dev.andiamo.stacksets.collector;

/** The units in which a collection reports its work, for the simulator. */
public enum Step {
  /** A segment or a section that is listed, and put back. */
  SEGMENT,
  /** A frame, a choice point, a trail entry or a claim. */
  ROOT,
  /** A term that is traced while others wait to be, which another agent could take. */
  MARK,
  /** A term that is traced with nothing to give away, as along a list of numbers. */
  MARK_ALONE,
  /** A cell, live or not, whose mark is looked at. */
  SCAN,
  /** A live cell that is moved. */
  MOVE
}
