package dev.andiamo.engine.jit;

import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.engine.cpu.Code;
import dev.andiamo.engine.program.Link;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Unit;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One unit on its way to a class, with what that class will take for granted. It is planned under
 * the program's lock.
 */
final class Compilation {
  /**
   * What a call goes to.
   *
   * @param qualified the arguments that get the caller's module
   * @param direct the callee's own compilation, if it is a unit
   * @param routine its code, if it is not
   * @param alternative the label of the choice points that the routine leaves, or FAIL
   */
  record Callee(
      int qualified,
      @Nullable Compilation direct,
      @Nullable Code routine,
      int entry,
      int alternative) {}

  final Jit jit;
  final Unit unit;
  final String name;

  /** By instruction. A call that has none goes through a {@link Gate}. */
  final @Nullable Callee[] callees;

  /** Its unit, and the links, procedures and other compilations that it relies on. */
  final Set<Object> assumptions = Collections.newSetFromMap(new IdentityHashMap<>());

  boolean isDropped;

  Compilation(Jit jit, Unit unit, String name) {
    this.jit = jit;
    this.unit = unit;
    this.name = name;
    this.callees = new Callee[unit.size()];
  }

  void plan() {
    unit.interpreted.reportModes();
    for (int pc = 0; jit.isEager() && pc < callees.length; pc++) {
      // Little has run, so little has been looked up.
      Procedure found =
          unit.ops[pc].opcode.role() == Opcode.Role.CALLS ? unit.ops[pc].link().find() : null;
      if (found != null) {
        found.entry();
      }
    }
    if (unit.lasting) {
      assumptions.add(unit);
    }
    for (int pc = 0; pc < callees.length; pc++) {
      if (unit.ops[pc].opcode.role() == Opcode.Role.CALLS) {
        callees[pc] = calleeOf(unit.ops[pc].link());
      }
    }
  }

  private @Nullable Callee calleeOf(Link link) {

    Procedure procedure = link.assume();
    Unit callee = procedure == null ? null : procedure.assumeUnit();
    Compilation direct = callee == null ? null : jit.compilationOf(callee);
    if (procedure == null || (callee != null && direct == null)) {
      return null;
    }
    assumptions.add(link);
    assumptions.add(procedure);
    if (direct != null && !direct.equals(this)) {
      assumptions.add(direct);
    }
    int entry = procedure.entry();
    Code routine = direct == null ? unit.module.program().labels().code(entry) : null;
    return new Callee(
        procedure.qualifiedFrom(link.module), direct, routine, entry, procedure.tableAlternative());
  }

  String internalName() {
    return name.replace('.', '/');
  }
}
