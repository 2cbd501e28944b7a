package example;

import dev.andiamo.api.Answer;
import dev.andiamo.api.Prolog;
import dev.andiamo.api.Term;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;

/** Runs predicates until they are compiled, with forks, from a module or a shaded jar. */
public final class Hot {
  private record Point(int x, int y) {}

  public static void main(String[] args) throws ScriptException {
    try (Prolog prolog = Prolog.builder().agents(2).build()) {
      prolog.consultResource(Hot.class, "hot.pl");
      for (Answer answer : prolog.query("main(F, Sum, Length)")) {
        System.out.println(answer.get("F") + " " + answer.get("Sum") + " " + answer.get("Length"));
      }
    }
    System.out.println(Term.of(new Point(1, 2)).as(Point.class));
    System.out.println(
        new ScriptEngineManager().getEngineByName("prolog").eval("?- sumlist([1, 2], X)."));
    Module api = Prolog.class.getModule();
    if (!api.isNamed()) {
      return;
    }
    for (Module module : api.getLayer().modules()) {
      for (String name : module.getPackages()) {
        if (name.startsWith("dev.andiamo") && module.isExported(name, Hot.class.getModule())) {
          System.out.println(module.getName() + " exports " + name);
        }
      }
    }
  }
}
