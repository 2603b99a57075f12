package org.hoardlab.hoarding;

/** A single count, smoothed as {@link Counters} are. */
final class Counter {
  private final Counters count = new Counters(1);

  void add(double amount) {
    count.add(0, amount);
  }

  double value() {
    return count.value(0);
  }

  void endEpoch(Ageing ageing, boolean first) {
    count.endEpoch(ageing, first);
  }
}
