package dev.andiamo.compiler.read;

import alice.tuprolog.OperatorManager;
import alice.tuprolog.Parser;
import alice.tuprolog.Struct;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Asks tuProlog's parser how a short row of infix operators groups. No other class uses tuProlog.
 *
 * <p>It sees only a skeleton such as {@code t l2 t r1 t}: each operand is {@code t}, and each
 * operator is named for its direction and the rank of its priority. Those that group leftwards are
 * declared xfx, which it chains leftwards; its yfx refuses {@code a+b=c}. It checks no priorities,
 * so it accepts every skeleton, and the caller makes the checks.
 */
final class Precedence {
  /** tuProlog recurses once an operator. */
  static final int MAX_OPERATORS = 48;

  private static final int MAX_REMEMBERED = 4096;

  /** Clauses repeat a few shapes. Every reader of an operator table shares them. */
  private final Map<String, int[]> orders = new ConcurrentHashMap<>();

  /** The operators {@code row[from..to)} in the order they apply, as offsets from {@code from}. */
  int[] order(Operator[] row, int from, int to) {
    char[] shape = new char[to - from];
    for (int i = from; i < to; i++) {
      int rank = 1;
      for (int j = from; j < to; j++) {
        rank += row[j].priority() < row[i].priority() ? 1 : 0;
      }
      shape[i - from] = (char) (rank * 2 + (row[i].type().groupsRight() ? 1 : 0));
    }
    String key = new String(shape);
    int[] order = orders.get(key);
    if (order == null) {
      order = new int[to - from];
      flatten(parse(shape), 0, order, 0);
      if (orders.size() >= MAX_REMEMBERED) {
        orders.clear();
      }
      orders.put(key, order);
    }
    return order;
  }

  private static Struct parse(char[] shape) {
    OperatorManager placeholders = new OperatorManager();
    StringBuilder skeleton = new StringBuilder("t");
    for (char operator : shape) {
      boolean right = operator % 2 == 1;
      String name = (right ? "r" : "l").concat(Integer.toString(operator / 2));
      placeholders.opNew(name, right ? "xfy" : "xfx", operator / 2);
      skeleton.append(' ').append(name).append(" t");
    }
    return (Struct) new Parser(placeholders, skeleton.append(" .").toString()).nextTerm(true);
  }

  /**
   * Lists in {@code order}, from {@code next} on, the operators of a tree whose leftmost operator
   * is number {@code first}, operands first. Gives their count.
   */
  private static int flatten(Struct tree, int first, int[] order, int next) {
    if (tree.getArity() == 0) {
      return 0;
    }
    int left = flatten((Struct) tree.getArg(0), first, order, next);
    int right = flatten((Struct) tree.getArg(1), first + left + 1, order, next + left);
    order[next + left + right] = first + left;
    return left + right + 1;
  }
}
