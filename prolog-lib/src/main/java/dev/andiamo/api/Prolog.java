package dev.andiamo.api;

import dev.andiamo.compiler.code.WamCode;
import dev.andiamo.compiler.read.SourceText;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.lib.Boot;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.runtime.Flags;
import dev.andiamo.lib.runtime.Predicates;
import dev.andiamo.lib.runtime.Reporter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A Prolog machine: a program, its memory, and the agents that run its goals.
 *
 * <pre>{@code
 * try (Prolog prolog = Prolog.create()) {
 *   prolog.consultText("parent(ann, bob). parent(ann, cy).");
 *   for (Answer answer : prolog.query("parent(P, Child)").bind("P", "ann")) {
 *     System.out.println(answer.get("Child").asString());
 *   }
 * }
 * }</pre>
 *
 * <p>Any number of threads may use one machine, and any number of queries may be open. They take
 * turns in the order of arrival. A turn is one load, or one search for the next answer, and it has
 * all the agents; no other query sees the database in the middle of it. Between two answers of a
 * query others may change the database, which it sees as it would see its own changes.
 *
 * <p>Machines share nothing. To run queries at the same time, use several.
 */
public final class Prolog implements AutoCloseable {
  private static final int MOST_LOAD_ERRORS = 100;

  private final Host host;
  private final AtomicLong texts = new AtomicLong();

  private Prolog(Host host) {
    this.host = host;
  }

  /**
   * Makes a machine with the defaults of {@link Builder}.
   *
   * @return a machine with an empty program
   */
  public static Prolog create() {
    return builder().build();
  }

