package dev.andiamo.lib.fd;

/** (A, B, R, Table): R is a Boolean function of A and B. Bit 2A + B of the table is its value. */
final class Connective extends Reified {
  static final int AND = 0b1000;
  static final int OR = 0b1110;
  static final int XOR = 0b0110;
  static final int IFF = 0b1001;
  static final int IMPLIES = 0b1011;

  // The rows in which an argument is 1.
  private static final int A_ROWS = 0b1100;
  private static final int B_ROWS = 0b1010;
  private static final int ALL_ROWS = 0b1111;

  Connective(Solver solver) {
    super(solver);
  }

  @Override
  boolean run(int p, int cause) {
    int table = (int) number(p, 3);
    int rows = rows(var(p, 0), A_ROWS) & rows(var(p, 1), B_ROWS) & rows(var(p, 2), table);
    return rows != 0
        && agree(var(p, 0), rows, A_ROWS)
        && agree(var(p, 1), rows, B_ROWS)
        && agree(var(p, 2), rows, table);
  }

  private int rows(int v, int whereTrue) {
    return !s.isFixed(v) ? ALL_ROWS : s.lo(v) == 1 ? whereTrue : ALL_ROWS & ~whereTrue;
  }

  private boolean agree(int v, int rows, int whereTrue) {
    return (rows & whereTrue) == 0 ? s.atMost(v, 0) : (rows & ~whereTrue) != 0 || s.atLeast(v, 1);
  }

  @Override
  long goal(int p) {
    int table = (int) number(p, 3);
    int r = var(p, 2);
    if (s.isFixed(r)
        && (rows(var(p, 0), A_ROWS) & rows(var(p, 1), B_ROWS) & ~rows(r, table)) == 0) {
      return NO_GOAL;
    }
    String name =
        switch (table) {
          case AND -> "#/\\";
          case OR -> "#\\/";
          case XOR -> "#\\";
          case IFF -> "#<==>";
          default -> "#==>";
        };
    return iff(w.struct(name, term(p, 0), term(p, 1)), r);
  }
}
