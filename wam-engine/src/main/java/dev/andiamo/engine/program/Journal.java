package dev.andiamo.engine.program;

import dev.andiamo.stacksets.Constants;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one transaction has changed, in a form that can be exchanged with the present state, back
 * and forth. A clause that it erases is only set aside, so order, indexes and references survive
 * that. Guarded by the program's lock.
 */
public final class Journal {
  /** What a clause weighs beyond its term, in deciding when to drop those that came and went. */
  private static final long GONE_CELLS = 16;

  /** Something other than a clause that a transaction may change. Equal ones are noted once. */
  public interface State {
    /** Gives what makes it again as it is now. */
    Runnable capture();
  }

  private static final class Entry {
    final State state;
    final boolean isCode;
    Runnable other;

    Entry(State state, boolean isCode) {
      this.state = state;
      this.isCode = isCode;
      this.other = state.capture();
    }

    void exchange() {
      Runnable present = state.capture();
      other.run();
      other = present;
    }
  }

  /** The version of the rules before it. */
  final long from;

  private final long lastOldClause;
  private final Map<State, Entry> states = new LinkedHashMap<>();
  private final List<TableClause> added = new ArrayList<>();
  private final List<TableClause> erased = new ArrayList<>();

  /** The size of those among the added that it has erased again, which no limit counts. */
  private long goneCells;

  /** Those that its clauses and names belong to, of which some are in no module now. */
  final Set<Procedure> procedures = new HashSet<>();

  /** The new ones, each with its name if that meant no other. */
  private final Map<Procedure, @Nullable State> defined = new HashMap<>();

  Journal(long from, long lastOldClause) {
    this.from = from;
    this.lastOldClause = lastOldClause;
  }

  void note(State state, boolean isCode) {
    if (!states.containsKey(state)) {
      states.put(state, new Entry(state, isCode));
    }
  }

  void noteProcedure(Procedure procedure) {
    procedures.add(procedure);
  }

  void noteDefined(Procedure procedure, State name) {
    defined.put(procedure, states.containsKey(name) ? null : name);
  }

  boolean hasDefined(Procedure procedure) {
    return defined.containsKey(procedure);
  }

  void noteAdded(TableClause clause) {
    added.add(clause);
    procedures.add(clause.procedure);
  }

  /** Returns false if the clause is its own, and so need not be kept. */
  boolean noteErased(TableClause clause) {
    if (clause.number > lastOldClause) {
      if (!added.isEmpty() && added.get(added.size() - 1).equals(clause)) {
        added.remove(added.size() - 1);
      } else {
        dropGone(clause);
      }
      return false;
    }
    erased.add(clause);
    procedures.add(clause.procedure);
    return true;
  }

  private void dropGone(TableClause going) {
    goneCells += GONE_CELLS + going.term.size();
    if (goneCells > 2 * GONE_CELLS * added.size()) {
      added.removeIf(clause -> clause.isGone() || clause.equals(going));
      goneCells = 0;
    }
  }

  /** Goes from the state after it to that before, or the other way. */
  void exchange() {
    added.forEach(TableClause::toggle);
    erased.forEach(TableClause::toggle);
    // One that was noted twice, under two identities, ends as it was first.
    List<Entry> entries = new ArrayList<>(states.values());
    Collections.reverse(entries);
    entries.forEach(Entry::exchange);
    procedures.forEach(Procedure::noteExchanged);
  }

  void rollBack() {
    exchange();
    added.forEach(TableClause::eraseForGood);
  }

  /** Forgets all but the changes to the rules, and says whether there are any. */
  boolean keepCode() {
    erased.stream().filter(clause -> !clause.isCode()).forEach(TableClause::eraseForGood);
    erased.removeIf(TableClause::isGone);
    added.removeIf(clause -> clause.isGone() || !clause.isCode());
    // A new dynamic procedure is a place for data, which all versions share.
    defined.forEach(
        (procedure, name) -> {
          if (procedure.isDynamic()) {
            states.remove(name);
          }
        });
    defined.clear();
    states.values().removeIf(entry -> !entry.isCode);
    return !(added.isEmpty() && erased.isEmpty() && states.isEmpty());
  }

  /** Takes in the next one, since no query is left that started between the two. */
  void absorb(Journal next) {
    for (TableClause clause : next.erased) {
      if (isAdded(clause)) {
        clause.eraseForGood();
      } else {
        erased.add(clause);
      }
    }
    added.removeIf(TableClause::isGone);
    added.addAll(next.added);
    next.states.forEach(states::putIfAbsent);
    procedures.addAll(next.procedures);
  }

  /** Clauses are added in the order of their numbers. */
  private boolean isAdded(TableClause clause) {
    return Collections.binarySearch(added, clause, Comparator.comparingLong(each -> each.number))
        >= 0;
  }

  /** No query needs the state before it any more. */
  void release() {
    erased.forEach(TableClause::eraseForGood);
  }

  long markConstants(Constants.Marks marks) {
    long cells = 0;
    for (Procedure procedure : procedures) {
      cells += procedure.markConstants(marks);
    }
    return cells;
  }
}
