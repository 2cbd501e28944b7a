package dev.andiamo.engine.interpreter;

import dev.andiamo.engine.cpu.AttributedVariables;
import dev.andiamo.engine.cpu.Binder;
import dev.andiamo.engine.cpu.ChoicePoints;
import dev.andiamo.engine.cpu.Cpu;
import dev.andiamo.engine.cpu.Frames;
import dev.andiamo.engine.cpu.Guards;
import dev.andiamo.engine.cpu.JavaRoutine;
import dev.andiamo.engine.cpu.Label;
import dev.andiamo.engine.cpu.Levels;
import dev.andiamo.engine.cpu.Matching;
import dev.andiamo.engine.cpu.OutOfLine;
import dev.andiamo.engine.program.Candidates;
import dev.andiamo.engine.program.Link;
import dev.andiamo.engine.program.Procedure;
import dev.andiamo.engine.program.Stepper;
import dev.andiamo.engine.program.Unit;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Choice;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * The first tier: one loop over the {@link Fused} instructions of all units, which goes on through
 * calls, returns and failures until it comes to compiled code. It is one state of the {@link
 * CodeSpace}.
 */
final class Interpreter {
  /** A label is reported to its unit each time that it has been reached so often. */
  static final int HEAT_STEP = 256;

  private static final int BYTE = Fused.BYTE;
  private static final long EMPTY = Candidates.EMPTY;

  final long[] code;

  /** By the address of an operation: the label of its instruction. */
  final int[] labels;

  /** By label: the address of its instruction. */
  final int[] addresses;

  /** The same where other units may jump in, and else 0. */
  final int[] entries;

  private final CodeSpace space;

  Interpreter(CodeSpace space, int words, int labelCount) {
    this(space, new long[words], new int[words], new int[labelCount], new int[labelCount]);
  }

  private Interpreter(CodeSpace space, long[] code, int[] labels, int[] addresses, int[] entries) {
    this.space = space;
    this.code = code;
    this.labels = labels;
    this.addresses = addresses;
    this.entries = entries;
  }

  /** A copy with room for so many. */
  Interpreter grown(int words, int labelCount) {
    int length = words > code.length ? 2 * words : code.length;
    int count = labelCount > entries.length ? 2 * labelCount : entries.length;
    return new Interpreter(
        space,
        Arrays.copyOf(code, length),
        Arrays.copyOf(labels, length),
        Arrays.copyOf(addresses, count),
        Arrays.copyOf(entries, count));
  }

