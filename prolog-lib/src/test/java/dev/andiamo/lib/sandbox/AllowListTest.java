package dev.andiamo.lib.sandbox;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.andiamo.compiler.read.Operators;
import dev.andiamo.compiler.read.TermReader;
import dev.andiamo.compiler.term.*;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.Query;
import dev.andiamo.engine.Uncaught;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.lib.Boot;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.image.Export;
import dev.andiamo.lib.image.LibraryAutoloader;
import dev.andiamo.lib.image.LibraryImage;
import dev.andiamo.lib.write.TermWriter;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.*;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Goes through every predicate that there is, so a new one is covered without being named here. */
class AllowListTest {
  private final Machine machine =
      Boot.machine(
          new Settings().agents(1).memoryBytes(32 << 20).sandboxed(true),
          InputStream.nullInputStream(),
          OutputStream.nullOutputStream(),
          OutputStream.nullOutputStream());
  private final Program program = machine.program();

  /** By name, those of the engine, the topics and the library's modules. */
  private final SortedMap<Indicator, Procedure> registered = new TreeMap<>();

  private final Set<String> libraries = new TreeSet<>();

  AllowListTest() {
    program.system().define("added_today", 1).setBuiltin((w, args) -> true, Effect.PURE);
    program.system().procedures().forEach(each -> registered.put(Indicator.of(each), each));
    for (Export export : LibraryImage.shared().exports()) {
      registered.put(export.indicator(), program.system().resolve(export.name(), export.arity()));
      if (export.effect() == null) {
        libraries.add(export.origin());
      }
    }
    LibraryImage.shared()
        .exportsOnRequest()
        .forEach(
            (library, exports) -> {
              libraries.add(library);
              for (Indicator export : exports) {
                registered.put(
                    export,
                    LibraryAutoloader.module(program, library).own(export.name(), export.arity()));
                program.user().importProcedure(registered.get(export));
              }
            });
    Sandbox.install(machine);
  }

  @AfterEach
  void close() {
    machine.close();
  }

  private static Term goal(Indicator name, Term argument) {
    Term[] arguments = new Term[name.arity()];
    Arrays.setAll(arguments, i -> argument != null ? argument : new Var("_"));
    return arguments.length == 0 ? new Atom(name.name()) : new Struct(name.name(), arguments);
  }

  private static Term in(String module, Term goal) {
    return new Struct(":", new Atom(module), goal);
  }

  private static String text(Term term) {
    return TermWriter.quoted(term, Operators.standard(), 30);
  }

  /** The formal part of the error. */
  private String outcome(Term goal) {
    try (Query query = machine.query(goal)) {
      return query.next() ? "true" : "false";
    } catch (Uncaught e) {
      return text(e.ball().is("error", 2) ? ((Struct) e.ball()).arg(0) : e.ball());
    }
  }

  private void isRefused(Indicator name, Term goal) {
    assertEquals(
        text(
            new Struct("permission_error", new Atom("call"), new Atom("sandboxed"), name.toTerm())),
        outcome(goal),
        text(goal));
  }

  @Test
  void whatIsNotOnTheListIsRefused() {
    Set<Indicator> others = new TreeSet<>(registered.keySet());
    others.removeAll(AllowList.FOR_PROGRAMS);
    assertTrue(others.size() > 500 && others.contains(new Indicator("added_today", 1)));
    int number = 0;
    for (Indicator name : others) {
      Term goal = goal(name, null);
      for (String module : List.of("user", "system", "lists", "$load")) {
        isRefused(name, in(module, goal));
      }
      Atom head = new Atom("compiled" + number++);
      program
          .user()
          .define(head.name(), 0)
          .addClause(new Struct(":-", head, in("system", goal)), null);
      isRefused(name, head);
    }
  }

