package dev.andiamo.lib.runtime;

import static dev.andiamo.lib.base.Terms.arg;

import dev.andiamo.compiler.read.Operators;
import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Str;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import dev.andiamo.engine.Machine;
import dev.andiamo.engine.config.Dialect;
import dev.andiamo.engine.program.PrologModule;
import dev.andiamo.engine.terms.TermKind;
import dev.andiamo.lib.base.Indicator;
import dev.andiamo.lib.write.TermWriter;
import dev.andiamo.lib.write.WriteOptions;
import java.util.List;
import java.util.Objects;

/** Turns an exception into sentences. It takes any term: a program may throw whatever it likes. */
public final class Messages {
  private static final int DEPTH = 10;

  private final Machine machine;

  private Messages(Machine machine) {
    this.machine = machine;
  }

  /** One or a few lines, with no prefix and no last newline. */
  public static String describe(Machine machine, Term ball) {
    return new Messages(machine).ball(ball);
  }

  /** A term as a message shows it: quoted, and cut short if it is large. */
  public static String show(Machine machine, Term term) {
    WriteOptions options = new WriteOptions().quoted(true).numberVars(true).maxDepth(DEPTH);
    return TermWriter.text(
        term, machine.service(Operators.class), options.dialect(machine.dialect()));
  }

  private String show(Term term) {
    return term instanceof Var ? "_" : show(machine, term);
  }

  private String ball(Term ball) {
    if (ball.is("error", 2) && !(arg(ball, 0) instanceof Var)) {
      String hint =
          machine.dialect() == Dialect.ISO
              ? DialectHints.of(machine, arg(ball, 0), arg(ball, 1))
              : "";
      return error(arg(ball, 0), arg(ball, 1)) + hint;
    }
    if (ball.is("time_limit_exceeded", 0)) {
      return "The time limit was exceeded";
    }
    return ball.is("$aborted", 0) ? "Execution was aborted" : "Unhandled exception: " + show(ball);
  }

  private String error(Term formal, Term context) {
    if (formal.is("existence_error", 2) && arg(formal, 0).is("procedure", 0)) {
      return unknownProcedure(arg(formal, 1));
    }
    String sentence = sentence(formal);
    if (context.is("context", 2)) {
      String remark = name(arg(context, 1)).isEmpty() ? "" : " (" + name(arg(context, 1)) + ")";
      return caller(arg(context, 0)) + sentence + remark;
    }
    if (context instanceof Struct where
        && (where.is("string", 3) || where.is("stream", 4))
        && where.arg(1) instanceof Int line
        && where.arg(2) instanceof Int column) {
      String place = " (line " + line.value() + ", column " + column.value() + ")";
      return sentence + place + excerpt(where, line.value().intValue(), column.value().intValue());
    }
    if (context.is("/", 2)) {
      return caller(context) + sentence;
    }
    return context instanceof Var ? sentence : sentence + " (" + show(context) + ")";
  }

  private static String excerpt(Struct where, int line, int column) {
    if (where.is("string", 3) && where.arg(0) instanceof Atom text && line > 0) {
      String sourceLine = text.name().lines().skip(line - 1L).findFirst().orElse("");
      return new Place("", line, column, sourceLine).excerpt();
    }
    return "";
  }

  /** Names the predicate that raised an error, unless that is an internal one. */
  private String caller(Term predicate) {
    Term plain = predicate.is(":", 2) ? arg(predicate, 1) : predicate;
    boolean internal = plain.is("/", 2) && name(arg(plain, 0)).startsWith("$");
    return plain instanceof Var || internal ? "" : show(predicate) + ": ";
  }

  private String unknownProcedure(Term culprit) {
    PrologModule module = machine.program().user();
    Term plain = culprit;
    if (culprit.is(":", 2) && arg(culprit, 0) instanceof Atom name) {
      module = Objects.requireNonNullElse(machine.program().findModule(name.name()), module);
      plain = arg(culprit, 1);
    }
    String text = "Unknown procedure: " + show(culprit);
    if (plain.is("/", 2) && arg(plain, 0) instanceof Atom name && arg(plain, 1) instanceof Int n) {
      Indicator unknown = new Indicator(name.name(), n.value().intValue());
      return text + Suggestions.forProcedure(machine, module, unknown);
    }
    return text;
  }

