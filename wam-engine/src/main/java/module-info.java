/** The interpreter, the JVM back end and the clause store. Internal to Andiamo. */
@SuppressWarnings("module") // The modules that it exports to are compiled after it.
module dev.andiamo.engine {
  requires static transitive org.jspecify;
  requires transitive dev.andiamo.compiler;
  requires transitive dev.andiamo.scheduler;
  requires org.objectweb.asm;

  exports dev.andiamo.engine to
      dev.andiamo;
  exports dev.andiamo.engine.arith to
      dev.andiamo;
  exports dev.andiamo.engine.backtrace to
      dev.andiamo;
  exports dev.andiamo.engine.automatic to
      dev.andiamo;
  exports dev.andiamo.engine.bignum to
      dev.andiamo;
  exports dev.andiamo.engine.builtin to
      dev.andiamo;
  exports dev.andiamo.engine.config to
      dev.andiamo;
  exports dev.andiamo.engine.control to
      dev.andiamo;
  exports dev.andiamo.engine.cpu to
      dev.andiamo;
  exports dev.andiamo.engine.debug to
      dev.andiamo;
  exports dev.andiamo.engine.index to
      dev.andiamo;
  exports dev.andiamo.engine.memory to
      dev.andiamo;
  exports dev.andiamo.engine.parallel to
      dev.andiamo;
  exports dev.andiamo.engine.program to
      dev.andiamo;
  exports dev.andiamo.engine.tabling to
      dev.andiamo;
  exports dev.andiamo.engine.terms to
      dev.andiamo;
}
