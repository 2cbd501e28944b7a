package dev.andiamo.engine.program;

import dev.andiamo.stacksets.Constants;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Transactions on a program, and the earlier versions of its rules that open queries started with.
 * Only whoever has the turn changes them, between two runs.
 */
public final class Versions {
  private final Program program;

  /** Oldest first. Each leads from a version that some query has to the next. */
  private final List<Journal> kept = new ArrayList<>();

  /** How many of the last of those are undone just now. */
  private int undone;

  private long current;
  @Nullable Journal open;

  Versions(Program program) {
    this.program = program;
  }

  public long current() {
    return current;
  }

  /** Before a change that only a roll-back takes back. It does nothing outside a transaction. */
  public void willChange(Journal.State state) {
    note(state, false);
  }

  /** The same for one that older queries must not see either. */
  public void willChangeCode(Journal.State state) {
    note(state, true);
  }

  private void note(Journal.State state, boolean isCode) {
    Journal journal = open;
    if (journal != null) {
      synchronized (program) {
        journal.note(state, isCode);
      }
    }
  }

  public void begin() {
    open = new Journal(current, program.references.lastNumber());
  }

  public void end(boolean commits) {
    Journal journal = Objects.requireNonNull(open);
    open = null;
    synchronized (program) {
      if (!commits) {
        journal.rollBack();
      } else if (journal.keepCode()) {
        kept.add(journal);
        current++;
      }
    }
  }

  /** Puts the rules in the state of a version that has been kept, or of the current one. */
  public void show(long version) {
    synchronized (program) {
      while (undone < kept.size() && kept.get(kept.size() - 1 - undone).from >= version) {
        kept.get(kept.size() - 1 - undone++).exchange();
      }
      while (undone > 0 && kept.get(kept.size() - undone).from < version) {
        kept.get(kept.size() - undone--).exchange();
      }
    }
  }

  /** The procedures that differ between a version that has been kept and the current one. */
  public List<Procedure> changedSince(long version) {
    List<Procedure> changed = new ArrayList<>();
    for (Journal journal : kept) {
      if (journal.from >= version) {
        changed.addAll(journal.procedures);
      }
    }
    return changed;
  }

  public boolean keepsAny() {
    return !kept.isEmpty();
  }

  /** Frees the versions that are not among these. The current one is showing. */
  public void retain(Set<Long> versions) {
    synchronized (program) {
      Journal last = null;
      for (Iterator<Journal> each = kept.iterator(); each.hasNext(); ) {
        Journal journal = each.next();
        if (versions.contains(journal.from)) {
          last = journal;
          continue;
        }
        if (last == null) {
          journal.release();
        } else {
          last.absorb(journal);
        }
        each.remove();
      }
    }
  }

  long markConstants(Constants.Marks marks) {
    long cells = open == null ? 0 : open.markConstants(marks);
    for (Journal journal : kept) {
      cells += journal.markConstants(marks);
    }
    return cells;
  }
}
