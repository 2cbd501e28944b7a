package example;

import dev.andiamo.api.Answer;
import dev.andiamo.api.Prolog;

/** Runs predicates until they are compiled, with forks, from a module. */
public final class Hot {
  public static void main(String[] args) {
    try (Prolog prolog = Prolog.builder().agents(2).build()) {
      prolog.consultResource(Hot.class, "hot.pl");
      for (Answer answer : prolog.query("main(F, Sum, Length)")) {
        System.out.println(answer.get("F") + " " + answer.get("Sum") + " " + answer.get("Length"));
      }
    }
    Module api = Prolog.class.getModule();
    for (Module module : api.getLayer().modules()) {
      for (String name : module.getPackages()) {
        if (name.startsWith("dev.andiamo") && module.isExported(name, Hot.class.getModule())) {
          System.out.println(module.getName() + " exports " + name);
        }
      }
    }
  }
}
