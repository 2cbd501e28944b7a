package example;

import dev.andiamo.engine.Machine;

/** Must not compile: the engine is not public. */
final class Intruder {
  Machine machine;
}