  /**
   * Starts to describe a machine.
   *
   * @return a builder with the defaults
   */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Loads a file, in place of what an earlier load of it gave. Directives run; warnings go to the
   * error stream.
   *
   * @param file the source file
   * @throws PrologException if the file cannot be read, or for the first error in it, with later
   *     ones as suppressed exceptions. The rest of the file has been loaded
   * @throws HaltException if a directive halts
   */
  public void consult(Path file) {
    if (file.getFileSystem().equals(FileSystems.getDefault())) {
      load(query("'$query_load'(file(File))").bind("File", file.toAbsolutePath().toString()));
      return;
    }
    String name = file.toUri().toString();
    try {
      loadText(name, SourceText.decode(Files.readAllBytes(file)).text());
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  /**
   * Loads a resource, as {@link #consult} loads a file.
   *
   * @param owner the class whose {@link Class#getResourceAsStream} finds it
   * @param name relative to the package of {@code owner}, unless it starts with {@code /}
   */
  public void consultResource(Class<?> owner, String name) {
    String folder = "/" + owner.getPackageName().replace('.', '/');
    String path = name.startsWith("/") ? name : (folder.equals("/") ? "" : folder) + "/" + name;
    try (InputStream in = owner.getResourceAsStream(name)) {
      if (in == null) {
        throw unreadable("resource:" + path, null);
      }
      loadText("resource:" + path, SourceText.decode(in.readAllBytes()).text());
    } catch (IOException e) {
      throw unreadable("resource:" + path, e);
    }
  }

  /**
   * Loads Prolog source, as {@link #consult} loads a file. Each text counts as a file of its own.
   *
   * @param source clauses and directives
   */
  public void consultText(String source) {
    loadText("text" + texts.incrementAndGet(), source);
  }

  /**
   * Makes a query in the module {@code user}. Pass values with {@link Query#bind}, and never by
   * joining strings.
   *
   * @param goal Prolog text; the full stop is optional
   * @return the query, not yet started
   * @throws IllegalStateException if the machine is closed, or is running the caller
   */
  public Query query(String goal) {
    host.checkUsable();
    return new Query(host, new Request(Objects.requireNonNull(goal), null));
  }

  /**
   * Cancels the running query, closes the files that the program left open, and waits until all the
   * machine's threads have ended. Other open queries are dropped without running their cleanup
   * handlers. The streams given to the builder are flushed and stay open. Closing again does
   * nothing.
   *
   * @throws UncheckedIOException if some of the program's output could not be written
   */
  @Override
  public void close() {
    host.close();
  }

  private void loadText(String name, String source) {
    load(query("'$query_load'(text(Name, Text))").bind("Name", name).bind("Text", source));
  }

  private void load(Query load) {
    List<PrologException> errors = new ArrayList<>();
    Reporter.Listener collector =
        (kind, ball, text) -> {
          if (kind == Reporter.Kind.ERROR && errors.size() < MOST_LOAD_ERRORS) {
            errors.add(host.exception(ball, text));
          }
          return kind == Reporter.Kind.ERROR;
        };
    load.reportingTo(collector).first();
    if (!errors.isEmpty()) {
      PrologException first = errors.get(0);
      errors.subList(1, errors.size()).forEach(first::addSuppressed);
      // It was made on an agent's thread.
      first.fillInStackTrace();
      throw first;
    }
  }

  private static PrologException unreadable(String name, @Nullable IOException cause) {
    Term formal = Term.compound("existence_error", "source_sink", name);
    PrologException exception =
        new PrologException(
            Term.compound("error", formal, Term.variable()),
            name + (cause == null ? " does not exist" : " cannot be read"));
    exception.initCause(cause);
    return exception;
  }

  /** The settings of a machine. One builder can build any number of them. */
  public static final class Builder {
    private record Declared(Effect effect, JavaPredicate predicate) {}

    private final Map<Indicator, Declared> predicates = new LinkedHashMap<>();
    private int agents = Math.min(Flags.MAX_AGENTS, Runtime.getRuntime().availableProcessors());

    // Memory grows by copying, so the old array and the new must fit the heap side by side.
    private long memory = Math.min(2L << 30, Runtime.getRuntime().maxMemory() / 4);

    private InputStream input = System.in;
    private OutputStream output = System.out;
    private OutputStream error = System.err;

    private String dialect = "iso";

    private Builder() {}

    /**
     * Chooses how programs are read and run. A program may change it with {@code :-
     * expects_dialect(swi).}
     *
     * @param name {@code "iso"}, the default, or {@code "swi"} for programs written for SWI-Prolog
     * @return this builder
     * @throws IllegalArgumentException for any other name
     */
    public Builder dialect(String name) {
      if (!name.equals("iso") && !name.equals("swi")) {
        throw new IllegalArgumentException("the dialect must be iso or swi, not " + name);
      }
      dialect = name;
      return this;
    }

    /**
     * Sets the number of agents. Each is a daemon thread, started when it is first needed.
     *
     * @param count from 1 to 1,024; by default, the number of cores
     * @return this builder
     */
    public Builder agents(int count) {
      if (count < 1 || count > Flags.MAX_AGENTS) {
        throw new IllegalArgumentException(
            "agents must be from 1 to " + Flags.MAX_AGENTS + ", not " + count);
      }
      agents = count;
      return this;
    }

    /**
     * Limits the memory for the terms and stacks of all queries together, which is taken from the
     * Java heap as it is needed. A query that needs more gets {@code resource_error(memory)}.
     *
     * @param bytes from 1 MiB to 15 GiB; by default 2 GiB, or a quarter of the Java heap if less
     * @return this builder
     */
    public Builder memoryLimit(long bytes) {
      if (bytes < Boot.MIN_MEMORY || bytes > Boot.MAX_MEMORY) {
        throw new IllegalArgumentException(
            "the memory limit must be from 1 MiB to 15 GiB, not " + bytes + " bytes");
      }
      memory = bytes;
      return this;
    }

    /**
     * Sets {@code user_input}.
     *
     * @param stream read as UTF-8; by default {@link System#in}
     * @return this builder
     */
    public Builder input(InputStream stream) {
      input = Objects.requireNonNull(stream);
      return this;
    }

    /**
     * Sets {@code user_output}, which is flushed by the end of each turn.
     *
     * @param stream written as UTF-8; by default {@link System#out}
     * @return this builder
     */
    public Builder output(OutputStream stream) {
      output = Objects.requireNonNull(stream);
      return this;
    }

    /**
     * Sets {@code user_error}, which also gets warnings.
     *
     * @param stream written as UTF-8; by default {@link System#err}
     * @return this builder
     */
    public Builder error(OutputStream stream) {
      error = Objects.requireNonNull(stream);
      return this;
    }

    /**
     * Defines a predicate whose result depends on its arguments alone. It may run on several agents
     * at once, more than once for one call, and for goals that sequential Prolog would not reach,
     * so it must be thread-safe, have no effects, and end for any arguments.
     *
     * @param name its name in the module {@code user}
     * @param arity from 0 to 1,024
     * @param predicate its code
     * @return this builder
     */
    public Builder purePredicate(String name, int arity, JavaPredicate predicate) {
      return declare(name, arity, Effect.PURE, predicate);
    }

    /**
     * Defines a predicate that has effects or reads changing state. Its calls are those that
     * sequential Prolog would make, in that order and one at a time. Each sees what earlier ones
     * wrote, so it needs no locks.
     *
     * @param name its name in the module {@code user}
     * @param arity from 0 to 1,024
     * @param predicate its code
     * @return this builder
     */
    public Builder effectfulPredicate(String name, int arity, JavaPredicate predicate) {
      return declare(name, arity, Effect.ORDERED, predicate);
    }

    private Builder declare(String name, int arity, Effect effect, JavaPredicate predicate) {
      Indicator indicator = new Indicator(Objects.requireNonNull(name), arity);
      if (arity < 0 || arity > WamCode.MAX_ARITY) {
        throw new IllegalArgumentException(
            indicator + ": the arity must be from 0 to " + WamCode.MAX_ARITY);
      }
      Declared declared = new Declared(effect, Objects.requireNonNull(predicate));
      if (predicates.putIfAbsent(indicator, declared) != null) {
        throw new IllegalArgumentException(indicator + " is defined twice");
      }
      return this;
    }

    /**
     * Makes a machine.
     *
     * @return a machine whose program is the Java predicates alone
     * @throws IllegalArgumentException if one of them would replace a predicate that is reserved,
     *     as ISO's are
     */
    public Prolog build() {
      Settings settings = new Settings().agents(agents).memoryBytes(memory);
      Host host = new Host(Boot.machine(settings, input, output, error));
      host.machine.service(Flags.class).put("dialect_mode", new Atom(dialect));
      predicates.forEach((indicator, declared) -> define(host, indicator, declared));
      return new Prolog(host);
    }

    private static void define(Host host, Indicator name, Declared declared) {
      Machine machine = host.machine;
      if (Predicates.isReserved(machine.program(), name)) {
        throw new IllegalArgumentException(name + " is built in, and cannot be replaced");
      }
      machine
          .program()
          .user()
          .define(name.name(), name.arity())
          .setBuiltin(new JavaBuiltin(host, name.arity(), declared.predicate), declared.effect);
    }
  }
}
