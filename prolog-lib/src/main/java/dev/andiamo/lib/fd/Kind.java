package dev.andiamo.lib.fd;

/**
 * The kinds of propagator, by when they run. A propagator's first argument is its kind's ordinal.
 */
enum Kind {
  /** It holds whatever happens. */
  DEAD,

  // At once, for each variable that changes.
  NOT_EQUAL,
  LESS,
  OFFSET,
  SUM,
  LINEAR_NOT_EQUAL,
  APART,
  VALUE_IF,
  EQUAL_IF,
  LESS_IF,
  MEMBER_IF,
  CONNECTIVE,
  ALL_DIFFERENT,
  ORDER,
  PRODUCT,
  ABSOLUTE,
  EXTREME,

  // From a queue, when no variable's change is left to pass on.
  LINEAR,
  WIDE_LINEAR,
  QUOTIENT,
  REMAINDER,
  POWER,
  BITWISE,
  ELEMENT,
  TABLE,
  LEXICAL,

  // From a second queue, when the first is empty.
  ALL_DISTINCT,
  CARDINALITY,
  CIRCUIT,
  CUMULATIVE;

  static final int FIRST_QUEUED = LINEAR.ordinal();
  static final int FIRST_COSTLY = ALL_DISTINCT.ordinal();

  Propagator create(Solver solver) {
    return switch (this) {
      case DEAD -> throw new IllegalStateException("a dead propagator has nothing to do");
      case NOT_EQUAL -> new NotEqual(solver);
      case LESS -> new Differences.Less(solver);
      case OFFSET -> new Differences.Offset(solver);
      case SUM -> new Differences.Sum(solver);
      case APART -> new Differences.Apart(solver);
      case ORDER -> new Differences.Order(solver);
      case LINEAR -> new Linear.Narrow(solver);
      case WIDE_LINEAR -> new Linear.Wide(solver);
      case LINEAR_NOT_EQUAL -> new Linear.Unequal(solver);
      case VALUE_IF -> new Reified.ValueIf(solver);
      case EQUAL_IF -> new Reified.EqualIf(solver);
      case LESS_IF -> new Reified.LessIf(solver);
      case MEMBER_IF -> new Reified.MemberIf(solver);
      case CONNECTIVE -> new Connective(solver);
      case PRODUCT -> new Product(solver);
      case ABSOLUTE -> new Functions.Absolute(solver);
      case EXTREME -> new Functions.Extreme(solver);
      case BITWISE -> new Functions.Bitwise(solver);
      case QUOTIENT -> new Dividing.Quotient(solver);
      case REMAINDER -> new Dividing.Remainder(solver);
      case POWER -> new Power(solver);
      case ALL_DIFFERENT -> new AllDifferent(solver);
      case ALL_DISTINCT -> new AllDistinct(solver);
      case ELEMENT -> new Element(solver);
      case TABLE -> new Tuples(solver);
      case LEXICAL -> new Lexical(solver);
      case CARDINALITY -> new Cardinality(solver);
      case CIRCUIT -> new Circuit(solver);
      case CUMULATIVE -> new Cumulative(solver);
    };
  }
}
