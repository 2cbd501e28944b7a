package dev.andiamo.compiler.passes;

import dev.andiamo.compiler.code.Detail;
import dev.andiamo.compiler.code.Opcode;
import dev.andiamo.compiler.code.Operand.Reg;
import dev.andiamo.compiler.code.WamCode;
import java.util.ArrayList;
import java.util.List;

/** Takes the clauses of a procedure, and gives its code: selection, then each clause in turn. */
public final class ProcedureWriter {
  /** The checkpoint of a caller that has none. It is no lambda, for start-up's sake. */
  public static final Runnable UNINTERRUPTED =
      new Runnable() {
        @Override
        public void run() {}
      };

  private ProcedureWriter() {}

  public static WamCode write(int arity, List<NormalClause> clauses, Runnable checkpoint) {
    Assembler code = new Assembler(checkpoint);
    Reg candidates = Reg.x(arity);
    code.origin = clauses.isEmpty() ? null : clauses.get(0).origin;
    code.emit(Opcode.ENTER, candidates);
    if (clauses.size() > 1) {
      Indexer.write(code, arity, clauses);
    }
    int dispatch = code.here();
    code.emit(Opcode.TRY, candidates);
    code.emit(Opcode.RETRY);
    List<Integer> starts = new ArrayList<>();
    for (int i = 0; i < clauses.size(); i++) {
      starts.add(code.here());
      new ClauseWriter(code, clauses.get(i)).write(i < clauses.size() - 1);
    }
    code.patch(dispatch, new Detail.Clauses(starts));
    return code.finish(arity);
  }
}
