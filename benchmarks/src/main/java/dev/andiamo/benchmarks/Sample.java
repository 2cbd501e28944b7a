package dev.andiamo.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Repeated measurements of one quantity. */
final class Sample {
  private final List<Double> values = new ArrayList<>();

  void add(double value) {
    values.add(value);
  }

  boolean isEmpty() {
    return values.isEmpty();
  }

  int size() {
    return values.size();
  }

  /** The least value that so many of every hundred do not exceed. */
  double percentile(int percent) {
    return values.stream().sorted().toList().get((values.size() * percent + 99) / 100 - 1);
  }

  /** Round by round: each ratio is of two runs that were neighbours in time. */
  Sample over(Sample divisor) {
    Sample ratios = new Sample();
    for (int i = 0; i < values.size(); i++) {
      ratios.add(values.get(i) / divisor.values.get(i));
    }
    return ratios;
  }

  /** Round by round too. */
  Sample less(Sample other) {
    Sample differences = new Sample();
    for (int i = 0; i < values.size(); i++) {
      differences.add(values.get(i) - other.values.get(i));
    }
    return differences;
  }

  /** The given numerator divided by each value. */
  Sample into(double numerator) {
    Sample ratios = new Sample();
    values.forEach(value -> ratios.add(numerator / value));
    return ratios;
  }

  /** Round by round, of samples that have as many rounds. */
  static Sample geometricMeans(List<Sample> samples) {
    Sample means = new Sample();
    for (int i = 0; i < samples.get(0).values.size(); i++) {
      Sample round = new Sample();
      for (Sample sample : samples) {
        round.add(sample.values.get(i));
      }
      means.add(round.geometricMean());
    }
    return means;
  }

  double median() {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }

  /** For short measurements, which whatever else runs can only lengthen. */
  double lowerQuartile() {
    return values.stream().sorted().toList().get(values.size() / 4);
  }

  double min() {
    return Collections.min(values);
  }

  double max() {
    return Collections.max(values);
  }

  double sum() {
    return values.stream().mapToDouble(Double::doubleValue).sum();
  }

  double geometricMean() {
    return Math.exp(values.stream().mapToDouble(Math::log).sum() / values.size());
  }

  /** Of the whole population. */
  double standardDeviation() {
    double mean = sum() / values.size();
    return Math.sqrt(
        values.stream().mapToDouble(v -> (v - mean) * (v - mean)).sum() / values.size());
  }

  /** The median, and the range when there is one. */
  @Override
  public String toString() {
    if (values.size() < 2) {
      return isEmpty() ? Table.NONE : Table.number(median());
    }
    return Table.number(median()) + " (" + Table.number(min()) + "-" + Table.number(max()) + ")";
  }
}
