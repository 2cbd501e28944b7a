package dev.andiamo.lib.fd;

import java.util.Arrays;

/**
 * Gives each variable one of its values, each value within its quota, and finds which edges any
 * such choice can use.
 */
final class Flow {
  private static final int NONE = -1;

  /** From variables to the numbers of values. */
  private final Graph choices = new Graph();

  /** From a value to those that its holders could move to. The last node is the sink. */
  private final Graph moves = new Graph();

  private int values;
  private int[] least = {};
  private int[] most = {};
  private int[] load = {};
  private int[] firstHolder = {};

  /** The variable that would move to a value, and the search that found that. */
  private int[] mover = {};

  private int[] visited = {};
  private int search;

  private int[] match = {};
  private int[] nextHolder = {};
  private final IntQueue frontier = new IntQueue();

  /** Each value starts with a quota of at most one. */
  void reset(int count) {
    values = count;
    choices.clear();
    if (least.length < count) {
      least = new int[2 * count];
      most = new int[2 * count];
      load = new int[2 * count];
      firstHolder = new int[2 * count];
      mover = new int[2 * count];
      visited = new int[2 * count];
    }
    Arrays.fill(least, 0, count, 0);
    Arrays.fill(most, 0, count, 1);
    Arrays.fill(load, 0, count, 0);
    Arrays.fill(firstHolder, 0, count, NONE);
    Arrays.fill(visited, 0, count, 0);
    search = 0;
  }

  void setQuota(int value, int atLeast, int atMost) {
    least[value] = atLeast;
    most[value] = atMost;
  }

  void addVariable() {
    choices.addNode();
  }

  void addEdge(int value) {
    choices.addEdge(value);
  }

  int firstEdge(int variable) {
    return choices.firstEdge(variable);
  }

  int target(int edge) {
    return choices.target(edge);
  }

  /** Meets the lower quotas first: no later move takes from a value's load. */
  boolean solve() {
    int variables = choices.nodes();
    if (match.length < variables) {
      match = new int[2 * variables];
      nextHolder = new int[2 * variables];
    }
    Arrays.fill(match, 0, variables, NONE);
    long owed = 0;
    for (int value = 0; value < values; value++) {
      owed += least[value];
    }
    for (int i = 0; i < variables && owed > 0; i++) {
      owed -= augment(i, least) ? 1 : 0;
    }
    if (owed > 0) {
      return false;
    }
    for (int i = 0; i < variables; i++) {
      if (match[i] == NONE && !augment(i, most)) {
        return false;
      }
    }
    connect();
    return true;
  }

  private boolean augment(int start, int[] quota) {
    search++;
    frontier.clear();
    frontier.add(start);
    while (!frontier.isEmpty()) {
      int variable = frontier.take();
      for (int edge = firstEdge(variable); edge < firstEdge(variable + 1); edge++) {
        int value = target(edge);
        if (visited[value] != search) {
          visited[value] = search;
          mover[value] = variable;
          if (load[value] < quota[value]) {
            shift(value);
            return true;
          }
          for (int holder = firstHolder[value]; holder != NONE; holder = nextHolder[holder]) {
            frontier.add(holder);
          }
        }
      }
    }
    return false;
  }

  private void shift(int end) {
    load[end]++;
    for (int value = end; value != NONE; ) {
      int variable = mover[value];
      int left = match[variable];
      if (left != NONE) {
        release(left, variable);
      }
      match[variable] = value;
      nextHolder[variable] = firstHolder[value];
      firstHolder[value] = variable;
      value = left;
    }
  }

  private void release(int value, int variable) {
    if (firstHolder[value] == variable) {
      firstHolder[value] = nextHolder[variable];
      return;
    }
    int before = firstHolder[value];
    while (nextHolder[before] != variable) {
      before = nextHolder[before];
    }
    nextHolder[before] = nextHolder[variable];
  }

  private void connect() {
    moves.clear();
    for (int value = 0; value < values; value++) {
      moves.addNode();
      for (int holder = firstHolder[value]; holder != NONE; holder = nextHolder[holder]) {
        for (int edge = firstEdge(holder); edge < firstEdge(holder + 1); edge++) {
          moves.addEdge(target(edge));
        }
      }
      if (load[value] < most[value]) {
        moves.addEdge(values);
      }
    }
    moves.addNode();
    for (int value = 0; value < values; value++) {
      if (load[value] > least[value]) {
        moves.addEdge(value);
      }
    }
    moves.connect();
  }

  boolean isUsable(int variable, int edge) {
    return moves.component(match[variable]) == moves.component(target(edge));
  }

  /** Where there are no lower quotas: whether every choice fills this value. */
  boolean isUsedUp(int value) {
    return load[value] > 0 && moves.component(value) != moves.component(values);
  }
}
