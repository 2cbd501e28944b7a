package dev.andiamo.lib.image;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.compiler.read.Operators;
import dev.andiamo.compiler.read.TermReader;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.lib.Boot;
import dev.andiamo.lib.ImageBuilder;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.base.Terms;
import dev.andiamo.lib.write.TermWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryImageTest {
  private static final Set<String> CONTROL =
      Set.of(",", ";", "->", "*->", "&", "\\+", "forall", "once", "ignore");

  private final Machine machine =
      Boot.machine(
          new Settings().agents(1),
          InputStream.nullInputStream(),
          OutputStream.nullOutputStream(),
          OutputStream.nullOutputStream());
  private final Program program = machine.program();

  @AfterEach
  void close() {
    machine.close();
  }

  @Test
  void termsSurviveTheImage() {
    String text = "f('\u00e9 \u20ac',-1.5,-123456789012345678901234567890,[a,b],200)";
    ImageWriter out = new ImageWriter();
    out.term(TermReader.parse(text));
    out.term(TermReader.parse("g(X, Y, X)"));
    ImageReader in = new ImageReader(out.toBytes(), 0);
    assertEquals(text, TermWriter.quoted(in.term(), Operators.standard(), 0));
    Struct g = (Struct) in.term();
    assertTrue(g.arg(0) == g.arg(2) && g.arg(0) != g.arg(1));
  }

  @Test
  void nothingIsDefinedBeforeItsFirstUse() {
    assertNull(program.system().own("statistics", 2));
    assertNull(program.module("$records").own("recorded", 2));
    assertNotNull(program.user().resolve("recorded", 2));
    assertNotNull(program.module("$records").own("recorded", 2));
  }

  @Test
  void everyIsoPredicateIsDefinedAndReserved() {
    List<Indicator> wrong = new ArrayList<>();
    for (Indicator name : IsoPredicates.all()) {
      Procedure procedure = program.user().resolve(name.name(), name.arity());
      if (procedure == null || !procedure.isReserved()) {
        wrong.add(name);
      }
    }
    assertEquals(List.of(), wrong);
  }

  @Test
  void theLibraryCallsNothingUndefined() {
    for (Export export : LibraryImage.shared().exports()) {
      assertNotNull(program.user().resolve(export.name(), export.arity()), export.name());
    }
    for (String module : LibraryImage.shared().exportsOnRequest().keySet()) {
      LibraryAutoloader.module(program, module);
    }
    List<String> undefined = new ArrayList<>();
    for (PrologModule module : List.copyOf(program.modules())) {
      for (Procedure procedure : List.copyOf(module.procedures())) {
        for (Term clause : procedure.clauses()) {
          if (clause.is(":-", 2)) {
            collectUndefined(module, Terms.arg(clause, 1), undefined);
          }
        }
      }
    }
    assertEquals(List.of(), undefined);
  }

  private static void collectUndefined(PrologModule module, Term goal, List<String> undefined) {
    if (goal instanceof Struct control && CONTROL.contains(control.name())) {
      for (int i = 0; i < control.arity(); i++) {
        collectUndefined(module, control.arg(i), undefined);
      }
    } else if (goal instanceof Struct || goal instanceof Atom) {
      Indicator name = Indicator.ofHead(goal);
      if (module.resolve(name.name(), name.arity()) == null) {
        undefined.add(module.name() + ":" + name);
      }
    }
  }

  @Test
  void aFaultyLibraryFailsTheBuild(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("a.pl"), ":- module(a, [halt/0, lost/1]).\nhalt.\np(X).");
    String[] args = {folder.toString(), folder.resolve("image").toString()};
    String problems =
        assertThrows(IllegalStateException.class, () -> ImageBuilder.main(args)).getMessage();
    assertTrue(problems.contains("a.pl:3: singleton variable X"), problems);
    assertTrue(problems.contains("lost/1 is declared but not defined"), problems);
    assertTrue(problems.contains("halt/0 is defined by both"), problems);
  }
}
