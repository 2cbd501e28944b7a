package dev.andiamo.lib.debug;

import dev.andiamo.engine.Query;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Halt;
import dev.andiamo.engine.debug.Action;
import dev.andiamo.engine.debug.Box;
import dev.andiamo.engine.debug.Debugger;
import dev.andiamo.engine.debug.Port;
import dev.andiamo.engine.debug.Viewer;
import dev.andiamo.engine.program.Link;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.engine.program.SourcePlace;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.lib.io.Streams;
import dev.andiamo.lib.text.Bindings;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.EnumSet;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Shows the debugger's ports on user_error, and obeys commands at those that are leashed. */
final class Dialogue implements Viewer {
  private static final int USUAL_DEPTH = 10;
  private static final int MOST_GOALS = 20;

  final Debugger debugger;

  /** The ports at which it asks. */
  final Set<Port> leashed = EnumSet.allOf(Port.class);

  private final SourceLines source = new SourceLines();
  private int maxDepth = USUAL_DEPTH;
  private @Nullable SourcePlace lastPlace;

  Dialogue(Program program) {
    debugger = new Debugger(program, this);
  }

  @Override
  public String text(Context w, Link link, long goal) {
    Procedure procedure = link.find();
    PrologModule home = procedure == null ? link.module : procedure.module();
    boolean isPlain = home.isLibrary() || home.atom() == Atoms.USER;
    long shown = withoutCompiledParts(w, goal);
    return written(w, isPlain ? shown : w.struct(Atoms.COLON, home.atom(), shown));
  }

  /** A clause that began before the debugger did may pass goals that the compiler has named. */
  private static long withoutCompiledParts(Context w, long goal) {
    long[] args = new long[Cell.arity(w.functor(goal))];
    boolean isChanged = false;
    for (int i = 0; i < args.length; i++) {
      args[i] = w.deref(w.arg(goal, i));
      long module =
          Cell.isCompound(args[i]) && w.functor(args[i]) == Atoms.COLON
              ? w.deref(w.arg(args[i], 0))
              : Atoms.NIL;
      if (Cell.isAtom(module) && w.name(module).startsWith("$")) {
        args[i] = w.atom("...");
        isChanged = true;
      }
    }
    return isChanged ? w.struct(w.functor(goal), args) : goal;
  }

  /**
   * Variables are named as in an answer, so that a transcript does not depend on where they live.
   */
  private String written(Context w, long term) {
    return Bindings.show(w, Atoms.NIL, w.cons(term, Atoms.NIL), maxDepth).replace(",\n", ", ");
  }

  @Override
  public Action show(Context w, Port port, Box box, OptionalLong ball) {
    Streams streams = Streams.of(w);
    String goal = port == Port.EXIT ? null : box.asCalled();
    goal = goal != null ? goal : text(w, box.link(), box.goal());
    streams.printError(preamble(w, port, box, ball));
    while (true) {
      String name = port.name().charAt(0) + port.name().substring(1).toLowerCase(Locale.ROOT);
      String line =
          (debugger.isSpied(box.link()) ? " * " : "   ") + name + ": (" + box.depth() + ") " + goal;
      if (!leashed.contains(port)) {
        streams.printError(line + "\n");
        return Action.CREEP;
      }
      Command command = CommandReader.ask(w, line + " ? ");
      if (command != null && command.action != null) {
        return command.action;
      } else if (command != null) {
        obey(w, command, box);
        goal =
            command == Command.WRITE || command == Command.PRINT
                ? text(w, box.link(), box.goal())
                : goal;
      }
    }
  }

  /**
   * The exception, and the source line of a goal that is entered unless that was the last shown.
   */
  private String preamble(Context w, Port port, Box box, OptionalLong ball) {
    if (ball.isPresent()) {
      return "% Thrown: " + written(w, ball.getAsLong()) + "\n";
    } else if (!port.leadsIn() && !debugger.isSpied(box.link())) {
      return "";
    }
    SourcePlace place = box.place();
    SourcePlace last = box.depth() == 1 && port == Port.CALL ? null : lastPlace;
    lastPlace = place == null ? last : place;
    return place == null || place.equals(last) ? "" : "% " + source.describe(place) + "\n";
  }

  private void obey(Context w, Command command, Box box) {
    Procedure procedure = box.link().find();
    switch (command) {
      case GOALS -> Streams.of(w).printError(goals(w, box));
      case HELP -> Streams.of(w).printError(Command.help());
      case SPY -> {
        if (procedure != null) {
          debugger.spies.add(procedure);
        }
      }
      case NOSPY -> debugger.spies.remove(procedure);
      case WRITE -> maxDepth = 0;
      case PRINT -> maxDepth = USUAL_DEPTH;
      case ABORT -> throw PrologError.ball(Query.ABORTED);
      case EXIT -> throw new Halt(1);
      default -> throw new IllegalArgumentException(command + " is the debugger's own");
    }
  }

  private String goals(Context w, Box innermost) {
    StringBuilder text = new StringBuilder();
    Box box = innermost;
    for (int count = 0; count < MOST_GOALS; count++) {
      SourcePlace place = box.place();
      text.append("     [")
          .append(box.depth())
          .append("] ")
          .append(text(w, box.link(), box.goal()));
      text.append(place == null ? "\n" : " at " + place.location() + "\n");
      Box parent = box.parent();
      if (parent == null) {
        box.callers()
            .lines()
            .lines()
            .skip(1)
            .forEach(line -> text.append("   ").append(line).append('\n'));
        return text.toString();
      }
      box = parent;
    }
    return text + "     and " + box.depth() + " more\n";
  }
}