  private String sentence(Term formal) {
    if (!(formal instanceof Struct f)) {
      return switch (name(formal)) {
        case "instantiation_error" -> "Arguments are not sufficiently instantiated";
        case "system_error" -> "System error";
        default -> "Unhandled error: " + show(formal);
      };
    }
    return switch (f.name() + "/" + f.arity()) {
      case "uninstantiation_error/1" -> "Expected an unbound variable, found " + show(f.arg(0));
      case "type_error/2" -> typeError(f.arg(0), f.arg(1));
      case "domain_error/2" -> domainError(f.arg(0), f.arg(1));
      case "existence_error/2", "existence_error/3" -> existenceError(f.arg(0), f.arg(1));
      case "permission_error/3" -> permissionError(f.arg(0), f.arg(1), f.arg(2));
      case "representation_error/1" -> representationError(f.arg(0));
      case "evaluation_error/1" -> "Arithmetic error: " + evaluationError(f.arg(0));
      case "resource_error/1" -> resourceError(f.arg(0));
      case "syntax_error/1" -> "Syntax error: " + prose(f.arg(0));
      case "system_error/1" -> "System error: " + prose(f.arg(0));
      case "java_exception/2" -> name(f.arg(0)) + ": " + name(f.arg(1));
      case "format/1" -> "Format error: " + prose(f.arg(0));
      case "format_argument_type/2" ->
          "Format error: ~" + name(f.arg(0)) + " cannot write " + show(f.arg(1));
      case "assertion_failed/1" -> "Assertion failed: " + show(f.arg(0));
      case "load_error/1" -> prose(f.arg(0));
      case "unsupported/1" -> unsupported(f.arg(0));
      default -> "Unhandled error: " + show(formal);
    };
  }

  private String typeError(Term type, Term culprit) {
    if (type.is("evaluable", 0)) {
      return "Type error: " + show(culprit) + " is not an arithmetic function";
    }
    String expected =
        switch (name(type)) {
          case "callable", "atomic", "compound", "acyclic" -> article(name(type) + " term");
          case "in_character" -> "a character or end_of_file";
          case "free_of_attvar" -> "a variable without constraints in a tabled call or answer";
          case "in_byte" -> "a byte or -1";
          case "bool", "boolean" -> "true or false";
          case "pair" -> "a pair Key-Value";
          case "text" -> "text";
          default -> article(prose(type));
        };
    return "Type error: expected " + expected + ", found " + show(culprit) + kind(culprit);
  }

  private static String kind(Term term) {
    return switch (TermKind.of(term)) {
      case ATOM -> " (an atom)";
      case STRING -> " (a string)";
      case INTEGER -> " (an integer)";
      case FLOAT -> " (a float)";
      case COMPOUND -> term.is(".", 2) ? " (a list)" : "";
      case VARIABLE -> "";
    };
  }

  private String domainError(Term domain, Term culprit) {
    if (domain.is("flag_value", 0) && culprit.is("+", 2)) {
      List<String> choices = machine.service(Flags.class).choices(name(arg(culprit, 0)));
      return "Domain error: the flag "
          + show(arg(culprit, 0))
          + " cannot be "
          + show(arg(culprit, 1))
          + (choices.isEmpty() ? "" : "; it can be " + Suggestions.enumerate(choices, "or"));
    }
    String expected =
        switch (name(domain)) {
          case "not_less_than_zero" -> "a number that is not negative";
          case "source_sink" -> "a file name";
          case "cge_test" ->
              "ground/1, indep/1,2, dep/1, a type test or a comparison before the => of a CGE";
          case "prolog_flag" -> "the name of a flag";
          default -> domain instanceof Atom ? article(prose(domain)) : show(domain);
        };
    return "Domain error: expected " + expected + ", found " + show(culprit);
  }

  private String existenceError(Term kind, Term culprit) {
    if (kind.is("source_sink", 0) && culprit.is("library", 1)) {
      return "There is no " + show(culprit);
    }
    if (kind.is("matching_rule", 0)) {
      return "No rule matches " + show(culprit);
    }
    return "The " + object(kind) + " " + show(culprit) + " does not exist";
  }

