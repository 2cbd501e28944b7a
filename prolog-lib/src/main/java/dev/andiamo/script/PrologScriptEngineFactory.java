package dev.andiamo.script;

import dev.andiamo.api.Term;
import dev.andiamo.lib.runtime.Flags;
import java.util.ArrayList;
import java.util.List;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import org.jspecify.annotations.Nullable;

/** What a {@link javax.script.ScriptEngineManager} finds under the names andiamo and prolog. */
public final class PrologScriptEngineFactory implements ScriptEngineFactory {
  /** For the service loader. */
  public PrologScriptEngineFactory() {}

  @Override
  public String getEngineName() {
    return "Andiamo";
  }

  @Override
  public String getEngineVersion() {
    return Flags.version();
  }

  @Override
  public List<String> getExtensions() {
    return List.of("pl", "pro", "prolog");
  }

  @Override
  public List<String> getMimeTypes() {
    return List.of("text/x-prolog");
  }

  @Override
  public List<String> getNames() {
    return List.of("andiamo", "Andiamo", "prolog", "Prolog");
  }

  @Override
  public String getLanguageName() {
    return "Prolog";
  }

  @Override
  public String getLanguageVersion() {
    return "ISO/IEC 13211-1";
  }

  /** There is none for {@code THREADING}: an engine is for one thread at a time. */
  @Override
  public @Nullable Object getParameter(String key) {
    return switch (key) {
      case ScriptEngine.ENGINE -> getEngineName();
      case ScriptEngine.ENGINE_VERSION -> getEngineVersion();
      case ScriptEngine.NAME -> getNames().get(0);
      case ScriptEngine.LANGUAGE -> getLanguageName();
      case ScriptEngine.LANGUAGE_VERSION -> getLanguageVersion();
      default -> null;
    };
  }

  /** A method is a predicate that takes the object first. */
  @Override
  public String getMethodCallSyntax(String object, String method, String... arguments) {
    List<String> all = new ArrayList<>(List.of(object));
    all.addAll(List.of(arguments));
    return new Term.Atom(method) + "(" + String.join(", ", all) + ")";
  }

  @Override
  public String getOutputStatement(String text) {
    return "write(" + new Term.Atom(text) + ")";
  }

  @Override
  public String getProgram(String... statements) {
    return "?- "
        + (statements.length == 0 ? "true" : "(" + String.join("),\n   (", statements) + ")")
        + ".";
  }

  @Override
  public ScriptEngine getScriptEngine() {
    return new PrologScriptEngine(this);
  }
}
