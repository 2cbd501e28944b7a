package dev.andiamo.engine.jit;

import dev.andiamo.engine.program.Unit;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** What the back end makes of a unit, for tests in other packages. */
public final class GeneratedMethods {
  /**
   * One method of the class.
   *
   * @param directCalls its calls of other procedures
   * @param interprets whether it hands over to the interpreter
   */
  public record Method(int bytes, int directCalls, boolean interprets) {}

  private final Map<String, Method> methods = new HashMap<>();
  private final Unit unit;

  public GeneratedMethods(Unit unit) {
    this.unit = unit;
    Compilation plan = JvmListing.plan(unit);
    byte[] bytes = UnitClass.generate(plan).bytes();
    new ClassReader(bytes)
        .accept(
            new ClassVisitor(Opcodes.ASM9, new ClassWriter(0)) {
              @Override
              public MethodVisitor visitMethod(
                  int access, String name, String type, String signature, String[] thrown) {
                return new Measure(name, super.visitMethod(access, name, type, signature, thrown));
              }
            },
            0);
  }

  /** The method of a clause, counted from 0; null if the clause is part of the entry method. */
  public Method ofClause(int index) {
    return methods.get(UnitClass.methodAt(unit.ops[unit.dispatch].starts[index]));
  }

  /** The size of the longest method that runs more than once. */
  public int longest() {
    return methods.entrySet().stream()
        .filter(entry -> !entry.getKey().equals("<clinit>"))
        .mapToInt(entry -> entry.getValue().bytes())
        .max()
        .orElseThrow();
  }

  private final class Measure extends MethodVisitor {
    private final String name;
    private int directCalls;
    private boolean interprets;

    Measure(String name, MethodVisitor writer) {
      super(Opcodes.ASM9, writer);
      this.name = name;
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String callee, String type, boolean itf) {
      directCalls += callee.equals(UnitClass.ENTRY) ? 1 : 0;
      interprets |= callee.equals("interpret");
      super.visitMethodInsn(opcode, owner, callee, type, itf);
    }

    @Override
    public void visitMaxs(int stack, int locals) {
      Label end = new Label();
      super.visitLabel(end);
      methods.put(name, new Method(end.getOffset(), directCalls, interprets));
      super.visitMaxs(stack, locals);
    }
  }
}
