package org.hoardlab.hoarding;

/** A count that is gathered during an epoch and smoothed at its end. */
sealed class Counter permits Transition {
  private double pending;
  private double level;
  private double trend;

  void add(double amount) {
    pending += amount;
  }

  /** The smoothed count over the closed epochs. */
  double value() {
    return level;
  }

  /** Eq. A.6 of Bürklen 2007 misprints the trend's index: it is that of the epoch before. */
  void endEpoch(Ageing ageing, boolean first) {
    if (first) {
      level = pending;
    } else {
      double next = Math.max(0, ageing.delta() * (level + trend) + (1 - ageing.delta()) * pending);
      trend = ageing.trend() * (next - level) + (1 - ageing.trend()) * trend;
      level = next;
    }
    pending = 0;
  }
}
