package dev.andiamo.lib.base;

import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.program.Journal;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.terms.Errors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What declarations and the loader have said about a procedure. The engine only carries it. */
public final class Definition implements Journal.State {
  private static final List<String> MODES = List.of("?", "+", "-", "*", "@", "++", "--");

  /** The file that gave the procedure its clauses, or null. */
  public @Nullable String file;

  /** The line of its first clause. */
  public int line;

  public boolean discontiguous;
  public boolean multifile;
  public boolean exported;

  /** Its meta_predicate/1 declaration, or null. */
  public @Nullable Struct metaArguments;

  /** Its indicator or its modes, if it is tabled. */
  public @Nullable Term table;

  private Definition() {}

  /** The record of {@code procedure}, made on demand. */
  public static Definition of(Procedure procedure) {
    Definition definition = procedure.info() instanceof Definition known ? known : new Definition();
    if (procedure.info() == null) {
      procedure.setInfo(definition);
    }
    if (!procedure.module().isLibrary()) {
      procedure.module().program().versions.willChange(definition);
    }
    return definition;
  }

  @Override
  public Runnable capture() {
    Definition saved = new Definition();
    saved.copy(this);
    return () -> copy(saved);
  }

  private void copy(Definition other) {
    file = other.file;
    line = other.line;
    discontiguous = other.discontiguous;
    multifile = other.multifile;
    exported = other.exported;
    metaArguments = other.metaArguments;
    table = other.table;
  }

  /** Obeys the meta_predicate/1 declaration {@code head}. */
  public static void declareMeta(Procedure procedure, Struct head) {
    procedure.setMetaArguments(metaMask(head));
    of(procedure).metaArguments = head;
  }

  /** Checks a meta_predicate/1 declaration, and gives a bit for each argument with a module. */
  public static int metaMask(Struct head) {
    int mask = 0;
    for (int i = 0; i < head.arity(); i++) {
      Term spec = head.arg(i);
      if (spec instanceof Int || spec.is(":", 0) || spec.is("^", 0) || spec.is("//", 0)) {
        if (i >= Integer.SIZE) {
          throw Errors.representation("max_meta_argument");
        }
        mask |= 1 << i;
      } else if (!MODES.contains(Terms.atom(spec))) {
        throw Terms.domainError("meta_argument_specifier", spec);
      }
    }
    return mask;
  }
}
