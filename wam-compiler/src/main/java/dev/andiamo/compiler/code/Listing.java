package dev.andiamo.compiler.code;

import dev.andiamo.compiler.term.Atom;
import dev.andiamo.compiler.term.Int;
import dev.andiamo.compiler.term.Real;
import dev.andiamo.compiler.term.Str;
import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** WAM code as text, one instruction a line. */
public final class Listing {
  private final StringBuilder out = new StringBuilder();

  private Listing() {}

  public static String of(WamCode code) {
    Listing listing = new Listing();
    Liveness liveness = new Liveness(code);
    for (int pc = 0; pc < code.instructions().size(); pc++) {
      listing.instruction(pc, code.instructions().get(pc), liveness);
    }
    return listing.out.toString();
  }

  private void instruction(int pc, Instruction instruction, Liveness liveness) {
    Opcode opcode = instruction.opcode();
    boolean structure = opcode == Opcode.GET_STRUCTURE || opcode == Opcode.PUT_STRUCTURE;
    List<String> words = new ArrayList<>();
    if (!(instruction.detail() instanceof Detail.Callee) && opcode != Opcode.NECK) {
      for (Operand operand : instruction.operands()) {
        words.add(structure && operand instanceof Operand.Compound c ? functor(c) : text(operand));
      }
    }
    if (instruction.detail() != null) {
      words.add(text(instruction.detail()));
    }
    if (opcode == Opcode.CALL) {
      List<String> live = new ArrayList<>();
      for (int slot : liveness.slots(pc + 1)) {
        live.add("y" + slot);
      }
      words.add("live " + live);
    }
    if (instruction.target() >= 0) {
      words.add((opcode.flow == Opcode.Flow.GOTO ? "to " : "else ") + instruction.target());
    } else if (instruction.target() == Instruction.NEXT_CLAUSE) {
      words.add("else next clause");
    }
    String line = opcode.name().toLowerCase(Locale.ROOT) + " " + String.join(", ", words);
    out.append(String.format(Locale.ROOT, "%5d  %s", pc, line.strip())).append('\n');
    if (structure) {
      arguments((Operand.Compound) instruction.operands().get(1), 9);
    }
  }

  private void arguments(Operand.Compound compound, int indent) {
    for (Operand arg : compound.args()) {
      out.append(" ".repeat(indent));
      if (arg instanceof Operand.Compound inner) {
        out.append("unify_structure ").append(functor(inner)).append('\n');
        arguments(inner, indent + 2);
      } else if (arg instanceof Operand.Unused) {
        out.append("unify_void\n");
      } else {
        String kind =
            arg instanceof Operand.Fresh
                ? "variable"
                : arg instanceof Operand.Reg ? "value" : "constant";
        out.append("unify_").append(kind).append(' ').append(text(arg)).append('\n');
      }
    }
  }

  private static String functor(Operand.Compound compound) {
    return compound.name() + "/" + compound.args().size();
  }

  private static String text(Operand operand) {
    if (operand instanceof Operand.Reg reg) {
      return (reg.permanent() ? "y" : "x") + reg.index();
    } else if (operand instanceof Operand.Fresh fresh) {
      return "x" + fresh.register();
    } else if (operand instanceof Operand.Constant constant) {
      return text(constant.term());
    } else if (operand instanceof Operand.Compound compound) {
      List<String> args = compound.args().stream().map(Listing::text).toList();
      return compound.name() + "(" + String.join(", ", args) + ")";
    }
    return "_";
  }

  private static String text(Term term) {
    if (term instanceof Atom atom) {
      return atom.name();
    } else if (term instanceof Int integer) {
      return integer.value().toString();
    } else if (term instanceof Str string) {
      return '"' + string.value() + '"';
    } else if (term instanceof Real real) {
      return Double.toString(real.value());
    }
    return term instanceof Struct struct ? struct.name() + "/" + struct.arity() : "_";
  }

  private static String text(Detail detail) {
    if (detail instanceof Detail.Callee callee) {
      String module = callee.module() == null ? "" : callee.module() + ":";
      return module + callee.name() + "/" + callee.arity();
    } else if (detail instanceof Detail.Frame frame) {
      return Integer.toString(frame.slots());
    } else if (detail instanceof Detail.Check check) {
      return check.condition().symbol;
    } else if (detail instanceof Detail.Clauses clauses) {
      return clauses.starts().toString();
    } else if (detail instanceof Detail.Switch table) {
      StringBuilder path = new StringBuilder();
      table
          .path()
          .forEach(
              step ->
                  path.append("arg ")
                      .append(step.child() + 1)
                      .append(" of ")
                      .append(text(step.parent()))
                      .append(", "));
      return path
          + table.demands().stream()
              .map(demand -> demand.key() == null ? "_" : text(demand.key()))
              .toList()
              .toString();
    } else if (detail instanceof Detail.Filter filter) {
      return filter.condition().symbol + " of clause " + (filter.clause() + 1);
    }
    return ((Detail.Fork) detail).text();
  }
}
