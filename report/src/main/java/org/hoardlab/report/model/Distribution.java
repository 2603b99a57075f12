package org.hoardlab.report.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The shape of a sample.
 *
 * @param quantiles ascending: the sorted sample is cut into equal slices, and these are their
 *     middle values
 */
public record Distribution(long count, List<Double> quantiles) {
  /** The most slices that a sample is cut into. */
  public static final int SLICES = 200;

  /** All the samples as one. */
  public static Distribution pool(List<Distribution> parts) {
    record Slice(double value, double weight) {}
    List<Slice> slices = new ArrayList<>();
    for (Distribution part : parts) {
      part.quantiles.forEach(
          value -> slices.add(new Slice(value, (double) part.count / part.quantiles.size())));
    }
    slices.sort(Comparator.comparingDouble(Slice::value));
    long count = parts.stream().mapToLong(Distribution::count).sum();
    long size = Math.min(SLICES, count);
    List<Double> quantiles = new ArrayList<>();
    double passed = 0;
    for (Slice slice : slices) {
      passed += slice.weight();
      while (quantiles.size() < size && (quantiles.size() + 0.5) * count / size <= passed) {
        quantiles.add(slice.value());
      }
    }
    return new Distribution(count, quantiles);
  }
}
