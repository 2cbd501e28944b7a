package dev.andiamo.engine.jit;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V1_5;

import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.engine.config.Dialect;
import dev.andiamo.engine.program.Op;
import dev.andiamo.engine.program.Unit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Generates the class of one unit: {@code enter}, which calls come to; a method for each label that
 * the trampoline may return to; and {@code run}, which picks among them.
 *
 * <p>HotSpot does not compile a method of over 8,000 bytes, and inlines badly well before that. So
 * a long procedure gets a method for each clause, then one for each stretch between calls, and what
 * is still too long is left to the interpreter.
 */
final class UnitClass {
  static final String ENTRY = "enter";

  private static final int COMFORTABLE_BYTES = 2500;
  private static final int MAX_BYTES = 7900;
  private static final int MAX_INLINE_INSTRUCTIONS = 120;
  private static final int MAX_LEAF_INSTRUCTIONS = 16;
  private static final int MAX_PARAMETERS = 16;

  private static final String PARENT = Type.getInternalName(CompiledCode.class);
  private static final String CONSTRUCTOR = "(" + Type.getDescriptor(Unit.class) + ")V";

  /** What earlier attempts have found too long. */
  private static final class Plan {
    boolean split;
    final Set<Integer> chunked = new HashSet<>();
    final Set<Integer> interpreted = new HashSet<>();
  }

  final Unit unit;
  final String name;
  final Compilation compilation;
  private final Jit jit;
  private final Plan plan;
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final Map<Object, String> fields = new IdentityHashMap<>();
  private final List<Object> constants = new ArrayList<>();
  private final List<Class<?>> types = new ArrayList<>();

  private UnitClass(Compilation compilation, Plan plan) {
    this.compilation = compilation;
    this.jit = compilation.jit;
    this.unit = compilation.unit;
    this.name = compilation.internalName();
    this.plan = plan;
  }

  static UnitClass generate(Compilation compilation) {
    Plan plan = new Plan();
    plan.split = compilation.unit.size() > MAX_INLINE_INSTRUCTIONS;
    while (true) {
      UnitClass attempt = new UnitClass(compilation, plan);
      if (attempt.write()) {
        return attempt;
      }
    }
  }

  byte[] bytes() {
    return writer.toByteArray();
  }

  Object[] constants() {
    return constants.toArray();
  }

  /** How many of these registers are passed as parameters; the rest go through the cpu. */
  static int parameters(int registers) {
    return Math.min(registers, MAX_PARAMETERS);
  }

  static String descriptor(int parameters) {
    return "(" + Emitter.CPU_TYPE + "I" + "J".repeat(parameters) + ")I";
  }

  /** Whether it is short and calls nothing. HotSpot may inline only such a unit into another. */
  private boolean isLeaf() {
    boolean leaf = unit.size() <= MAX_LEAF_INSTRUCTIONS;
    for (int pc = 0; leaf && pc < unit.size(); pc++) {
      leaf = unit.ops[pc].opcode.role() != Opcode.Role.CALLS;
    }
    return leaf;
  }

  static String methodAt(int pc) {
    return "at" + pc;
  }

  boolean countsTicks() {
    return jit.countsTicks();
  }

  Dialect dialect() {
    return unit.module.program().dialect();
  }

  boolean checksOccurs() {
    return unit.module.program().checksOccurs();
  }

  boolean runsAlone() {
    return jit.runsAlone();
  }

  /** The name of the static field that holds an object. */
  String constant(Object value, Class<?> type) {
    String field = fields.get(value);
    if (field == null) {
      field = "c" + constants.size();
      fields.put(value, field);
      constants.add(value);
      types.add(type);
    }
    return field;
  }

