package dev.andiamo.engine.program;

/** The two ways to run a unit. Called under the program's lock. */
public interface Tiers {
  /** The code that interprets it. */
  UnitCode interpreted(Unit unit);

  /** It has run so often. Sends its labels to JVM code, now or soon, if that will pay. */
  void promote(Unit unit, long runs);

  /** About how many instructions have JVM code. Needs no lock. */
  long compiledSize();

  /** Some call may now lead elsewhere. */
  void unlink();

  /** Drops the JVM code that has relied on a link, a procedure or a unit. */
  void drop(Object assumption);

  /** Drops all code that has been made from units, in both tiers. */
  void discard();
}
