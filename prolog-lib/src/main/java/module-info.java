/** Andiamo, an and-parallel Prolog. Start from {@link dev.andiamo.api.Prolog}. */
module dev.andiamo {
  requires static transitive org.jspecify;
  requires dev.andiamo.engine;

  // Only the top level edits lines.
  requires static java.logging;
  requires static org.jline.reader;

  exports dev.andiamo.api;
}