  /** Returns false if a method came out too long; the plan then says what to do instead. */
  private boolean write() {
    // This version needs no stack map frames, which cost more to compute than all the rest.
    writer.visit(V1_5, ACC_PUBLIC | ACC_FINAL | ACC_SUPER, name, null, PARENT, null);
    int arity = unit.wam.arity();
    int[] starts = unit.ops[unit.dispatch].starts;
    MethodEmitter entry = method(ENTRY, parameters(arity));
    new EntryEmitter(entry).write(!plan.split);
    int size = entry.finish(!isLeaf());
    if (!plan.split && size > (starts.length > 2 ? COMFORTABLE_BYTES : MAX_BYTES)) {
      plan.split = true;
      return false;
    }
    boolean fits = true;
    for (int start : plan.split ? starts : new int[0]) {
      fits &= writeMethodAt(start, arity + 1);
    }
    SortedSet<Integer> returns = returnPoints(unit);
    for (int pc : returns) {
      fits &= writeMethodAt(pc, 0);
    }
    writeRun(returns, Retries.leavesChoices(unit));
    writeCall();
    writeConstructor();
    writeInitialiser();
    return fits;
  }

  static SortedSet<Integer> returnPoints(Unit unit) {
    SortedSet<Integer> points = new TreeSet<>();
    for (int pc = 0; pc < unit.size(); pc++) {
      Op op = unit.ops[pc];
      if (op.opcode == Opcode.CALL) {
        points.add(pc + 1);
      } else if (op.opcode == Opcode.TRY_ELSE || (op.opcode == Opcode.JOIN && !op.site().last)) {
        points.add(op.target);
      }
    }
    return points;
  }

  /** A clause's method takes its arguments and candidates; that of a return point, nothing. */
  private boolean writeMethodAt(int pc, int registers) {
    MethodEmitter method = method(methodAt(pc), parameters(registers));
    Emitter e = method.e;
    if (plan.interpreted.contains(pc)) {
      e.spill(0, parameters(registers));
      e.cpu();
      e.push(unit.entry + pc);
      e.invokeStatic(CompiledCode.class, "interpret", "(" + Emitter.CPU_TYPE + "I)I");
      e.op(IRETURN);
      method.finish(false);
      return true;
    }
    for (int i = parameters(registers); i < registers; i++) {
      e.spilled(i);
      e.store(Emitter.local(i));
    }
    Label nextClause = new Label();
    method.nextClause = nextClause;
    method.inlinesReturns = registers > 0 && !plan.chunked.contains(pc);
    if (registers == 0 && unit.ops[pc - 1].opcode == Opcode.CALL) {
      Retries.loopOverCallee(method, pc);
    }
    method.region(pc);
    e.place(nextClause);
    e.returnLabel(CompiledCode.NEXT_CLAUSE);
    int size = method.finish(true);
    if (method.inlinesReturns && size > COMFORTABLE_BYTES) {
      plan.chunked.add(pc);
      return false;
    }
    return size <= MAX_BYTES || !plan.interpreted.add(pc);
  }

  private MethodEmitter method(String method, int parameters) {
    return new MethodEmitter(
        writer.visitMethod(ACC_PUBLIC | ACC_STATIC, method, descriptor(parameters), null, null),
        this);
  }

  private void writeRun(SortedSet<Integer> returns, boolean retries) {
    SortedSet<Integer> points = new TreeSet<>(returns);
    points.add(0);
    if (retries) {
      points.add(unit.dispatch + 1);
    }
    MethodVisitor run = writer.visitMethod(ACC_PUBLIC, "run", descriptor(0), null, null);
    Label start = new Label();
    Label lost = new Label();
    run.visitCode();
    run.visitTryCatchBlock(start, lost, lost, Type.getInternalName(Throwable.class));
    // Its locals are laid out as those of the static methods, with the label in place of a depth.
    run.visitVarInsn(ALOAD, 1);
    run.visitVarInsn(ASTORE, 0);
    run.visitVarInsn(ILOAD, 2);
    run.visitVarInsn(ISTORE, Emitter.DEPTH);
    Emitter e = new Emitter(run, this);
    e.place(start);
    select(e, points);
    // Only running out of memory gets here, from an instruction that cannot be run again.
    e.place(lost);
    e.cpu();
    e.push(dev.andiamo.engine.cpu.Label.STOP);
    e.invokeStatic(CompiledCode.class, "save", "(Ljava/lang/Throwable;" + Emitter.CPU_TYPE + "I)I");
    e.op(IRETURN);
    run.visitMaxs(0, 0);
    run.visitEnd();
  }

