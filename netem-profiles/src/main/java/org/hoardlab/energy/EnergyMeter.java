package org.hoardlab.energy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * Adds up what one radio of one device spends. It holds only the transfers of the current burst.
 * Where transfers overlap, each moment counts once: as sending if any of them sends, otherwise as
 * receiving if any receives, otherwise as listening.
 */
public final class EnergyMeter {
  private static final long NEVER = Long.MIN_VALUE / 2;

  private final RadioPower power;
  private final List<RadioUse> burst = new ArrayList<>(0);
  private Subtotal beforeBurst = new Subtotal(Energy.ZERO, NEVER);

  /** What was spent up to the moment at which the radio's last tail began. */
  private record Subtotal(Energy energy, long until) {}

  private record Span(long from, long to) {}

  public EnergyMeter(RadioPower power) {
    this.power = power;
  }

  public void add(RadioUse use) {
    burst.add(use);
    if (use.lastInBurst()) {
      beforeBurst = withBurst();
      burst.clear();
    }
  }

  /** Adds a look for stations. It includes waking up, and no transfer overlaps it. */
  public void addScan(long start, long end) {
    addAwake(start, end, new Energy(0, 0, 0, 0, 0, awake(end - start), 0));
  }

  /** The same for joining a station. */
  public void addJoin(long start, long end) {
    addAwake(start, end, new Energy(0, 0, 0, 0, 0, 0, awake(end - start)));
  }

  /** Everything so far, with the whole of the last tail. */
  public Energy energy() {
    Subtotal subtotal = withBurst();
    return subtotal.energy.plus(new Energy(0, 0, 0, 0, tailAfter(subtotal, Long.MAX_VALUE / 2)));
  }

  private void addAwake(long start, long end, Energy spent) {
    Energy tail = new Energy(0, 0, 0, 0, tailAfter(beforeBurst, start));
    beforeBurst =
        new Subtotal(beforeBurst.energy.plus(tail).plus(spent), Math.max(beforeBurst.until, end));
  }

  private double awake(long nanos) {
    return power.receivingWatts() * (double) nanos / 1e9;
  }

  private Subtotal withBurst() {
    burst.sort(Comparator.comparingLong(RadioUse::requested));
    Subtotal subtotal = beforeBurst;
    int next = 0;
    while (next < burst.size()) {
      int first = next;
      long end = burst.get(first).end();
      for (; next < burst.size() && burst.get(next).requested() <= end; next++) {
        end = Math.max(end, burst.get(next).end());
      }
      subtotal = plusTransfers(subtotal, burst.subList(first, next), end);
    }
    return subtotal;
  }

  /**
   * Adds the energy of a run of transfers without gaps, and of the tail and promotion before it.
   */
  private Subtotal plusTransfers(Subtotal before, List<RadioUse> uses, long end) {
    long requested = uses.get(0).requested();
    Phase promotion = power.promotionAfter(requested - before.until);
    long ready = Math.max(before.until, requested + promotion.duration().toNanos());

    List<Span> spans = new ArrayList<>();
    long sending = cover(spans, uses, RadioUse::start, RadioUse::sent);
    long moving = cover(spans, uses, RadioUse::firstByte, RadioUse::end);
    long busy = cover(spans, uses, RadioUse::sent, RadioUse::firstByte);
    long readyButUnused = Math.max(0, end - ready - busy);
    double megabitsUp = uses.stream().mapToLong(RadioUse::bytesUp).sum() * 8e-6;
    double megabitsDown = uses.stream().mapToLong(RadioUse::bytesDown).sum() * 8e-6;

    Energy spent =
        new Energy(
            power.sendingWatts() * sending / 1e9 + power.joulesPerMegabitUp() * megabitsUp,
            power.receivingWatts() * (moving - sending) / 1e9
                + power.joulesPerMegabitDown() * megabitsDown,
            power.receivingWatts() * (busy - moving) / 1e9,
            promotion.joules(),
            tailAfter(before, requested) + power.tailJoules(readyButUnused));
    return new Subtotal(before.energy.plus(spent), Math.max(ready, end));
  }

  private double tailAfter(Subtotal subtotal, long time) {
    return subtotal.until == NEVER ? 0 : power.tailJoules(time - subtotal.until);
  }

  /** Adds one part of each transfer to the spans, and returns the time they now cover together. */
  private static long cover(
      List<Span> spans,
      List<RadioUse> uses,
      ToLongFunction<RadioUse> from,
      ToLongFunction<RadioUse> to) {
    uses.forEach(use -> spans.add(new Span(from.applyAsLong(use), to.applyAsLong(use))));
    spans.sort(Comparator.comparingLong(Span::from));
    long covered = 0;
    long reached = Long.MIN_VALUE;
    for (Span span : spans) {
      if (span.to > reached) {
        covered += span.to - Math.max(span.from, reached);
        reached = span.to;
      }
    }
    return covered;
  }
}
