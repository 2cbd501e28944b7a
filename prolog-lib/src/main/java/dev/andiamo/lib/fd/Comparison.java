package dev.andiamo.lib.fd;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The six comparisons, each as a relation of a difference with 0. */
enum Comparison {
  EQUAL("#=", Linear.Relation.EQUAL, 1, 0),
  NOT_EQUAL("#\\=", Linear.Relation.NOT_EQUAL, 1, 0),
  AT_MOST("#=<", Linear.Relation.AT_MOST, 1, 0),
  ABOVE("#>", Linear.Relation.AT_MOST, -1, 1),
  AT_LEAST("#>=", Linear.Relation.AT_MOST, -1, 0),
  BELOW("#<", Linear.Relation.AT_MOST, 1, 1);

  private static final List<Comparison> ALL = List.of(values());

  final String operator;

  /** That of {@code sign * (Left - Right) + gap}. */
  final Linear.Relation relation;

  final int sign;
  final int gap;

  Comparison(String operator, Linear.Relation relation, int sign, int gap) {
    this.operator = operator;
    this.relation = relation;
    this.sign = sign;
    this.gap = gap;
  }

  static @Nullable Comparison named(String name) {
    for (Comparison comparison : ALL) {
      if (comparison.operator.equals(name)) {
        return comparison;
      }
    }
    return null;
  }

  Comparison opposite() {
    return switch (this) {
      case EQUAL -> NOT_EQUAL;
      case NOT_EQUAL -> EQUAL;
      case AT_MOST -> ABOVE;
      case ABOVE -> AT_MOST;
      case AT_LEAST -> BELOW;
      case BELOW -> AT_LEAST;
    };
  }
}
