/** Andiamo, an and-parallel Prolog. Start from {@link dev.andiamo.api.Prolog}. */
module dev.andiamo {
  requires static transitive org.jspecify;
  requires dev.andiamo.engine;
  requires java.scripting;

  // Only the top level edits lines.
  requires static java.logging;
  requires static org.jline.reader;

  exports dev.andiamo.api;

  provides javax.script.ScriptEngineFactory with
      dev.andiamo.script.PrologScriptEngineFactory;
}
