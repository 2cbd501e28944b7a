package dev.andiamo.engine.interpreter;

import static dev.andiamo.engine.interpreter.Fused.A;
import static dev.andiamo.engine.interpreter.Fused.B;
import static dev.andiamo.engine.interpreter.Fused.SIZE;

import dev.andiamo.engine.cpu.AttributedVariables;
import dev.andiamo.engine.cpu.ChoicePoints;
import dev.andiamo.engine.cpu.Code;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.Guards;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Levels;
import dev.andiamo.engine.cpu.Routine;
import dev.andiamo.engine.program.Candidates;
import dev.andiamo.engine.program.Filter;
import dev.andiamo.engine.program.Op;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.stacksets.Cell;

/** The first tier: runs a unit's {@link Fused} instructions until it calls, returns or fails. */
public final class Interpreter extends Code {
  private final Unit unit;
  private final Op[] ops;
  private final int[] code;
  private final Operands terms;
  private final int entry;
  private final int registers;

  /** The register of the candidates, which follows the arguments. */
  private final int arity;

  public Interpreter(Unit unit) {
    Encoder encoder = new Encoder(unit);
    this.unit = unit;
    this.ops = unit.ops;
    this.code = encoder.code();
    this.terms = encoder.operands();
    this.entry = unit.entry;
    this.registers = unit.wam.registers();
    this.arity = unit.wam.arity();
  }

  @Override
  public Routine routine() {
    return unit;
  }

  @Override
  public int run(Cpu w, int label) {
    if (unit.becomesHot()) {
      return label;
    }
    // From one interpreted unit to the next without the trampoline, which cannot predict the code.
    Interpreter running = this;
    for (int next = label; ; ) {
      next = running.runFrom(w, next);
      next = next == Label.FAIL ? ChoicePoints.fail(w) : next;
      if (!(w.code(next) instanceof Interpreter other && other.unit.staysCold())) {
        return next;
      }
      running = other;
    }
  }

  /** Runs without counting towards compiling the unit, and returns the next label. */
  @SuppressWarnings("fallthrough") // That is how operations are fused.
  public int runFrom(Cpu w, int label) {
    int[] c = code;
    int at = SIZE * (label - entry);
    try {
      w.needRegisters(registers);
      long[] x = w.x;
      while (true) {
        w.ticks++;
        // A case that breaks has failed.
        switch (c[at]) {
          case Fused.SWITCH:
            narrow(w, x, c[at + A], c[at + B]);
            at += SIZE;
            continue;
          case Fused.FILTER:
            filter(w, ops[at / SIZE].filter());
            at += SIZE;
            continue;
          case Fused.RETRY:
            ChoicePoints.restoreChoice(w, arity + 1);
            ChoicePoints.popChoice(w, arity + 1);
            w.ticks++;
            at = nextClause(x, at - SIZE);
            continue;
          case Fused.ENTER:
            if (w.due()) {
              return w.pollAt(entry);
            }
            x[arity] = Candidates.all(c[at + A]);
            for (at += SIZE; c[at] == Fused.SWITCH; at += SIZE) {
              w.ticks++;
              narrow(w, x, c[at + A], c[at + B]);
            }
            if (c[at] != Fused.TRY) {
              continue;
            }
            w.ticks++;
          // fall through
          case Fused.TRY:
            if (x[arity] == Candidates.EMPTY) {
              return Label.FAIL;
            }
            at = nextClause(x, at);
            if (c[at] != Fused.GUARD) {
              continue;
            }
            w.ticks++;
          // fall through
          case Fused.GUARD:
            if (x[arity] != Candidates.EMPTY || c[at + A] == 0) {
              Guards.openGuard(w);
            }
            at += SIZE;
            continue;
          case Fused.COMMIT:
            if (x[arity] != Candidates.EMPTY || c[at + A] == 0) {
              Guards.commitGuard(w);
            }
            at += SIZE;
            continue;
          case Fused.NECK:
            if (x[arity] != Candidates.EMPTY) {
              pushChoice(w, c[at + B] != 0);
            }
            at += SIZE;
            continue;
          case Fused.GET_ATOMIC:
            if (!terms.matchAtomic(w, load(w, x, c[at + A]), c[at + B])) {
              break;
            } else if (w.woken > 0 && ops[at / SIZE].wakes) {
              return wake(w, at);
            }
            at += SIZE;
            continue;
          case Fused.GET_STRUCTURE:
            if (!terms.matchStructure(w, load(w, x, c[at + A]), c[at + B])) {
              break;
            } else if (w.woken > 0 && ops[at / SIZE].wakes) {
              return wake(w, at);
            }
            at += SIZE;
            continue;
          case Fused.GET_VALUE:
            if (!Operands.unify(w, load(w, x, c[at + A]), load(w, x, c[at + B]))) {
              break;
            } else if (w.woken > 0 && ops[at / SIZE].wakes) {
              return wake(w, at);
            }
            at += SIZE;
            continue;
          case Fused.MOVE:
            at = move(w, x, c, at);
            continue;
          case Fused.PUT_VARIABLE:
            store(w, x, c[at + A], w.newVariable());
            at += SIZE;
            continue;
          case Fused.PUT_TERM:
            store(w, x, c[at + A], terms.value(w, c[at + B]));
            at += SIZE;
            continue;
          case Fused.ALLOCATE:
            Frames.allocate(w, c[at + A]);
            at += SIZE;
            continue;
          case Fused.DEALLOCATE:
            Frames.deallocate(w);
            at += SIZE;
            if (c[at] != Fused.EXECUTE) {
              continue;
            }
            w.ticks++;
          // fall through

          case Fused.CALL:
          case Fused.EXECUTE:
            {
              int callee = ops[at / SIZE].link().enter(w);
              w.cp = c[at] == Fused.CALL ? entry + at / SIZE + 1 : w.cp;
              return callee;
            }
          case Fused.PROCEED:
            return w.cp;
          case Fused.FAIL:
            break;
          case Fused.GET_LEVEL:
            store(w, x, c[at + A], Levels.level(w));
            at += SIZE;
            continue;
          case Fused.CUT:
            Levels.cut(w, load(w, x, c[at + A]));
            at += SIZE;
            continue;
          case Fused.HAS_TYPE:
            if ((c[at + B] >> Cell.tag(w.deref(load(w, x, c[at + A]))) & 1) == 0) {
              break;
            }
            at += SIZE;
            continue;
          case Fused.EVALUATE:
            store(w, x, c[at + A], evaluate(w, at));
            at += SIZE;
            continue;
          case Fused.COMPARE:
            if (!compare(w, at)) {
              break;
            }
            at += SIZE;
            continue;
          default:
            {
              int next = Rare.run(w, unit, ops[at / SIZE], terms, c[at + B]);
              if (next == Rare.FAILED) {
                break;
              } else if (next != Rare.NEXT) {
                return next;
              } else if (w.woken > 0 && ops[at / SIZE].wakes) {
                return wake(w, at);
              }
              x = w.x;
              at += SIZE;
              continue;
            }
        }
        int failure = c[at + Fused.FAILURE];
        if (failure == Fused.BACKTRACK) {
          return Label.FAIL;
        } else if ((failure & Fused.UNDOES_GUARD) != 0
            && ((failure & Fused.IF_OTHERS_REMAIN) == 0 || x[arity] != Candidates.EMPTY)) {
          Guards.undoGuard(w);
        }
        at = SIZE * (failure >> Fused.FAILURE_SHIFT);
      }
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return w.interruptedAt(entry + at / SIZE, e);
    }
  }

