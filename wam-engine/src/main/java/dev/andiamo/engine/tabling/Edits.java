package dev.andiamo.engine.tabling;

import dev.andiamo.engine.program.CallGraph;
import dev.andiamo.engine.program.Link;
import dev.andiamo.engine.program.Procedure;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The procedures that have been loaded, unloaded or declared since tables were last looked at. A
 * task makes such edits alone, and every task comes here before it next looks at a table.
 */
final class Edits {
  private final Set<Procedure> edited = ConcurrentHashMap.newKeySet();
  private volatile boolean isPending;

  /** It takes no lock, since its caller holds the program's. */
  void note(Procedure procedure) {
    if (!procedure.module().isLibrary()) {
      edited.add(procedure);
      isPending = true;
    }
  }

  boolean isPending() {
    return isPending;
  }

  /** Has an action drop the tables of the predicates that may call an edited one. */
  synchronized void apply(Consumer<Predicate<TabledPredicate>> drop) {
    if (isPending) {
      Map<TabledPredicate, Boolean> verdicts = new HashMap<>();
      drop.accept(
          predicate ->
              verdicts.computeIfAbsent(predicate, each -> each.isWithdrawn || mayCallEdited(each)));
      edited.clear();
      isPending = false;
    }
  }

  /** A table calls the predicates of its modes as well as its clauses. */
  private boolean mayCallEdited(TabledPredicate predicate) {
    for (Mode mode : predicate.modes) {
      Link joiner = mode.joiner();
      if (joiner != null) {
        Procedure procedure = joiner.find();
        if (procedure == null || CallGraph.mayReach(procedure, edited)) {
          return true;
        }
      }
    }
    return CallGraph.mayReach(predicate.procedure, edited);
  }
}
