package dev.andiamo.api;

import dev.andiamo.compiler.code.WamCode;
import dev.andiamo.compiler.read.SourceText;
import dev.andiamo.lib.Boot;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.load.Loader;
import dev.andiamo.lib.load.SourceFiles;
import dev.andiamo.lib.runtime.Flags;
import java.io.IOException;
import java.io.InputStream;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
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
 * <p>Any number of threads may use one machine, and any number of queries may be open. Those that
 * only read run at the same time, each on its caller's thread. One that changes something gets a
 * turn: one load, or one search for the next answer, which no other query sees half done. Between
 * two answers of a query others may change the database, which it sees as it would see its own
 * changes.
 *
 * <p>Machines share nothing.
 */
public final class Prolog implements AutoCloseable {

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
   * @param file the source file; only if there is none of that name are {@code .pl} and its kin
   *     tried
   * @throws PrologException if the file cannot be read, or for the first error in it, with later
   *     ones as suppressed exceptions. The rest of the file has been loaded
   * @throws HaltException if a directive halts
   */
  public void consult(Path file) {
    boolean isPlain = file.getFileSystem().equals(FileSystems.getDefault());
    String name = isPlain ? SourceFiles.named(file).toString() : file.toUri().toString();
    // A sandboxed machine opens no file.
    if (isPlain && !host.machine.program().isSandboxed()) {
      load(loading("file(Name)").bind("Name", name));
      return;
    }
    try {
      loadText(name, SourceText.decode(Files.readAllBytes(isPlain ? Path.of(name) : file)).text());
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
   * Reads a goal once, to be run many times.
   *
   * @param goal Prolog text, as for {@link #query}
   * @return what makes queries of it
   * @throws PrologException for a syntax error
   */
  public PreparedQuery prepare(String goal) {
    return host.prepare(Objects.requireNonNull(goal));
  }

  /**
   * Loads a named set of rules in place of the set that had this name, all or nothing. Queries that
   * have begun go on with the rules that they began with.
   *
   * @param name any text; messages call the set {@code rules:name}
   * @param source clauses and directives
   * @throws PrologException for the first error, with later ones as suppressed exceptions. A
   *     directive that fails is an error, and so is defining a predicate of another source. Nothing
   *     has changed
   * @throws HaltException if a directive halts. Nothing has changed
   */
  public void load(String name, String source) {
    loadRules(name, source, null);
  }

  /**
   * The same under a time limit.
   *
   * @param name any text
   * @param source clauses and directives
   * @param limit for the wait for its turn and the load together
   * @throws TimeLimitException at the limit. Nothing has changed
   */
  public void load(String name, String source, Duration limit) {
    loadRules(name, source, Objects.requireNonNull(limit));
  }

  /**
   * Removes a named set of rules. Queries that have begun go on with it.
   *
   * @param name that of {@link #load}
   * @return whether there was such a set
   */
  public boolean unload(String name) {
    return unloadRules(name, null);
  }

  /**
   * The same under a time limit.
   *
   * @param name that of {@link #load}
   * @param limit for the wait for its turn
   * @return whether there was such a set
   * @throws TimeLimitException at the limit. Nothing has changed
   */
  public boolean unload(String name, Duration limit) {
    return unloadRules(name, Objects.requireNonNull(limit));
  }

  /**
   * Adds facts as {@code assertz/1} would, in one turn, all or nothing.
   *
   * @param facts atoms and compound terms, converted as by {@link Term#of}
   * @return how many there were
   * @throws IllegalArgumentException if one is not a fact. A rule is not, so data cannot become
   *     code
   * @throws PrologException if one belongs to a static predicate, or memory runs out
   */
  public int addFacts(Iterable<?> facts) {
    Facts all = new Facts();
    for (Object fact : facts) {
      all.add(Conversions.inner(fact));
    }
    return all.assertIn(host);
  }

  /**
   * The same for facts that have one name.
   *
   * @param name that of the predicate
   * @param rows the arguments of each fact
   * @return how many there were
   */
  public int addFacts(String name, Iterable<? extends List<?>> rows) {
    Facts all = new Facts();
    for (List<?> row : rows) {
      all.addRow(name, row);
    }
    return all.assertIn(host);
  }

  /**
   * Cancels the running queries, closes the files that the program left open, and waits until all
   * the machine's threads have ended. Other open queries are dropped without running their cleanup
   * handlers. The streams given to the builder are flushed and stay open. Closing again does
   * nothing.
   *
   * @throws UncheckedIOException if some of the program's output could not be written
   */
  @Override
  public void close() {
    host.close();
  }

  private void loadRules(String name, String source, @Nullable Duration limit) {
    Request request = Request.ofSystem(host, "'$query_load'(text(Name, Text))");
    request.bind("Name", Conversions.inner(sourceOf(name)));
    request.bind("Text", Conversions.inner(source));
    new Transaction(host, limit).run(request);
  }

  private boolean unloadRules(String name, @Nullable Duration limit) {
    String source = sourceOf(name);
    boolean[] wasLoaded = {false};
    new Transaction(host, limit).run(w -> wasLoaded[0] = w.service(Loader.class).unload(source));
    return wasLoaded[0];
  }

  private static String sourceOf(String name) {
    return "rules:" + Objects.requireNonNull(name);
  }

  private void loadText(String name, String source) {
    load(loading("text(Name, Text)").bind("Name", name).bind("Text", source));
  }

  private Query loading(String origin) {
    host.checkUsable();
    return new Query(host, Request.ofSystem(host, "'$query_load'(" + origin + ")"));
  }

  private void load(Query load) {
    LoadErrors errors = new LoadErrors(host, false);
    load.reportingTo(errors).first();
    errors.throwFirst();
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

  /**
   * The description of a machine. One builder can build any number of them.
   *
   * <p>It is serializable, in a form that later releases will read, if it has been given no streams
   * and its Java predicates are serializable. Defaults are those of the JVM that builds.
   */
  public static final class Builder implements Serializable {
    private static final long serialVersionUID = 1L;

    private final transient Blueprint blueprint = new Blueprint();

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
      blueprint.dialect = name;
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
      blueprint.agents = count;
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
      blueprint.memory = bytes;
      return this;
    }

    /**
     * Limits the memory for the clauses that a program asserts, and in a {@linkplain #sandbox
     * sandbox} for those that it loads too. One more gets {@code resource_error(clauses)}.
     *
     * @param bytes at least 1 MiB. By default, in a sandbox, the memory limit; elsewhere four times
     *     a {@link #memoryLimit} that has been set, and at least 64 MiB; and else what the Java
     *     heap has room for
     * @return this builder
     */
    public Builder clauseLimit(long bytes) {
      if (bytes < Boot.MIN_MEMORY) {
        throw new IllegalArgumentException(
            "the clause limit must be at least 1 MiB, not " + bytes + " bytes");
      }
      blueprint.clauses = bytes;
      return this;
    }

    /**
     * Makes the machine one for rules that are not trusted. Its loads and queries may call only
     * their own predicates, the host's, and built-ins from a list, none of which reaches files,
     * input or the environment; any other raises {@code permission_error(call, sandboxed,
     * Name/Arity)}. Changes to operators and flags end with the load or the answer that made them.
     *
     * @param timeLimit for each load, and for each query that has no {@link Query#timeLimit}
     * @param inferenceLimit the calls that one load or query may make, or {@link Long#MAX_VALUE}
     *     for any number. At the limit it ends with {@code resource_error(inferences)}, which
     *     {@code catch/3} cannot stop. Under a limit a query runs on one agent, so that its count
     *     is always the same
     * @return this builder
     * @throws IllegalArgumentException unless both are more than zero
     */
    public Builder sandbox(Duration timeLimit, long inferenceLimit) {
      if (timeLimit.isNegative() || timeLimit.isZero() || inferenceLimit <= 0) {
        throw new IllegalArgumentException(
            "the limits of a sandbox must be more than zero: " + timeLimit + ", " + inferenceLimit);
      }
      blueprint.sandbox = new Blueprint.Limits(timeLimit, inferenceLimit);
      return this;
    }

    /**
     * Adds a text that each machine loads as it is built, as by {@link Prolog#consultText}.
     *
     * @param source clauses and directives
     * @return this builder
     */
    public Builder program(String source) {
      blueprint.programs.add(Objects.requireNonNull(source));
      return this;
    }

    /**
     * Sets {@code user_input}.
     *
     * @param stream read as UTF-8; by default {@link System#in}
     * @return this builder
     */
    public Builder input(InputStream stream) {
      blueprint.input = Objects.requireNonNull(stream);
      return this;
    }

    /**
     * Sets {@code user_output}, which is flushed by the end of each turn.
     *
     * @param stream written as UTF-8; by default {@link System#out}
     * @return this builder
     */
    public Builder output(OutputStream stream) {
      blueprint.output = Objects.requireNonNull(stream);
      return this;
    }

    /**
     * Sets {@code user_error}, which also gets warnings.
     *
     * @param stream written as UTF-8; by default {@link System#err}
     * @return this builder
     */
    public Builder error(OutputStream stream) {
      blueprint.error = Objects.requireNonNull(stream);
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
      return declare(name, arity, Blueprint.Style.PURE, predicate);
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
      return declare(name, arity, Blueprint.Style.EFFECTFUL, predicate);
    }

    /**
     * Defines a predicate with any number of answers. Within a query it is called, and asked for
     * each answer, just as in sequential Prolog. But it is for reading: several queries may call it
     * at once, and one that comes to change the machine may start again.
     *
     * @param name its name in the module {@code user}
     * @param arity from 0 to 1,024
     * @param relation its code
     * @return this builder
     */
    public Builder relation(String name, int arity, JavaRelation relation) {
      return declare(name, arity, Blueprint.Style.RELATION, relation);
    }

    Builder declare(String name, int arity, Blueprint.Style style, Object code) {
      Indicator indicator = new Indicator(Objects.requireNonNull(name), arity);
      if (arity < 0 || arity > WamCode.MAX_ARITY) {
        throw new IllegalArgumentException(
            indicator + ": the arity must be from 0 to " + WamCode.MAX_ARITY);
      }
      Blueprint.Declared declared = new Blueprint.Declared(style, Objects.requireNonNull(code));
      if (blueprint.predicates.putIfAbsent(indicator, declared) != null) {
        throw new IllegalArgumentException(indicator + " is defined twice");
      }
      return this;
    }

    /**
     * Makes a machine.
     *
     * @return a machine with the Java predicates and the {@linkplain #program programs}
     * @throws IllegalArgumentException if a predicate would replace one that is reserved, as ISO's
     *     are
     * @throws PrologException for the first error in a program
     */
    public Prolog build() {
      Prolog prolog = new Prolog(blueprint.host());
      try {
        blueprint.programs.forEach(prolog::consultText);
      } catch (RuntimeException e) {
        prolog.close();
        throw e;
      }
      return prolog;
    }

    private Object writeReplace() {
      return new Stored(blueprint);
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
      throw Stored.bypassed();
    }
  }
}
