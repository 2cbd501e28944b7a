package dev.andiamo.engine.jit;

import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.engine.program.Op;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.stacksets.Cell;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * A unit's JVM code as text. Jump targets are numbered in each method as they are met, and packages
 * are left out, so that a change shows only where it is.
 */
public final class JvmListing extends MethodVisitor {
  private static final Map<Integer, String> MNEMONICS = mnemonics();

  private final Unit unit;
  private final StringBuilder out;
  private final Map<Label, String> labels = new HashMap<>();

  private JvmListing(Unit unit, StringBuilder out) {
    super(Opcodes.ASM9);
    this.unit = unit;
    this.out = out;
  }

  /** With every callee compiled before it. */
  static Compilation plan(Unit unit) {
    Jit jit = new Jit(unit.module.program(), false);
    for (Op op : unit.ops) {
      Procedure callee = op.opcode.role() == Opcode.Role.CALLS ? op.link().find() : null;
      Unit code = callee == null ? null : callee.assumeUnit();
      if (code != null && code != unit && jit.compilationOf(code) == null) {
        jit.plan(code);
      }
    }
    return jit.plan(unit);
  }

  public static String of(Unit unit) {
    Compilation plan = JvmListing.plan(unit);
    StringBuilder out = new StringBuilder();
    new ClassReader(UnitClass.generate(plan).bytes())
        .accept(
            new ClassVisitor(Opcodes.ASM9) {
              @Override
              public MethodVisitor visitMethod(
                  int access, String name, String type, String signature, String[] thrown) {
                out.append('\n').append(name).append(type).append('\n');
                return new JvmListing(unit, out);
              }
            },
            ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    return out.substring(1)
        .replaceAll("( *athrow\n)++", "    (padding)\n")
        .replaceAll("(dev/andiamo|andiamo|java)(/[a-z]+)*/", "");
  }

  /** The other constants of {@link Opcodes} are versions, or have an underscore, or are no int. */
  private static Map<Integer, String> mnemonics() {
    Map<Integer, String> names = new HashMap<>();
    for (Field field : Opcodes.class.getFields()) {
      if (field.getType() == int.class
          && !field.getName().matches("(ASM|V|SOURCE_|ACC_|[THF]_).*")) {
        try {
          names.put(field.getInt(null), field.getName().toLowerCase(Locale.ROOT));
        } catch (IllegalAccessException e) {
          throw new LinkageError(field.getName(), e);
        }
      }
    }
    return names;
  }

  private String name(Label label) {
    labels.putIfAbsent(label, "L" + labels.size());
    return labels.get(label);
  }

  /** A label of the unit shows as the number of its WAM instruction, and an atom by its name. */
  private String constant(Object value) {
    if (value instanceof Integer label && label >= unit.entry && label < unit.entry + unit.size()) {
      return "@" + (label - unit.entry);
    } else if (value instanceof Long cell
        && Cell.tag(cell) == Cell.ATOM
        && Cell.address(cell) > 0) {
      return "'" + unit.module.program().constants().name(cell) + "'/" + Cell.arity(cell);
    }
    return value.toString();
  }

  private void line(int opcode, Object operands) {
    out.append("    ").append((MNEMONICS.get(opcode) + " " + operands).strip()).append('\n');
  }

  @Override
  public void visitLabel(Label label) {
    out.append("  ").append(name(label)).append(":\n");
  }

  @Override
  public void visitInsn(int opcode) {
    line(opcode, "");
  }

  @Override
  public void visitIntInsn(int opcode, int operand) {
    line(opcode, constant(operand));
  }

  @Override
  public void visitVarInsn(int opcode, int variable) {
    line(opcode, variable);
  }

  @Override
  public void visitTypeInsn(int opcode, String type) {
    line(opcode, type);
  }

  @Override
  public void visitFieldInsn(int opcode, String owner, String name, String type) {
    line(opcode, owner + "." + name);
  }

  @Override
  public void visitMethodInsn(int opcode, String owner, String name, String type, boolean itf) {
    line(opcode, owner + "." + name + type);
  }

  @Override
  public void visitJumpInsn(int opcode, Label label) {
    line(opcode, name(label));
  }

  @Override
  public void visitLdcInsn(Object value) {
    line(Opcodes.LDC, constant(value));
  }

  @Override
  public void visitIincInsn(int variable, int increment) {
    line(Opcodes.IINC, variable + " " + increment);
  }

  @Override
  public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... targets) {
    line(
        Opcodes.TABLESWITCH,
        constant(min) + ".." + constant(max) + " " + cases(targets, otherwise));
  }

  @Override
  public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] targets) {
    line(
        Opcodes.LOOKUPSWITCH,
        Arrays.stream(keys).mapToObj(this::constant).toList() + " " + cases(targets, otherwise));
  }

  private String cases(Label[] targets, Label otherwise) {
    return Arrays.stream(targets).map(this::name).toList() + " else " + name(otherwise);
  }

  @Override
  public void visitTryCatchBlock(Label start, Label end, Label handler, String type) {
    out.append(
        "  catch %s from %s to %s at %s\n".formatted(type, name(start), name(end), name(handler)));
  }
}
