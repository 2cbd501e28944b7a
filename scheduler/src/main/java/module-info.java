/** Agents, tasks, signals and traces. Internal to Andiamo. */
@SuppressWarnings("module") // The modules that it exports to are compiled after it.
module dev.andiamo.scheduler {
  requires static transitive org.jspecify;
  requires transitive dev.andiamo.stacksets;
  requires com.lmax.disruptor;
  requires org.jctools.core;

  exports dev.andiamo.scheduler to
      dev.andiamo,
      dev.andiamo.engine;
  exports dev.andiamo.scheduler.trace to
      dev.andiamo,
      dev.andiamo.engine;

  // So that the engine can let in the classes that it generates.
  opens dev.andiamo.scheduler to
      dev.andiamo.engine;
  opens dev.andiamo.scheduler.trace to
      dev.andiamo.engine;
}
