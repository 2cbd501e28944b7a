package dev.andiamo.lib.text;

import dev.andiamo.compiler.read.DoubleQuotes;
import dev.andiamo.compiler.read.Operators;
import dev.andiamo.compiler.read.ReadTerm;
import dev.andiamo.compiler.read.StringSource;
import dev.andiamo.compiler.read.SyntaxError;
import dev.andiamo.compiler.read.TermReader;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Effect;
import dev.andiamo.engine.terms.PrologError;
import dev.andiamo.lib.base.Args;
import dev.andiamo.lib.base.Registry;
import dev.andiamo.lib.base.Topic;
import dev.andiamo.lib.io.Input;
import dev.andiamo.lib.io.Option;
import dev.andiamo.lib.io.StreamBuiltin;
import dev.andiamo.lib.io.Streams;
import dev.andiamo.lib.io.TextBudget;
import dev.andiamo.lib.runtime.Flags;
import dev.andiamo.lib.runtime.Notation;
import dev.andiamo.lib.write.TermWriter;
import dev.andiamo.lib.write.WriteOptions;
import dev.andiamo.stacksets.Atoms;
import dev.andiamo.stacksets.Cell;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Term input (ISO 8.14.1), from streams and from atoms. */
public final class Reading implements Topic {
  @Override
  public void register(Registry r) {
    StreamBuiltin.add(r, "read", 1, (w, stream, term, unused) -> read(w, stream, term, Atoms.NIL));
    StreamBuiltin.add(r, "read_term", 2, Reading::read);
    r.add("read_term_from_atom", 3, Effect.READS, (w, a) -> parse(w, a[0], a[1], a[2]));
    r.add("atom_to_term", 3, Effect.READS, Reading::atomToTerm);
    r.add("$read_query", 3, Effect.READS, Reading::query);
    r.add("term_to_atom", 2, Effect.READS, Reading::termToAtom);
  }

  /** The ball for a mistake in {@code text}. */
  public static Term ball(SyntaxError e, String text) {
    return ball(e, new Struct("string", new Atom(text), Int.of(e.line()), Int.of(e.column())));
  }

  private static Term ball(SyntaxError e, Term place) {
    return new Struct("error", new Struct("syntax_error", new Atom(e.message())), place);
  }

  private static boolean read(Context w, long stream, long term, long optionList) {
    Request request = new Request(w, optionList);
    Input in = Streams.input(w, stream);
    TermReader reader = in.termReader(w.service(Operators.class));
    request.configure(reader);
    ReadTerm read;
    try {
      read = in.readTerm(w, reader);
    } catch (SyntaxError e) {
      if (request.failsOnError) {
        return false;
      }
      Term place = new Struct("stream", in.term(), Int.of(e.line()), Int.of(e.column()), Int.of(0));
      throw PrologError.ball(ball(e, place));
    }
    if (read == null) {
      in.passEnd();
    }
    return request.answer(read, term);
  }

  private static boolean parse(Context w, long source, long term, long optionList) {
    String text = w.deref(source) == Atoms.NIL ? "[]" : Args.text(w, source);
    Request request = new Request(w, optionList);
    TermReader reader = new TermReader(new StringSource(text), w.service(Operators.class));
    request.configure(reader);
    reader.setBudget(new TextBudget(w));
    try {
      return request.answer(reader.read(true), term);
    } catch (SyntaxError e) {
      if (request.failsOnError) {
        return false;
      }
      throw PrologError.ball(ball(e, text));
    }
  }

  private static boolean atomToTerm(Context w, long[] args) {
    return parse(w, args[0], args[1], w.cons(w.struct("variable_names", args[2]), Atoms.NIL));
  }

  /** {@code '$read_query'(+Text, -Term, -Bindings)}: in the syntax of source files. */
  private static boolean query(Context w, long[] args) {
    String text = Args.atom(w, args[0]);
    TermReader reader = Notation.goalReader(Machine.of(w), new StringSource(text));
    reader.setBudget(new TextBudget(w));
    Request request = new Request(w, w.cons(w.struct("variable_names", args[2]), Atoms.NIL));
    try {
      return request.answer(reader.read(true), args[1]);
    } catch (SyntaxError e) {
      throw PrologError.ball(ball(e, text));
    }
  }

  private static boolean termToAtom(Context w, long[] args) {
    if (!Cell.isVar(w.deref(args[1]))) {
      return parse(w, args[1], args[0], Atoms.NIL);
    }
    WriteOptions options =
        new WriteOptions().quoted(true).numberVars(!w.service(Flags.class).isSwi());
    return w.unify(args[1], w.atom(TermWriter.text(w, args[0], options)));
  }

  /** The options of one call, checked before anything is consumed. */
  private static final class Request {
    private final Context w;
    private final Flags flags;
    private final List<Option> outputs = new ArrayList<>();
    private final Notation notation;
    private String module;
    private DoubleQuotes doubleQuotes;
    boolean failsOnError;

    Request(Context w, long optionList) {
      this.w = w;
      flags = w.service(Flags.class);
      doubleQuotes = flags.doubleQuotes();
      notation = w.service(Notation.class);
      module = notation.sourceModule();
      if (w.deref(optionList) != Atoms.NIL) {
        obey(optionList);
      }
    }

    private void obey(long optionList) {
      for (Option option : Option.list(w, optionList, "read_option")) {
        switch (option.name()) {
          case "variables", "variable_names", "singletons" -> outputs.add(option);
          case "syntax_errors" -> failsOnError = option.oneOf("error", "fail", "quiet") > 0;
          case "module" -> module = option.atom();
          case "double_quotes" -> doubleQuotes = option.constant(DoubleQuotes.values());
          case "term_position" -> outputs.add(onlySwi(option));
          default -> onlySwi(option);
        }
      }
    }

    /** SWI-Prolog passes over an option that it does not know. */
    private Option onlySwi(Option option) {
      if (!flags.isSwi()) {
        throw option.invalid();
      }
      return option;
    }

    void configure(TermReader reader) {
      reader.setSyntax(notation.dataSyntax());
      reader.setOperators(notation.operators(module));
      reader.setDoubleQuotes(doubleQuotes);
      reader.setConversion(flags.conversion());
    }

    boolean answer(@Nullable ReadTerm read, long term) {
      Map<Var, Long> cells = new IdentityHashMap<>(4);
      if (!w.unify(term, read == null ? w.atom("end_of_file") : w.build(read.term(), cells))) {
        return false;
      }
      for (Option option : outputs) {
        long value = read == null ? Atoms.NIL : w.build(variables(read, option.name()), cells);
        if (!w.unify(option.value(), value)) {
          return false;
        }
      }
      return true;
    }

    private static Term variables(ReadTerm read, String option) {
      if (option.equals("term_position")) {
        return new Struct(
            "$stream_position",
            Int.of(0),
            Int.of(read.line()),
            Int.of(read.column() - 1),
            Int.of(0));
      } else if (option.equals("variables")) {
        return Struct.list(read.variables(), Atom.NIL);
      }
      Collection<Var> named =
          option.equals("singletons") ? read.singletons() : read.variableNames().values();
      List<Term> equations = new ArrayList<>();
      for (Var variable : named) {
        equations.add(new Struct("=", new Atom(variable.name()), variable));
      }
      return Struct.list(equations, Atom.NIL);
    }
  }
}