  @Test
  void theLibraryItselfHasOnlyTheJavaCodeThatIsListed() {
    registered.forEach(
        (name, procedure) -> {
          boolean isJava = procedure.effect() != null || procedure.isControl();
          if (isJava
              && !AllowList.FOR_PROGRAMS.contains(name)
              && !AllowList.FOR_LIBRARY.contains(name)) {
            isRefused(name, in(program.homeName("load"), goal(name, null)));
          }
        });
    Term file = new Struct("$load_file", new Atom("no such file"));
    assertEquals(
        "permission_error(load,sandboxed,user)", outcome(in(program.homeName("load"), file)));
  }

  @Test
  void noHelperOfTheLibraryCanBeNamed() {
    int helpers = 0;
    for (String library : libraries) {
      for (Procedure helper : LibraryAutoloader.module(program, library).procedures()) {
        if (!registered.containsKey(Indicator.of(helper))) {
          helpers++;
          for (String module : List.of(library, "$" + library)) {
            String outcome = outcome(in(module, goal(Indicator.of(helper), null)));
            assertTrue(
                outcome.startsWith("existence_error(procedure,"),
                helper.indicator() + ": " + outcome);
          }
        }
      }
    }
    assertTrue(helpers > 500);
  }

  @Test
  void theListsNameOnlyWhatThereIs() {
    Set<Indicator> stale = new TreeSet<>(AllowList.FOR_PROGRAMS);
    stale.addAll(AllowList.FOR_LIBRARY);
    stale.removeAll(registered.keySet());
    assertEquals(Set.of(), stale);
  }

  /**
   * A program that learnt the name of a library's module, or had a goal called there, would be past
   * the first wall.
   */
  @Test
  void nothingAllowedShowsALibrarysModuleOrCallsAGoalInIt() {
    List<String> faults = new ArrayList<>();
    program.user().define("sprung", 0).setBuiltin((w, args) -> faults.add("called"), Effect.PURE);
    for (int arity = 0; arity < 16; arity++) {
      // Every module of the library sees this one, and no other module does.
      Term head = goal(new Indicator("canary", arity), null);
      program
          .system()
          .define("canary", arity)
          .addClause(new Struct(":-", head, in("user", new Atom("sprung"))), null);
    }
    assertEquals("true", outcome(in(program.homeName("load"), new Atom("canary"))));
    assertEquals("called", faults.remove(0));
    String secret = program.homeName("").substring(1);
    List<Term> samples = new ArrayList<>();
    TermReader.parseAll(
            "_. canary. _:canary. user:canary. [_]>>canary. f(canary, canary). canary^canary. 1. [canary]. [a-canary]. canary(x). (canary, 1). true. [].",
            Operators.standard())
        .forEach(read -> samples.add(read.term()));
    Random random = new Random(1);
    int rounds = Boolean.getBoolean("andiamo.long") ? 400 : 6;
    for (Indicator name : new TreeSet<>(AllowList.FOR_PROGRAMS)) {
      for (int round = 0; round < rounds && name.arity() > 0; round++) {
        Term[] arguments = new Term[name.arity()];
        int same = round;
        Arrays.setAll(
            arguments, i -> samples.get(same < 3 ? same : random.nextInt(samples.size())));
        Struct goal = new Struct(name.name(), arguments);
        Var shown = new Var("Shown");
        Var ball = new Var("Ball");
        Var goals = new Var("Goals");
        Term limited = new Struct("call_with_inference_limit", goal, Int.of(2000), new Var("_"));
        Term probe =
            new Struct(
                ",",
                new Struct("catch", limited, ball, Atom.TRUE),
                new Struct("copy_term", new Struct("-", goal, ball), shown, goals));
        int before = faults.size();
        try (Query query = machine.query(probe)) {
          if (query.next()
              && text(new Struct("-", query.value(shown), query.value(goals))).contains(secret)) {
            faults.add("shown");
          }
        } catch (Uncaught e) {
          assertTrue(text(e.ball()).contains("acyclic_term"), text(goal) + ": " + text(e.ball()));
        }
        if (faults.size() > before) {
          faults.add("by " + text(goal) + "\n");
        }
        machine.service(Sandbox.class).endTurn();
      }
    }
    assertEquals(List.of(), faults);
  }
}