  /** Runs from an address, and returns the label of what runs next. */
  @SuppressWarnings({"fallthrough", "LabelledBreakTarget"}) // That is how operations are fused.
  int run(Cpu w, int start) {
    long[] c = code;
    long[] x = w.x;
    int at = start;
    try {
      while (true) {
        long word;
        int label;
        leaving:
        {
          // A case that breaks has failed.
          switch ((int) c[at] & BYTE) {
            case Fused.LOAD_DEALLOCATE_CALL:
              word = fetch(c, at);
              load(w, x, word);
              at++;
            // fall through
            case Fused.DEALLOCATE_CALL:
              word = fetch(c, at);
              Frames.deallocate(w);
              label = call(w, c, ++at);
              break leaving;
            case Fused.LOAD_CALL:
              word = fetch(c, at);
              load(w, x, word);
              label = call(w, c, ++at);
              break leaving;
            case Fused.MOVE_CALL:
              word = fetch(c, at);
              move(x, word);
              at++;
            // fall through
            case Fused.CALL:
              word = fetch(c, at);
              label = call(w, c, at);
              break leaving;
            case Fused.PROCEED:
              word = fetch(c, at);
              label = w.cp;
              break leaving;
            case Fused.RETRY:
              {
                word = fetch(c, at);
                int arity = (char) (word >>> 8);
                ChoicePoints.restoreChoice(w, arity + 1);
                x[arity] = ChoicePoints.retry(w, arity + 1, x[arity], c[at + 1]);
                at = (int) (word >>> 32);
                continue;
              }
            case Fused.ENTER:
              {
                word = fetch(c, at);
                if (++w.calls >= w.deadline) {
                  return w.pollAt((int) (word >>> 32));
                }
                long set = c[at + 1];
                int end = at + ((int) word >>> 8);
                for (int step = at + 2; step < end && (set - EMPTY & set - EMPTY - 1) != 0; ) {
                  long head = c[step];
                  set =
                      ((int) head & BYTE) == Narrowing.SWITCH
                          ? set & Narrowing.lookUp(w, c, step, w.deref(x[(char) (head >>> 8)]))
                          : narrow(w, c, step, set);
                  step += (int) (head >>> 32);
                }
                at = end;
                x[(char) (c[at] >>> 8)] = set;
              }
            // fall through
            case Fused.TRY:
              {
                word = fetch(c, at);
                int arity = (char) (word >>> 8);
                long set = x[arity] - EMPTY;
                if (set == 0) {
                  break;
                }
                long others = set & set - 1;
                x[arity] = others + EMPTY;
                int clause = (int) c[at + 1 - Cell.TAG_BITS + Long.numberOfTrailingZeros(set)];
                if (others != 0 && (clause & 1) != 0) {
                  Guards.openGuard(w);
                }
                at = clause >>> 1;
                continue;
              }
            case Fused.GUARD:
              word = fetch(c, at);
              if (x[(char) (word >>> 8)] != EMPTY || (int) word >>> 24 != 0) {
                Guards.openGuard(w);
              }
              at++;
              continue;
            case Fused.COMMIT:
              word = fetch(c, at);
              if (x[(char) (word >>> 8)] != EMPTY || (int) word >>> 24 != 0) {
                Guards.commitGuard(w);
              }
              at++;
              continue;
            case Fused.NECK:
              word = fetch(c, at);
              if (x[(char) (word >>> 8)] != EMPTY) {
                neck(w, x, word);
              }
              at++;
              continue;
            case Fused.GET_ATOMIC:
              {
                word = fetch(c, at);
                long term = Binder.derefWithoutClaim(w, x[a(word)]);
                if (((int) term & 7) == Cell.REF) {
                  meet(c, at, word, Fused.MET_VARIABLE);
                  Binder.bind(w, term, c[at + 1]);
                } else {
                  meet(c, at, word, Fused.MET_VALUE);
                  if (term != c[at + 1]) {
                    break;
                  }
                }
                at += 2;
                continue;
              }
            case Fused.GET_LIST:
              {
                word = fetch(c, at);
                long term = Binder.derefWithoutClaim(w, x[a(word)]);
                if (((int) term & 7) == Cell.REF) {
                  at = write(w, c, at, term, Cell.LIST);
                  continue;
                }
                meet(c, at, word, Fused.MET_VALUE);
                if (((int) term & 7) != Cell.LIST) {
                  break;
                }
                long[] m = w.m;
                int address = (int) (term >>> 32);
                x[b(word)] = m[address];
                x[(int) word >>> 24] = m[address + 1];
                at += 2;
                continue;
              }
            case Fused.GET_STRUCT:
              {
                word = fetch(c, at);
                long term = Binder.derefWithoutClaim(w, x[a(word)]);
                if (((int) term & 7) == Cell.REF) {
                  at = write(w, c, at, term, Cell.STRUCT);
                  continue;
                }
                meet(c, at, word, Fused.MET_VALUE);
                long[] m = w.m;
                int address = (int) (term >>> 32);
                if (((int) term & 7) != Cell.STRUCT || m[address] != c[at + 2]) {
                  break;
                }
                at += 3;
                int end = at + b(word);
                do {
                  x[(int) c[at]] = m[++address];
                } while (++at != end);
                continue;
              }
            case Fused.GET_VALUE:
              word = fetch(c, at);
              if (!Matching.unify(w, x[a(word)], x[b(word)])) {
                break;
              }
              at++;
              continue;
            case Fused.MOVE:
              word = fetch(c, at);
              move(x, word);
              at++;
              continue;
            case Fused.LOAD:
              word = fetch(c, at);
              load(w, x, word);
              at++;
              continue;
            case Fused.ALLOCATE:
              word = fetch(c, at);
              Frames.allocate(w, (int) (word >>> 56));
              if (a(word) == 0) {
                at++;
                continue;
              }
            // fall through
            case Fused.SAVE:
              {
                word = fetch(c, at);
                long[] m = w.m;
                int e = w.e;
                m[e + a(word)] = x[b(word)];
                m[e + ((int) word >>> 24)] = x[(int) (word >>> 32) & BYTE];
                m[e + ((int) (word >>> 40) & BYTE)] = x[(int) (word >>> 48) & BYTE];
                at++;
                continue;
              }
            case Fused.DEALLOCATE:
              word = fetch(c, at);
              Frames.deallocate(w);
              at++;
              continue;
            case Fused.PUT_VARIABLE:
              word = fetch(c, at);
              x[a(word)] = w.newVariable();
              at++;
              continue;
            case Fused.PUT_ATOMIC:
              word = fetch(c, at);
              x[a(word)] = c[at + 1];
              at += 2;
              continue;
            case Fused.PUT_STRUCTURE:
              word = fetch(c, at);
              x[a(word)] = build(w, c, (int) (word >>> 32)) | (int) word >>> 16;
              at++;
              continue;
            case Fused.FAIL:
              word = fetch(c, at);
              break;
            case Fused.GET_LEVEL:
              word = fetch(c, at);
              x[a(word)] = Levels.level(w);
              at++;
              continue;
            case Fused.CUT:
              word = fetch(c, at);
              Levels.cut(w, (int) word >>> 16 == 0 ? x[a(word)] : w.m[w.e + a(word)]);
              at++;
              continue;
            case Fused.HAS_TYPE:
              word = fetch(c, at);
              if (((int) word >>> 16 >>> ((int) w.deref(x[a(word)]) & 7) & 1) == 0) {
                break;
              }
              at++;
              continue;
            case Fused.ADD_CONSTANT:
              {
                word = fetch(c, at);
                long term = Binder.derefPlain(w, x[b(word)]);
                long sum = term + c[at + 1];
                if (((int) term & 7) != Cell.INT || ((term ^ sum) & (c[at + 1] ^ sum)) < 0) {
                  at = -at;
                  break;
                }
                x[a(word)] = sum;
                at += 2;
                continue;
              }
            case Fused.APPLY:
              {
                word = fetch(c, at);
                long result = apply(w, (int) c[at + 1], x[b(word)], x[(int) word >>> 24]);
                if (result == SmallIntegers.GIVES_UP) {
                  at = -at;
                  break;
                }
                x[a(word)] = result;
                at += 2;
                continue;
              }
            case Fused.COMPARE:
            case Fused.COMPARE_CONSTANT:
              {
                word = fetch(c, at);
                int constants = ((int) word & BYTE) - Fused.COMPARE;
                long left = Binder.derefPlain(w, x[a(word)]);
                long right = constants == 0 ? Binder.derefPlain(w, x[b(word)]) : c[at + 1];
                if (((int) left & 7) != Cell.INT || ((int) right & 7) != Cell.INT) {
                  at = -at;
                  break;
                } else if (!SmallIntegers.holds((int) word >>> 24, left, right)) {
                  break;
                }
                at += 1 + constants;
                continue;
              }
            case Fused.TERM:
              word = fetch(c, at);
              if (!termStep(w, x, c[at + 1])) {
                break;
              }
              at += 2;
              continue;
            case Fused.TRY_ELSE:
              word = fetch(c, at);
              ChoicePoints.tryElse(w, (int) (word >>> 32));
              at++;
              continue;
            case Fused.TRUST_ELSE:
              word = fetch(c, at);
              ChoicePoints.popChoice(w, 0);
              at++;
              continue;
            case Fused.WAKE:
              word = fetch(c, at);
              if (w.woken > 0) {
                return w.interruptedAt(labels[at], AttributedVariables.WOKEN);
              }
              at++;
              continue;
            case Fused.TICK:
              word = fetch(c, at);
              w.ticks += word >>> 32;
              at++;
              continue;
            default:
              word = fetch(c, at);
              at = -at;
          }
          // A negative address leaves the whole instruction to the general code.
          if (at < 0) {
            at = -at;
            label = rare(w, labels[at]);
            x = w.x;
            if (label == Rare.NEXT) {
              at = addresses[labels[at] + 1];
              continue;
            } else if (label != Rare.FAILED) {
              break leaving;
            }
          }
          int failure = (int) (word >>> 32);
          int target = failure >>> Fused.FAILURE_SHIFT;
          if (target != 0
              && ((failure & Fused.OF_CLAUSE) == 0 || x[(char) (c[target] >>> 8)] != EMPTY)) {
            if ((failure & Fused.UNDOES_GUARD) != 0) {
              Guards.undoGuard(w);
            }
            at = target;
            continue;
          }
          label = ChoicePoints.fail(w);
        }
        int[] known = entries;
        if (label >= known.length || known[label] == 0) {
          label = runRoutines(w, label);
          if (label >= known.length || known[label] == 0) {
            return label;
          }
          x = w.x;
        }
        at = known[label];
        w.at = label;
        if (count(w, label) || at == 0) {
          return label;
        }
      }
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return w.interruptedAt(labels[at], e);
    }
  }

