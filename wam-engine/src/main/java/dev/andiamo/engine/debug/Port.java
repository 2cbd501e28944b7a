package dev.andiamo.engine.debug;

/** Where control passes the edge of a goal's box. */
public enum Port {
  CALL,
  EXIT,
  REDO,
  FAIL,
  EXCEPTION;

  /** Whether control is on its way in. */
  public boolean leadsIn() {
    return this == CALL || this == REDO;
  }
}
