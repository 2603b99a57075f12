package org.hoardlab.hoarding;

import java.util.Arrays;

/**
 * Numbered counts that are gathered during an epoch and smoothed at its end. They share one array,
 * because a city's stations have many millions.
 */
final class Counters {
  private static final int PENDING = 0;
  private static final int LEVEL = 1;
  private static final int TREND = 2;
  private static final int FIELDS = 3;

  private double[] fields;
  private int size;

  Counters(int size) {
    this.size = size;
    fields = new double[FIELDS * size];
  }

  /** Adds a count of zero, and returns its number. */
  int append() {
    if (FIELDS * size == fields.length) {
      fields = Arrays.copyOf(fields, FIELDS * (size + size / 4 + 4));
    }
    return size++;
  }

  /** Adds a copy of one of the other's counts. */
  void append(Counters other, int number) {
    int copy = append();
    System.arraycopy(other.fields, FIELDS * number, fields, FIELDS * copy, FIELDS);
  }

  void add(int number, double amount) {
    fields[FIELDS * number + PENDING] += amount;
  }

  /** The smoothed count over the closed epochs. */
  double value(int number) {
    return fields[FIELDS * number + LEVEL];
  }

  /**
   * Smooths all counts. Eq. A.6 of Bürklen 2007 misprints the trend's index, which should be that
   * of the previous epoch.
   */
  void endEpoch(Ageing ageing, boolean first) {
    for (int at = 0; at < FIELDS * size; at += FIELDS) {
      double next = fields[at + PENDING];
      if (!first) {
        double level = fields[at + LEVEL];
        double trend = fields[at + TREND];
        next = Math.max(0, ageing.delta() * (level + trend) + (1 - ageing.delta()) * next);
        fields[at + TREND] = ageing.trend() * (next - level) + (1 - ageing.trend()) * trend;
      }
      fields[at + LEVEL] = next;
      fields[at + PENDING] = 0;
    }
  }
}
