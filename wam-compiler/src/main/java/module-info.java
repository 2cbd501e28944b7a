/** Text to terms to WAM code. Internal to Andiamo. */
// The modules that it exports to are compiled after it, and tuProlog has no descriptor.
@SuppressWarnings({"module", "requires-automatic"})
module dev.andiamo.compiler {
  requires static transitive org.jspecify;
  requires tuprolog;

  exports dev.andiamo.compiler to
      dev.andiamo,
      dev.andiamo.engine;
  exports dev.andiamo.compiler.code to
      dev.andiamo,
      dev.andiamo.engine;
  exports dev.andiamo.compiler.passes to
      dev.andiamo,
      dev.andiamo.engine;
  exports dev.andiamo.compiler.read to
      dev.andiamo,
      dev.andiamo.engine;
  exports dev.andiamo.compiler.term to
      dev.andiamo,
      dev.andiamo.engine;

  // So that the engine can let in the classes that it generates.
  opens dev.andiamo.compiler to
      dev.andiamo.engine;
  opens dev.andiamo.compiler.code to
      dev.andiamo.engine;
  opens dev.andiamo.compiler.passes to
      dev.andiamo.engine;
  opens dev.andiamo.compiler.read to
      dev.andiamo.engine;
  opens dev.andiamo.compiler.term to
      dev.andiamo.engine;
}
