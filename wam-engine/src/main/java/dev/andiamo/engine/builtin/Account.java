package dev.andiamo.engine.builtin;

/** Something off the stacks that a program can make grow. Its name is that of the resource. */
public enum Account {
  GLOBAL_VARIABLES("global_variables"),
  RECORDS("records"),
  STREAMS("open_streams"),
  TABLES("table_space"),
  /** Text that a built-in is reading or making. */
  TEXT("text");

  final String resource;

  Account(String resource) {
    this.resource = resource;
  }
}
