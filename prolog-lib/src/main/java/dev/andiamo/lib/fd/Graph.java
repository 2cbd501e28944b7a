package dev.andiamo.lib.fd;

import java.util.Arrays;

/** A directed graph that is built a node at a time, and its strongly connected components. */
final class Graph {
  private int nodes;
  private int edges;
  private int[] starts = new int[16];
  private int[] targets = new int[64];

  // For Tarjan's algorithm.
  private int[] order = {};
  private int[] lowest = {};
  private int[] component = {};
  private int[] cursor = {};
  private int[] path = {};
  private int[] pending = {};

  void clear() {
    nodes = 0;
    edges = 0;
  }

  int nodes() {
    return nodes;
  }

  void addNode() {
    if (nodes + 1 == starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
    }
    starts[++nodes] = edges;
  }

  /** From the last node. */
  void addEdge(int target) {
    if (edges == targets.length) {
      targets = Arrays.copyOf(targets, 2 * edges);
    }
    targets[edges++] = target;
    starts[nodes] = edges;
  }

  /** A node's edges end where those of the next begin. */
  int firstEdge(int node) {
    return starts[node];
  }

  int target(int edge) {
    return targets[edge];
  }

  int component(int node) {
    return component[node];
  }

  /** Finds the components, and returns how many there are. */
  int connect() {
    if (order.length < nodes) {
      order = new int[2 * nodes];
      lowest = new int[2 * nodes];
      component = new int[2 * nodes];
      cursor = new int[2 * nodes];
      path = new int[2 * nodes];
      pending = new int[2 * nodes];
    }
    Arrays.fill(order, 0, nodes, 0);
    Arrays.fill(component, 0, nodes, -1);
    int seen = 0;
    int found = 0;
    int waiting = 0;
    for (int root = 0; root < nodes; root++) {
      path[0] = root;
      for (int depth = order[root] == 0 ? 0 : -1; depth >= 0; ) {
        int node = path[depth];
        if (order[node] == 0) {
          order[node] = ++seen;
          lowest[node] = seen;
          cursor[node] = starts[node];
          pending[waiting++] = node;
        }
        int next = scan(node);
        if (next >= 0) {
          path[++depth] = next;
          continue;
        }
        depth--;
        if (lowest[node] == order[node]) {
          while (component[node] < 0) {
            component[pending[--waiting]] = found;
          }
          found++;
        }
      }
    }
    return found;
  }

  /**
   * Returns the next successor that is new, or -1. That edge is looked at again on the way back.
   */
  private int scan(int node) {
    int low = lowest[node];
    int edge = cursor[node];
    int end = starts[node + 1];
    for (; edge < end && order[targets[edge]] != 0; edge++) {
      if (component[targets[edge]] < 0) {
        low = Math.min(low, lowest[targets[edge]]);
      }
    }
    lowest[node] = low;
    cursor[node] = edge;
    return edge < end ? targets[edge] : -1;
  }
}
