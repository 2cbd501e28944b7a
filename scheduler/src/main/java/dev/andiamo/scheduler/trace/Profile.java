package dev.andiamo.scheduler.trace;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Samples of what the agents were running: by predicate, and as a tree of calls in which a
 * recursion appears once. One thread at a time uses it.
 */
public final class Profile {
  /** Beyond so many, a call on a new path counts in the tree for its caller. */
  private static final int MOST_NODES = 100_000;

  /** Whose code a predicate is. */
  public enum Kind {
    PROGRAM,
    LIBRARY,
    MACHINE
  }

  /** A predicate, and where it is defined if that is known. */
  public record Predicate(String name, String place, Kind kind) {}

  /** The samples in a predicate's own code, and those in that or in anything that it called. */
  public static final class Row {
    public final Predicate predicate;
    private long self;
    private long total;
    final int number;

    private Row(Predicate predicate, int number) {
      this.predicate = predicate;
      this.number = number;
    }

    public long self() {
      return self;
    }

    public long total() {
      return total;
    }
  }

  /** The root has neither a parent nor a row: both are -1. */
  static final class Node {
    final int parent;
    final int row;
    long samples;

    private Node(int parent, int row) {
      this.parent = parent;
      this.row = row;
    }
  }

  private final Map<Predicate, Row> rows = new LinkedHashMap<>();
  final List<Node> nodes = new ArrayList<>(List.of(new Node(-1, -1)));

  /** By the numbers of the parent and of the row. */
  private final Map<Long, Integer> children = new HashMap<>();

  private long ticks;
  private long nanos;

  /** Adds samples of one chain of calls, the outermost first. It is not empty. */
  public void add(List<Predicate> calls, long samples) {
    List<Row> path = new ArrayList<>();
    BitSet counted = new BitSet();
    for (Predicate predicate : calls) {
      Row row = rows.get(predicate);
      if (row == null) {
        row = new Row(predicate, rows.size());
        rows.put(predicate, row);
      }
      // The library calls the program back without that being a recursion.
      int earlier =
          counted.get(row.number) && predicate.kind == Kind.PROGRAM ? path.indexOf(row) : -1;
      path.subList(earlier < 0 ? path.size() : earlier, path.size()).clear();
      path.add(row);
      row.total += counted.get(row.number) ? 0 : samples;
      counted.set(row.number);
    }
    path.get(path.size() - 1).self += samples;
    addToTree(path, samples);
  }

  private void addToTree(List<Row> path, long samples) {
    int node = 0;
    nodes.get(node).samples += samples;
    for (Row row : path) {
      long key = (long) node * Integer.MAX_VALUE + row.number;
      if (!children.containsKey(key) && nodes.size() < MOST_NODES) {
        children.put(key, nodes.size());
        nodes.add(new Node(node, row.number));
      }
      node = children.getOrDefault(key, 0);
      if (node == 0) {
        return;
      }
      nodes.get(node).samples += samples;
    }
  }

  /** The agents were looked at so often in so long a time. */
  public void setSpan(long looks, long duration) {
    ticks = looks;
    nanos = duration;
  }

  public long samples() {
    return nodes.get(0).samples;
  }

  public double seconds() {
    return nanos / 1e9;
  }

  /** The seconds that a sample stands for. */
  public double interval() {
    return seconds() / Math.max(1, ticks);
  }

  /** In the order of their numbers. */
  public List<Row> rows() {
    return List.copyOf(rows.values());
  }
}
