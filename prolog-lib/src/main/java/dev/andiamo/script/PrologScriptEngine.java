package dev.andiamo.script;

import dev.andiamo.api.HaltException;
import dev.andiamo.api.Prolog;
import dev.andiamo.api.PrologException;
import dev.andiamo.api.Query;
import dev.andiamo.api.Term;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.script.AbstractScriptEngine;
import javax.script.Bindings;
import javax.script.ScriptContext;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import org.jspecify.annotations.Nullable;

/** One machine. A script that begins with {@code ?-} is a query, and any other is loaded. */
final class PrologScriptEngine extends AbstractScriptEngine implements AutoCloseable {
  private static final Pattern PROMPT = Pattern.compile("\\A\\s*\\?-");
  private static final Pattern VARIABLE = Pattern.compile("(?U)\\b[\\p{Lu}_]\\w*");

  private final ScriptEngineFactory factory;
  private final Prolog prolog;

  /** That of the latest script. The machine's own threads read it. */
  private volatile ScriptContext current = context;

  PrologScriptEngine(ScriptEngineFactory factory) {
    this.factory = factory;
    prolog =
        Prolog.builder()
            .input(new ReaderBytes(() -> current.getReader()))
            .output(new WriterBytes(() -> current.getWriter()))
            .error(new WriterBytes(() -> current.getErrorWriter()))
            .build();
  }

  /** Gives the list of a query's answers, and null after a load. */
  @Override
  public @Nullable Object eval(String script, ScriptContext scriptContext) throws ScriptException {
    current = Objects.requireNonNull(scriptContext);
    Matcher prompt = PROMPT.matcher(script);
    try {
      if (prompt.find()) {
        return query(script.substring(prompt.end()), scriptContext).toList();
      }
      prolog.consultText(script);
      return null;
    } catch (PrologException | HaltException | CancellationException e) {
      ScriptException exception = new ScriptException(e.getMessage());
      exception.initCause(e);
      throw exception;
    }
  }

  @Override
  public @Nullable Object eval(Reader reader, ScriptContext scriptContext) throws ScriptException {
    StringWriter script = new StringWriter();
    try {
      reader.transferTo(script);
    } catch (IOException e) {
      throw new ScriptException(e);
    }
    return eval(script.toString(), scriptContext);
  }

  private Query query(String goal, ScriptContext scriptContext) {
    Map<String, Term> given = new LinkedHashMap<>();
    for (Matcher word = VARIABLE.matcher(goal); word.find(); ) {
      Object value = word.group().equals("_") ? null : scriptContext.getAttribute(word.group());
      if (value != null) {
        given.computeIfAbsent(word.group(), name -> term(value));
      }
    }
    // A word may be in quotes or in a comment, and a placeholder must be a variable of the goal.
    String mention = given.isEmpty() ? "" : "_ = [" + String.join(",", given.keySet()) + "], ";
    Query query = prolog.query(mention + goal);
    given.forEach(query::bind);
    return query;
  }

  private static Term term(Object value) {
    try {
      return Term.of(value);
    } catch (IllegalArgumentException e) {
      return Term.reference(value);
    }
  }

  @Override
  public Bindings createBindings() {
    return new SimpleBindings();
  }

  @Override
  public ScriptEngineFactory getFactory() {
    return factory;
  }

  @Override
  public void close() {
    prolog.close();
  }
}
