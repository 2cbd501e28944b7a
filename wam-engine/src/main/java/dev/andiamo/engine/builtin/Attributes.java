package dev.andiamo.engine.builtin;

import dev.andiamo.engine.terms.Cells;
import org.jspecify.annotations.Nullable;

/**
 * Variables with attributes, for built-ins. Those that change something have the effect {@link
 * Effect#UPDATES}; each change takes all that it needs first, and is undone by backtracking.
 *
 * <p>A variable's attributes are a chain {@code att(Module, Value, More)} that ends in {@code []}.
 * A chain is never changed, only replaced. Every {@code variable} here has been dereferenced.
 */
public interface Attributes {
  /** In place of a value. No term is this cell. */
  long NONE = 0;

  /** Is told before a variable gets other attributes. It may suspend, and be told again. */
  interface Observer {
    void willChange(Context w, long variable);
  }

  /** Gives the machine its observer, unless it has one. */
  void observe(Observer observer);

  /** The chain of any variable. */
  long all(long variable);

  /** The value, not dereferenced, or {@link #NONE}. */
  long get(long variable, long module);

  /** Returns what the variable now dereferences to. */
  long put(long variable, long module, long value);

  /** The same. Without its last attribute a variable is plain again. */
  long delete(long variable, long module);

  /** The same, for a whole chain that nothing will change. */
  long replace(long variable, long chain);

  /** Binds a variable that has attributes, and wakes none of its goals. */
  void bindQuietly(long variable, long value);

  /**
   * Replaces a cell of a structure that a library keeps to itself, and that holds no variable's
   * home. It is quicker than setarg/3, which must allow for that.
   */
  void assign(int address, long value);

  /**
   * Whether a heap cell is newer than every choice point and trial, so that no change needs a
   * trail.
   */
  boolean isRecent(int address);

  /** How many bound variables have goals that will wake when the built-in has succeeded. */
  int woken();

  /** Whether the machine has ever had a variable with attributes. */
  boolean areUsed();

  /** What the constraint solver has kept for this agent. It holds no cells between calls. */
  @Nullable Object scratch();

  void setScratch(Object scratch);

  /** The heap as an array, for a library's own structures. */
  Cells heap();
}
