package dev.andiamo.script;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.andiamo.api.Answer;
import dev.andiamo.api.HaltException;
import dev.andiamo.api.PrologException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.List;
import javax.script.*;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ScriptEngineTest {
  private final ScriptEngineManager manager = new ScriptEngineManager();
  private final ScriptEngine engine = manager.getEngineByName("prolog");

  @AfterEach
  void close() throws Exception {
    ((AutoCloseable) engine).close();
  }

  @Test
  void scriptsAreLoadedOrAskedWithTheBindingsOfBothScopes() throws ScriptException {
    assertNull(engine.eval(new StringReader("p(1, a). p(2, b). p(2, c).")));
    manager.put("N", 2);
    engine.put("Quoted", new Object());
    assertEquals(
        "[{X=b}, {X=c}, {X='Quoted'}]", engine.eval(" ?- p(N, X) ; X = 'Quoted'.").toString());
    assertEquals(List.of(), engine.eval("?- fail"));
    Answer answer = (Answer) ((List<?>) engine.eval("?- Y = Quoted")).get(0);
    assertSame(engine.get("Quoted"), answer.get("Y").as(Object.class));
  }

  @Test
  void eachScriptHasTheStreamsOfItsContext() throws ScriptException {
    ScriptEngineFactory factory = engine.getFactory();
    for (String text : List.of("é😀".repeat(9000), "it's")) {
      ScriptContext context = new SimpleScriptContext();
      context.setWriter(new StringWriter());
      context.setReader(new StringReader("😀"));
      engine.eval(
          factory.getProgram(factory.getOutputStatement(text), "get_char(C)", "put_char(C)"),
          context);
      assertEquals(text + "😀", context.getWriter().toString());
    }
  }

  @Test
  void errorsAreScriptExceptions() {
    assertInstanceOf(
        PrologException.class,
        assertThrows(ScriptException.class, () -> engine.eval("p(.")).getCause());
    assertInstanceOf(
        HaltException.class,
        assertThrows(ScriptException.class, () -> engine.eval("?- halt")).getCause());
  }
}