  /** Counts an arrival at a label, and says whether that has just sent it to compiled code. */
  static boolean count(Cpu w, int label) {
    return ++w.heat[label & Cpu.HEAT_MASK] == 0 && Aside.report(w, label);
  }

  // HotSpot must compile the loop early and perhaps often, so these keep longer steps out of it.

  private static long narrow(Cpu w, long[] c, int at, long candidates) {
    return Narrowing.narrow(w, c, at, candidates);
  }

  private static long build(Cpu w, long[] c, int template) {
    return Templates.build(w, c, template);
  }

  private static long apply(Cpu w, int function, long left, long right) {
    return SmallIntegers.apply(w, function, left, right);
  }

  private static boolean termStep(Cpu w, long[] x, long word) {
    return TermSteps.run(w, x, word);
  }

  private static int rare(Cpu w, int label) {
    return Rare.run(w, label);
  }

  private static int runRoutines(Cpu w, int first) {
    return Aside.runRoutines(w, first);
  }

  @SuppressWarnings("serial")
  private static final class Aside extends OutOfLine {
    static boolean report(Cpu w, int label) {
      return ((Unit) w.routine(label)).warm(HEAT_STEP);
    }

    static int link(Interpreter interpreter, Cpu w, int at, long known) {
      return interpreter.link(w, at, known);
    }

