package dev.andiamo.lib.load;

import dev.andiamo.compiler.read.SourceText;
import dev.andiamo.compiler.read.StringSource;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.Query;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.control.Throws;
import dev.andiamo.engine.program.Program;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Terms;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.lib.io.Streams;
import dev.andiamo.lib.runtime.Flags;
import dev.andiamo.lib.runtime.Messages;
import dev.andiamo.lib.runtime.Reporter;
import dev.andiamo.stacksets.Atoms;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The steps of the loop in load.pl. */
public final class LoadBuiltins implements Topic {
  @Override
  public void register(Registry r) {
    r.add("$source_path", 2, Effect.ORDERED, LoadBuiltins::sourcePath);
    r.add("$sources", 1, Effect.ORDERED, LoadBuiltins::sources);
    r.add("$source_state", 3, Effect.ORDERED, LoadBuiltins::sourceState);
    r.add("$load_open", 2, Effect.REWRITES, LoadBuiltins::open);
    r.add("$load_next", 3, Effect.REWRITES, LoadBuiltins::next);
    r.add("$load_clause", 2, Effect.REWRITES, LoadBuiltins::clause);
    r.add("$load_offered", 0, Effect.REWRITES, LoadBuiltins::offered);
    r.add("$expansion_hooks", 3, Effect.ORDERED, LoadBuiltins::hooks);
    r.add("$load_include", 1, Effect.ORDERED, LoadBuiltins::include);
    r.add("$load_take_branch", 0, Effect.ORDERED, LoadBuiltins::takeBranch);
    r.add("$load_finish", 0, Effect.REWRITES, LoadBuiltins::finish);
    r.add("$load_defer", 1, Effect.ORDERED, LoadBuiltins::defer);
    r.add("$load_deferred", 1, Effect.ORDERED, LoadBuiltins::deferred);
    r.add("$load_close", 0, Effect.REWRITES, LoadBuiltins::close);
    r.add("$load_error", 1, Effect.ORDERED, LoadBuiltins::error);
    r.add("$load_message", 1, Effect.ORDERED, LoadBuiltins::message);
    r.add("$has_message_hooks", 0, Effect.ORDERED, LoadBuiltins::hasMessageHooks);
    r.add("$load_encoding", 1, Effect.ORDERED, LoadBuiltins::encoding);
    r.add("$load_failed", 2, Effect.ORDERED, LoadBuiltins::failed);
    r.add("$load_module", 1, Effect.ORDERED, LoadBuiltins::currentModule);
    r.add("$load_context", 2, Effect.ORDERED, LoadBuiltins::context);
  }

  static Loader loader(Context w) {
    return w.service(Loader.class);
  }

  static Load load(Context w) {
    Load load = loader(w).current(Query.of(w));
    if (load == null) {
      throw Problems.loadError("This is a directive: it works only in a text that is being loaded");
    }
    return load;
  }

  static PrologModule module(Context w, long name) {
    return Program.of(w).module(Args.atom(w, name));
  }

  /** {@code '$source_path'(+Specification, -Path)}. */
  private static boolean sourcePath(Context w, long[] args) {
    return w.unify(args[1], w.atom(loader(w).find(Query.of(w), w.detach(args[0])).toString()));
  }

  /** {@code '$sources'(-Files)}: a list of {@code Context:Path}. */
  private static boolean sources(Context w, long[] args) {
    List<Term> files = new ArrayList<>();
    for (Source source : loader(w).sources()) {
      if (source.isFile()) {
        files.add(new Struct(":", new Atom(source.context.name()), new Atom(source.name)));
      }
    }
    return Terms.unify(w, args[0], Struct.list(files, Atom.NIL));
  }

  /** {@code '$source_state'(+Name, +Context, -State)}: new, changed or current. */
  private static boolean sourceState(Context w, long[] args) {
    Source source = loader(w).source(Args.atom(w, args[0]), module(w, args[1]));
    String state = source == null ? "new" : source.hasChanged() ? "changed" : "current";
    return w.unify(args[2], w.atom(state));
  }

  /** {@code '$load_open'(+Origin, +Context)}: file(Path), text(Name, Atom), stream(Name, S). */
  private static boolean open(Context w, long[] args) {
    Loader loader = loader(w);
    long origin = Args.callable(w, args[0]);
    String name = Args.atom(w, w.arg(origin, 0));
    Text text =
        switch (w.name(w.functor(origin))) {
          case "file" -> loader.text(w, Path.of(name));
          case "stream" -> loader.text(name, Streams.input(w, w.arg(origin, 1)));
          default -> loader.text(name, asInFile(Args.text(w, w.arg(origin, 1))));
        };
    loader.open(Query.of(w), text, module(w, args[1]));
    return true;
  }