  private String permissionError(Term action, Term kind, Term culprit) {
    if (kind.is("past_end_of_stream", 0)) {
      return "No permission to read past the end of the stream " + show(culprit);
    }
    if (kind.is("incomplete_table", 0)) {
      return "The table of "
          + show(culprit)
          + " is still being filled, and so cannot be called through findall/3, a cleanup handler, a woken goal or a lattice";
    }
    if (kind.is("sandboxed", 0)) {
      return "The sandbox does not allow a program to " + prose(action) + " " + show(culprit);
    }
    if (kind.is("non_tabled_procedure", 0)) {
      return show(culprit) + " is not tabled";
    }
    if (kind.is("undefined_answer", 0)) {
      return show(culprit)
          + " has moded arguments, and so cannot have an answer that is undefined or in a loop through tnot/1";
    }
    if (kind.is("rule_among_clauses", 0) || kind.is("clause_among_rules", 0)) {
      return show(culprit) + " cannot have both => rules and ordinary clauses";
    }
    String verb =
        switch (name(action)) {
          case "input" -> "read from";
          case "output" -> "write to";
          default -> prose(action);
        };
    return "No permission to " + verb + " the " + object(kind) + " " + show(culprit);
  }

  private String object(Term kind) {
    return kind.is("source_sink", 0) ? "file" : prose(kind);
  }

  private String representationError(Term limit) {
    return switch (name(limit)) {
      case "max_clause_size" -> "Representation error: the clause or goal is too large to compile";
      case "max_arity", "max_procedure_arity" -> "Representation error: too many arguments";
      case "character", "character_code", "in_character_code" ->
          "Representation error: not a valid character";
      case "acyclic_term" -> "Representation error: the term is cyclic";
      default -> "Representation error: " + prose(limit);
    };
  }

  private String evaluationError(Term cause) {
    return switch (name(cause)) {
      case "zero_divisor" -> "division by zero";
      case "undefined" -> "the result is undefined";
      default -> prose(cause);
    };
  }

  private String resourceError(Term resource) {
    long lowered = machine.loweredLimit();
    String limit = ((lowered == 0 ? machine.settings().memoryBytes() : lowered) >> 20) + " MiB";
    String raise =
        lowered == 0 ? ", or raise the limit with --memory" : ", or raise the flag stack_limit";
    String share = " more than its share of the limit of " + limit + ". ";
    return switch (name(resource)) {
      case "memory" ->
          lowered == 0
              ? "Out of memory: the limit is " + limit + ". Look for endless recursion" + raise
              : "Out of memory: the flag stack_limit has lowered the limit to "
                  + limit
                  + ". Look for endless recursion, or raise that flag";
      case "global_variables" ->
          "Out of memory: what global variables hold takes" + share + "Store less" + raise;
      case "table_space" ->
          "Out of memory: tables take"
              + share
              + "Look for calls or answers without end, abolish tables"
              + raise;
      case "records" ->
          "Out of memory: the recorded database takes" + share + "Erase records" + raise;
      case "open_streams" ->
          "Out of memory: what open streams hold takes" + share + "Close streams" + raise;
      case "text" ->
          "Out of memory: a text that is being read or made takes"
              + share
              + "Look for input or output that never ends"
              + raise;
      case "clauses" ->
          "Out of memory: there is no room for more clauses. Look for a loop that asserts without end, or "
              + (machine.settings().clauseBytes() == Long.MAX_VALUE
                  ? ""
                  : "raise the limit of "
                      + (machine.settings().clauseBytes() >> 20)
                      + " MiB with Builder.clauseLimit, or ")
              + "give Java a larger heap with -Xmx";

      case "open_files" ->
          "Too many open files: close streams, or raise the system's limit with ulimit -n";
      default -> "Resource error: not enough " + prose(resource);
    };
  }

  private String unsupported(Term feature) {
    String sentence = Unsupported.sentence(name(feature));
    return sentence != null ? sentence : show(feature) + " is not supported yet";
  }

  private static String article(String noun) {
    return (!noun.isEmpty() && "aeiou".indexOf(noun.charAt(0)) >= 0 ? "an " : "a ") + noun;
  }

  /** A sentence as it is, an identifier with spaces for its underscores, any other term shown. */
  private String prose(Term term) {
    if (term instanceof Atom atom) {
      return atom.name().contains(" ") ? atom.name() : atom.name().replace('_', ' ');
    }
    return term instanceof Str text ? text.value() : show(term);
  }

  private static String name(Term term) {
    return term instanceof Atom atom ? atom.name() : term instanceof Str text ? text.value() : "";
  }
}
