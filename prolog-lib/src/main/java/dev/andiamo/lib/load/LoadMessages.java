package dev.andiamo.lib.load;

import dev.andiamo.compiler.read.SyntaxError;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.backtrace.Backtrace;
import dev.andiamo.engine.config.Dialect;
import dev.andiamo.lib.base.Terms;
import dev.andiamo.lib.runtime.Messages;
import dev.andiamo.lib.runtime.Place;
import dev.andiamo.lib.runtime.Reporter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The errors and warnings of one load. What only follows from an earlier error is left unsaid. */
final class LoadMessages {
  /** A file that is not Prolog at all should not fill the screen. */
  private static final int MOST_SYNTAX_ERRORS_SHOWN = 100;

  private record Message(Reporter.Kind kind, Term term, String sentence, String text) {}

  private final Machine machine;
  private final Reporter reporter;

  /** The missing features that have been named, by this load and by those around it. */
  private final Set<String> named;

  /** Those that message_hook/3 has yet to see. Only in the swi dialect does it see any. */
  private final Deque<Message> waiting = new ArrayDeque<>();

  private boolean mayWait = true;
  private int syntaxErrors;

  /** A library that could not be loaded, and whose operators the text may use. */
  private @Nullable Term missingLibrary;

  LoadMessages(Machine machine, @Nullable LoadMessages outer) {
    this.machine = machine;
    this.reporter = machine.service(Reporter.class);
    this.named = outer == null ? new HashSet<>() : outer.named;
  }

  void warn(Term message, String sentence, Place place) {
    offer(new Message(Reporter.Kind.WARNING, message, sentence, place.before(sentence)));
  }

  /** Reports an exception, which the hook has seen already. */
  void exception(Term ball, Place place, Backtrace backtrace) {
    Term formal = ball.is("error", 2) ? Terms.arg(ball, 0) : ball;
    if (formal.is("unsupported", 1) && Terms.arg(formal, 0) instanceof Atom feature) {
      if (feature.is("chr", 0)) {
        // Every rule of CHR is a syntax error.
        syntaxErrors = MOST_SYNTAX_ERRORS_SHOWN + 1;
      }
      if (!named.add(feature.name())) {
        return;
      }
    } else if (formal.is("existence_error", 2) && Terms.arg(formal, 1).is("library", 1)) {
      missingLibrary = Terms.arg(formal, 1);
    }
    reporter.loadError(ball, place.around(Messages.describe(machine, ball)) + backtrace.lines());
  }

  void syntaxError(SyntaxError e, Place place) {
    String cause = e.message();
    if (cause.endsWith("not supported yet") && !named.add("constraints")) {
      return;
    } else if (cause.equals(SyntaxError.DICTS) && !named.add("dicts")) {
      return;
    } else if (++syntaxErrors > MOST_SYNTAX_ERRORS_SHOWN) {
      if (syntaxErrors == MOST_SYNTAX_ERRORS_SHOWN + 1) {
        error("There are more syntax errors from here on, which are not shown", place);
      }
      return;
    } else if (missingLibrary != null) {
      syntaxErrors = MOST_SYNTAX_ERRORS_SHOWN + 1;
      cause +=
          "\n  The operators of "
              + Messages.show(machine, missingLibrary)
              + " may be lacking, so this file's other syntax errors are not shown";
    }
    error(new Struct("syntax_error", new Atom(cause)), place);
  }

  void error(String sentence, Place place) {
    error(new Struct("load_error", new Atom(sentence)), place);
  }

  private void error(Term formal, Place place) {
    String sentence = Messages.describe(machine, new Struct("error", formal, new Var("_")));
    Term where =
        new Struct(
            "file",
            new Atom(place.file()),
            Int.of(place.line()),
            Int.of(place.column()),
            Int.of(0));
    Term ball = new Struct("error", formal, where);
    offer(new Message(Reporter.Kind.ERROR, ball, sentence, place.around(sentence)));
  }

  private void offer(Message message) {
    if (mayWait
        && machine.dialect() == Dialect.SWI
        && Load.hasClauses(machine.program().user().own("message_hook", 3))) {
      waiting.add(message);
    } else {
      print(message);
    }
  }

  private void print(Message message) {
    if (message.kind == Reporter.Kind.ERROR) {
      reporter.loadError(message.term, message.text);
    } else {
      reporter.report(message.kind, message.term, message.text);
    }
  }

  /** {@code '$message'(Kind, Term, Sentence)} for the hook, if one waits; then {@link #settle}. */
  @Nullable Term forHook() {
    Message next = waiting.peek();
    if (next == null) {
      return null;
    }
    Atom kind = new Atom(next.kind == Reporter.Kind.ERROR ? "error" : "warning");
    return new Struct("$message", kind, next.term, new Atom(next.sentence));
  }

  void settle(boolean print) {
    Message next = waiting.poll();
    if (next != null && print) {
      print(next);
    }
  }

  /** The loop that runs the hook is over. */
  void stopWaiting() {
    mayWait = false;
    while (!waiting.isEmpty()) {
      settle(true);
    }
  }
}