  /** Text from Java may have a byte-order mark and any kind of line end, as a file may. */
  private static StringSource asInFile(String text) {
    return new StringSource(SourceText.decode(text.getBytes(StandardCharsets.UTF_8)).text());
  }

  /** {@code '$load_next'(-Module, -Term, -IsOffered)}; fails at the end. */
  private static boolean next(Context w, long[] args) {
    Load load = load(w);
    Term term = load.next(w);
    return term != null
        && w.unify(args[0], w.atom(load.module().name()))
        && Terms.unify(w, args[1], term)
        && w.unify(args[2], load.isOffered(term) ? Atoms.TRUE : Atoms.NIL);
  }

  private static boolean offered(Context w, long[] args) {
    load(w).addOffered();
    return true;
  }

  /** {@code '$expansion_hooks'(+Module, +Name, -Modules)}. */
  private static boolean hooks(Context w, long[] args) {
    return w.unify(args[2], Load.hooks(w, module(w, args[0]), Args.atom(w, args[1])));
  }

  /** {@code '$load_clause'(+Module, +Clause)}. */
  private static boolean clause(Context w, long[] args) {
    Load load = load(w);
    load.definitions.prologHasRun();
    load.add(module(w, args[0]), w.detach(args[1]));
    return true;
  }

  private static boolean include(Context w, long[] args) {
    Load load = load(w);
    Path file = Path.of(Args.atom(w, args[0]));
    load.include(loader(w).text(w, file));
    load.source.noteRead(file);
    return true;
  }

  private static boolean takeBranch(Context w, long[] args) {
    load(w).text().conditions.take();
    return true;
  }

  private static boolean finish(Context w, long[] args) {
    load(w).finishReading(true);
    return true;
  }

  /** Keeps a goal for when the text has been read; fails if none is being read. */
  private static boolean defer(Context w, long[] args) {
    Load load = loader(w).current(Query.of(w));
    if (load == null || !load.isReading()) {
      return false;
    }
    load.addInitialization(w.detach(args[0]));
    return true;
  }

  private static boolean deferred(Context w, long[] args) {
    Term goal = load(w).nextInitialization();
    return goal != null && Terms.unify(w, args[0], goal);
  }

  private static boolean close(Context w, long[] args) {
    if (loader(w).current(Query.of(w)) != null) {
      loader(w).close();
    }
    return true;
  }

  private static boolean error(Context w, long[] args) {
    load(w).report(MessageBuiltins.detach(w, args[0]), Throws.take(w));
    return true;
  }

  /** {@code '$load_message'(+Print)} ends the hook's turn with a message. */
  private static boolean message(Context w, long[] args) {
    load(w).messages.settle(Args.bool(w, args[0]));
    return true;
  }

  private static boolean hasMessageHooks(Context w, long[] args) {
    return loader(w).hasMessageHooks();
  }

  private static boolean encoding(Context w, long[] args) {
    Charset charset = SourceText.charset(Args.atom(w, args[0]));
    if (charset == null) {
      throw Terms.domainError("encoding", w.detach(args[0]));
    }
    load(w).text().recode(w, charset);
    return true;
  }

  /** {@code '$load_failed'(+What, +Goal)}. */
  private static boolean failed(Context w, long[] args) {
    Term goal = MessageBuiltins.detach(w, args[1]);
    String what = Args.atom(w, args[0]);
    String sentence = "The " + what + " failed: " + Messages.show(Machine.of(w), goal);
    Term message = new Struct("goal_failed", goal, new Atom(what));
    Machine.of(w)
        .service(Reporter.class)
        .report(Reporter.Kind.WARNING, message, load(w).place().before(sentence));
    return true;
  }

  /** The module that clauses go into now: user, when nothing is being loaded. */
  private static boolean currentModule(Context w, long[] args) {
    Load load = loader(w).current(Query.of(w));
    return w.unify(args[0], w.atom(load == null ? "user" : load.module().name()));
  }

  /** {@code '$load_context'(+Key, -Value)}: an answer of prolog_load_context/2. */
  private static boolean context(Context w, long[] args) {
    Load load = loader(w).current(Query.of(w));
    Term value = load == null ? null : context(w, load, Args.atom(w, args[0]));
    return value != null && Terms.unify(w, args[1], value);
  }

  private static @Nullable Term context(Context w, Load load, String key) {
    Path file = load.text().path;
    return switch (key) {
      case "module" -> new Atom(load.module().name());
      case "source" -> new Atom(load.source.name);
      case "file" -> new Atom(load.text().name);
      case "line" -> Int.of(load.place().line());
      case "dialect" -> w.service(Flags.class).value("dialect_mode");
      case "term_position" ->
          new Struct(
              "$stream_position", Int.of(0), Int.of(load.place().line()), Int.of(0), Int.of(0));
      case "directory" -> file == null ? null : new Atom(file.resolveSibling("").toString());
      default -> null;
    };
  }
}
