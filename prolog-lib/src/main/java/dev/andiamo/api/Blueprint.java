package dev.andiamo.api;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Program;
import dev.andiamo.lib.Boot;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.runtime.Flags;
import dev.andiamo.lib.runtime.Predicates;
import dev.andiamo.lib.sandbox.Sandbox;
import java.io.IOException;
import java.io.InputStream;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a builder has been told. What it has not been told is decided by the JVM that builds, which
 * may be another.
 */
final class Blueprint {
  /** Their names, in lower case, are in the stored form. */
  enum Style {
    PURE,
    EFFECTFUL,
    RELATION
  }

  /** The code is a {@link JavaRelation} or else a {@link JavaPredicate}. */
  record Declared(Style style, Object code) {}

  record Limits(Duration time, long inferences) {}

  /** Outside a sandbox, programs may count on room for clauses beyond their memory limit. */
  private static final int CLAUSE_FACTOR = 4;

  private static final long LEAST_CLAUSE_BYTES = 64 << 20;

  final Map<Indicator, Declared> predicates = new LinkedHashMap<>();
  final List<String> programs = new ArrayList<>();
  String dialect = "iso";
  @Nullable Integer agents;
  @Nullable Long memory;
  @Nullable Long clauses;
  @Nullable Limits sandbox;
  @Nullable InputStream input;
  @Nullable OutputStream output;
  @Nullable OutputStream error;

  /** A machine with the Java predicates, and without the programs. */
  Host host() {
    Machine machine =
        Boot.machine(
            settings(),
            Objects.requireNonNullElse(input, System.in),
            Objects.requireNonNullElse(output, System.out),
            Objects.requireNonNullElse(error, System.err));
    machine.service(Flags.class).put("dialect_mode", new Atom(dialect));
    if (sandbox != null) {
      Sandbox.install(machine);
    }
    Host host = new Host(machine, sandbox);
    predicates.forEach((name, declared) -> define(host, name, declared));
    return host;
  }

  private Settings settings() {
    Runtime runtime = Runtime.getRuntime();
    // Memory grows by copying, so the old array and the new must fit the heap side by side.
    long bytes = memory != null ? memory : Math.min(2L << 30, runtime.maxMemory() / 4);
    Settings settings =
        new Settings()
            .agents(
                agents != null ? agents : Math.min(Flags.MAX_AGENTS, runtime.availableProcessors()))
            .memoryBytes(bytes)
            .sandboxed(sandbox != null);
    if (clauses != null) {
      settings.clauseBytes(clauses);
    } else if (sandbox != null) {
      settings.clauseBytes(bytes);
    } else if (memory != null) {
      settings.clauseBytes(Math.max(LEAST_CLAUSE_BYTES, CLAUSE_FACTOR * bytes));
    }
    return settings;
  }

  private static void define(Host host, Indicator name, Declared declared) {
    Program program = host.machine.program();
    if (Predicates.isReserved(program, name)) {
      throw new IllegalArgumentException(name + " is built in, and cannot be replaced");
    }
    Procedure procedure = program.user().define(name.name(), name.arity());
    if (declared.style == Style.RELATION) {
      host.relations.define(procedure, (JavaRelation) declared.code);
    } else {
      procedure.setBuiltin(
          new JavaBuiltin(host, name.arity(), (JavaPredicate) declared.code),
          declared.style == Style.PURE ? Effect.PURE : Effect.ORDERED);
    }
  }

  // The stored form.

  List<Term> options() throws NotSerializableException {
    if (input != null || output != null || error != null) {
      throw new NotSerializableException(
          "a builder's streams cannot be stored: set them after reading it");
    }
    List<Term> options = new ArrayList<>();
    addOption(options, "dialect", dialect);
    addOption(options, "agents", agents);
    addOption(options, "memory_limit", memory);
    addOption(options, "clause_limit", clauses);
    if (sandbox != null) {
      options.add(
          Term.compound(
              "sandbox", sandbox.time.getSeconds(), sandbox.time.getNano(), sandbox.inferences));
    }
    programs.forEach(source -> addOption(options, "program", source));
    predicates.forEach(
        (name, declared) ->
            options.add(Term.compound("predicate", declared.style, name.name(), name.arity())));
    return options;
  }

  private static void addOption(List<Term> options, String name, @Nullable Object value) {
    if (value != null) {
      options.add(Term.compound(name, value));
    }
  }

  void writePredicates(ObjectOutputStream out) throws IOException {
    for (Map.Entry<Indicator, Declared> each : predicates.entrySet()) {
      if (!(each.getValue().code instanceof Serializable)) {
        throw new NotSerializableException(
            "the code of "
                + each.getKey()
                + " is not Serializable; cast a lambda as in (JavaPredicate & Serializable)");
      }
      out.writeObject(each.getValue().code);
    }
  }

  /** Tells a new builder the same, so that it makes its checks. No option is passed over. */
  static Prolog.Builder read(Term options, ObjectInputStream in)
      throws IOException, ClassNotFoundException {
    Prolog.Builder builder = Prolog.builder();
    for (Term each : options.asList()) {
      Term.Compound option = (Term.Compound) each;
      Term first = option.argument(0);
      switch (option.name() + "/" + option.arity()) {
        case "dialect/1" -> builder.dialect(first.asString());
        case "agents/1" -> builder.agents(first.asInt());
        case "memory_limit/1" -> builder.memoryLimit(first.asLong());
        case "clause_limit/1" -> builder.clauseLimit(first.asLong());
        case "sandbox/3" ->
            builder.sandbox(
                Duration.ofSeconds(first.asLong(), option.argument(1).asInt()),
                option.argument(2).asLong());
        case "program/1" -> builder.program(first.asString());
        case "predicate/3" -> readPredicate(builder, option, in.readObject());
        default ->
            throw new InvalidObjectException(
                "this release has no option " + Conversions.brief(option));
      }
    }
    return builder;
  }

  private static void readPredicate(
      Prolog.Builder builder, Term.Compound option, @Nullable Object code)
      throws InvalidObjectException {
    Style style = option.argument(0).as(Style.class);
    if (code == null
        || !(style == Style.RELATION ? JavaRelation.class : JavaPredicate.class).isInstance(code)) {
      throw Stored.bypassed();
    }
    builder.declare(option.argument(1).asString(), option.argument(2).asInt(), style, code);
  }
}
