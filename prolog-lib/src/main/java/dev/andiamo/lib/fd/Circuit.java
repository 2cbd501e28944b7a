package dev.andiamo.lib.fd;

/** (X1, ..., Xn): each node can still reach every other, where Xi is the successor of node i. */
final class Circuit extends Propagator {
  private final Graph graph = new Graph();

  Circuit(Solver solver) {
    super(solver);
  }

  static boolean post(Solver solver, long[] args) {
    Store s = solver.store;
    int[] nodes = s.records(args[0]);
    for (int i = 0; i < nodes.length; i++) {
      if (!s.between(nodes[i], 1, nodes.length)
          || (nodes.length > 1 && !s.remove(nodes[i], i + 1L))) {
        return false;
      }
    }
    return AllDistinct.post(solver, args[0])
        && solver.post(Kind.CIRCUIT, Store.ON_ANY, solver.arguments(args[0]));
  }

  @Override
  boolean run(int p, int cause) {
    graph.clear();
    for (int i = 0; i < arity(p); i++) {
      int x = var(p, i);
      w.checkpoint();
      graph.addNode();
      for (long next = s.lo(x); next != Store.INF; next = s.after(x, next)) {
        graph.addEdge((int) next - 1);
      }
    }
    return graph.connect() <= 1;
  }

  @Override
  long goal(int p) {
    return w.struct("circuit", terms(p, 0, arity(p)));
  }
}