  private void select(Emitter e, SortedSet<Integer> points) {
    int[] keys = new int[points.size()];
    Label[] cases = new Label[points.size()];
    int count = 0;
    for (int pc : points) {
      keys[count] = unit.entry + pc;
      cases[count++] = new Label();
    }
    Label other = new Label();

    e.loadInt(Emitter.DEPTH);
    e.out.visitLookupSwitchInsn(other, keys, cases);
    for (int i = 0; i < keys.length; i++) {
      int pc = keys[i] - unit.entry;
      e.place(cases[i]);
      if (pc == 0) {
        enter(e);
      } else if (pc == unit.dispatch + 1) {
        e.cpu();
        e.push(CompiledCode.RETRYING);
        Retries.enter(e, name, unit);
      } else {
        e.cpu();
        e.push(0);
        e.out.visitMethodInsn(INVOKESTATIC, name, methodAt(pc), descriptor(0), false);
      }
      e.op(IRETURN);
    }
    e.place(other);
    e.cpu();
    e.loadInt(Emitter.DEPTH);
    e.invokeStatic(CompiledCode.class, "interpret", "(" + Emitter.CPU_TYPE + "I)I");
    e.op(IRETURN);
  }

  private void enter(Emitter e) {
    int passed = parameters(unit.wam.arity());
    e.cpu();
    e.field("depth", "I");
    e.cpu();
    e.push(0);
    e.out.visitFieldInsn(PUTFIELD, Emitter.CPU, "depth", "I");
    for (int i = 0; i < passed; i++) {
      e.spilled(i);
    }
    e.out.visitMethodInsn(INVOKESTATIC, name, ENTRY, descriptor(passed), false);
  }

  /** The method of {@link Target}. */
  private void writeCall() {
    MethodVisitor call =
        writer.visitMethod(ACC_PUBLIC, "call", descriptor(Target.PARAMETERS), null, null);
    int passed = parameters(unit.wam.arity());
    call.visitCode();
    call.visitVarInsn(ALOAD, 1);
    call.visitVarInsn(ILOAD, 2);
    for (int i = 0; i < passed; i++) {
      if (i < Target.PARAMETERS) {
        call.visitVarInsn(org.objectweb.asm.Opcodes.LLOAD, 1 + Emitter.local(i));
      } else {
        call.visitVarInsn(ALOAD, 1);
        call.visitFieldInsn(org.objectweb.asm.Opcodes.GETFIELD, Emitter.CPU, "x", "[J");
        call.visitLdcInsn(i);
        call.visitInsn(org.objectweb.asm.Opcodes.LALOAD);
      }
    }
    call.visitMethodInsn(INVOKESTATIC, name, ENTRY, descriptor(passed), false);
    call.visitInsn(IRETURN);
    call.visitMaxs(0, 0);
    call.visitEnd();
  }

  private void writeConstructor() {
    MethodVisitor init = writer.visitMethod(ACC_PUBLIC, "<init>", CONSTRUCTOR, null, null);
    init.visitCode();
    init.visitVarInsn(ALOAD, 0);
    init.visitVarInsn(ALOAD, 1);
    init.visitMethodInsn(INVOKESPECIAL, PARENT, "<init>", CONSTRUCTOR, false);
    init.visitInsn(RETURN);
    init.visitMaxs(0, 0);
    init.visitEnd();
  }

  private void writeInitialiser() {
    MethodVisitor init = writer.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
    init.visitCode();
    init.visitLdcInsn(Type.getObjectType(name));
    String constantsOf = "(Ljava/lang/Class;)[Ljava/lang/Object;";
    init.visitMethodInsn(
        INVOKESTATIC, Type.getInternalName(CodeLoader.class), "constantsOf", constantsOf, false);
    for (int i = 0; i < constants.size(); i++) {
      Type type = Type.getType(types.get(i));
      writer.visitField(
          ACC_PRIVATE | ACC_STATIC | ACC_FINAL, "c" + i, type.getDescriptor(), null, null);
      init.visitInsn(DUP);
      init.visitLdcInsn(i);
      init.visitInsn(AALOAD);
      init.visitTypeInsn(CHECKCAST, type.getInternalName());
      init.visitFieldInsn(PUTSTATIC, name, "c" + i, type.getDescriptor());
    }
    init.visitInsn(POP);
    init.visitInsn(RETURN);
    init.visitMaxs(0, 0);
    init.visitEnd();
  }
}
