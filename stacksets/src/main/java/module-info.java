/** Cells, memory, stack sets and the collector. Internal to Andiamo. */
@SuppressWarnings("module") // The modules that it exports to are compiled after it.
module dev.andiamo.stacksets {
  requires static transitive org.jspecify;

  exports dev.andiamo.stacksets to
      dev.andiamo,
      dev.andiamo.engine,
      dev.andiamo.scheduler;
  exports dev.andiamo.stacksets.collector to
      dev.andiamo,
      dev.andiamo.engine,
      dev.andiamo.scheduler;

  // So that the engine can let in the classes that it generates.
  opens dev.andiamo.stacksets to
      dev.andiamo.engine;
  opens dev.andiamo.stacksets.collector to
      dev.andiamo.engine;
}