    /** Runs built-ins and the like, none of which runs other code in turn. */
    static int runRoutines(Cpu w, int first) {
      int label = first;
      try {
        while (true) {
          label = label == Label.FAIL ? ChoicePoints.fail(w) : label;
          // PROCEED asks for the Java stack to be unwound.
          if (label <= Label.PROCEED || !(w.code(label) instanceof JavaRoutine routine)) {
            return label;
          }
          w.at = label;
          label = routine.run(w, label);
        }
      } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
        return w.interruptedAt(label, e);
      }
    }
  }

  /**
   * An operation reads its word anew, behind a fence that costs nothing. Else HotSpot would work
   * out all that any two operations have in common before each dispatch, which takes four times as
   * long as the rest.
   */
  private static long fetch(long[] c, int at) {
    VarHandle.acquireFence();
    return c[at];
  }

  private static int a(long word) {
    return (int) word >>> 8 & BYTE;
  }

  private static int b(long word) {
    return (int) word >>> 16 & BYTE;
  }

  private int call(Cpu w, long[] c, int at) {
    long callee = c[at + 1];
    if (callee == 0 || callee != (int) callee) {
      callee = Aside.link(this, w, at, callee);
    }
    int continuation = (int) (c[at] >>> 32);
    if (continuation > 0) {
      w.cp = continuation;
    } else if (continuation != 0) {
      w.lastCall = -continuation;
    }
    return (int) callee;
  }

  /** Finds a callee that is not known yet, and qualifies the arguments that need it. */
  private int link(Cpu w, int at, long known) {
    if (known != 0) {
      Link.qualify(w, (int) (known >>> 32), code[at + 2]);
      return (int) known;
    }
    Unit unit = (Unit) w.routine(labels[at]);
    Link link = unit.ops[labels[at] - unit.entry].link();
    Stepper stepper = space.program.stepper();
    if (stepper != null && Stepper.watches(link)) {
      return stepper.call(w, link, labels[at]);
    }
    Procedure procedure = link.require(w);
    if (procedure == null) {
      return Label.FAIL;
    }
    int callee = link.enter(w, procedure);
    synchronized (space.program) {
      if (link.standsFor(procedure, callee)) {
        space.link(this, at + 1, Choice.pair(procedure.qualifiedFrom(link.module), callee));
      }
    }
    return callee;
  }

  private static void move(long[] x, long word) {
    x[(int) word >>> 8 & BYTE] = x[(int) word >>> 16 & BYTE];
    x[(int) word >>> 24] = x[(int) (word >>> 32) & BYTE];
    x[(int) (word >>> 40) & BYTE] = x[(int) (word >>> 48)];
  }

  private static void load(Cpu w, long[] x, long word) {
    long[] m = w.m;
    int e = w.e;
    x[(int) word >>> 8 & BYTE] = m[e + ((int) word >>> 16 & BYTE)];
    x[(int) word >>> 24] = m[e + ((int) (word >>> 32) & BYTE)];
    x[(int) (word >>> 40) & BYTE] = m[e + (int) (word >>> 48)];
  }

  private static void meet(long[] c, int at, long word, long mode) {
    if ((word & mode) == 0) {
      c[at] = word | mode;
    }
  }

  /**
   * Write mode. A structure is whole before its variable is bound, so no other task sees half of
   * one.
   */
  private static int write(Cpu w, long[] c, int at, long variable, int tag) {
    meet(c, at, c[at], Fused.MET_VARIABLE);
    long header = c[at + 1];
    Binder.bind(w, variable, Templates.build(w, c, (int) header) | tag);
    return (int) (header >>> 32);
  }

  private static void neck(Cpu w, long[] x, long word) {
    int saved = (char) (word >>> 8) + 1;
    long[] control = ChoicePoints.choiceRoom(w, saved);
    int base = w.b;
    int i = 0;
    do {
      control[base + i] = x[i];
    } while (++i != saved);
    if ((int) word >>> 24 != 0) {
      ChoicePoints.pushGuardedChoice(w, saved, (int) (word >>> 32));
    } else {
      ChoicePoints.pushChoice(w, saved, (int) (word >>> 32));
    }
  }
}