  private int wake(Cpu w, int at) {
    return w.interruptedAt(entry + at / SIZE + 1, AttributedVariables.WOKEN);
  }

  private static long load(Cpu w, long[] x, int place) {
    return place >= 0 ? x[place] : w.m[w.e + ~place];
  }

  static void store(Cpu w, long[] x, int place, long value) {
    if (place >= 0) {
      x[place] = value;
    } else {
      w.m[w.e + ~place] = value;
    }
  }

  /** Returns the first instruction that is no move. */
  private static int move(Cpu w, long[] x, int[] c, int start) {
    int at = start;
    do {
      store(w, x, c[at + A], load(w, x, c[at + B]));
      at += SIZE;
    } while (c[at] == Fused.MOVE);
    w.ticks += (at - start) / SIZE - 1;
    return at;
  }

  /** Takes the first candidate out, and returns where its clause starts. */
  private int nextClause(long[] x, int dispatch) {
    int clause = Candidates.first(x[arity]);
    x[arity] -= Candidates.bit(clause);
    return (int) terms.words[code[dispatch + B] + clause];
  }

  private void narrow(Cpu w, long[] x, int argument, int table) {
    if (Candidates.areSeveral(x[arity])) {
      x[arity] &= terms.select(w, table, x[argument]);
    }
  }

  private void filter(Cpu w, Filter filter) {
    long candidates = w.x[arity];
    if (Candidates.areSeveral(candidates)
        && (candidates & filter.clause) != 0
        && filter.rejects(w)) {
      w.x[arity] -= filter.clause;
    }
  }

  private void pushChoice(Cpu w, boolean endsGuard) {
    int saved = arity + 1;
    long[] control = ChoicePoints.choiceRoom(w, saved);
    for (int i = 0; i < saved; i++) {
      control[w.b + i] = w.x[i];
    }
    int alternative = entry + unit.dispatch + 1;
    if (endsGuard) {
      ChoicePoints.pushGuardedChoice(w, saved, alternative);
    } else {
      ChoicePoints.pushChoice(w, saved, alternative);
    }
  }

  private long evaluate(Cpu w, int at) {
    long value = terms.evaluate(w, code[at + B]);
    return Cell.isSmallInt(value) ? value : Rare.noted(ops[at / SIZE], value);
  }

  private boolean compare(Cpu w, int at) {
    long a = terms.evaluate(w, code[at + A]);
    long b = terms.evaluate(w, code[at + B]);
    Op op = ops[at / SIZE];
    return Cell.isSmallInt(a) && Cell.isSmallInt(b)
        ? op.condition().accepts(Long.compare(a, b))
        : Rare.compare(w, op, a, b);
  }
}
