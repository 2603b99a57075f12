package org.hoardlab.energy;

import java.util.ArrayList;
import java.util.Arrays;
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

  /** Adds a scan. The interval includes waking up, and no transfer overlaps it. */
  public void addScan(long start, long end) {
    addAwake(start, end, new Energy(0, 0, 0, 0, 0, awake(end - start), 0));
  }

  /** Adds an association, under the same conditions as a scan. */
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

    Spans spans = new Spans(uses);
    long sending = spans.cover(RadioUse::start, RadioUse::sent);
    long moving = spans.cover(RadioUse::firstByte, RadioUse::end);
    long busy = spans.cover(RadioUse::sent, RadioUse::firstByte);
    long readyButUnused = Math.max(0, end - ready - busy);
    long bytesUp = 0;
    long bytesDown = 0;
    for (RadioUse use : uses) {
      bytesUp += use.bytesUp();
      bytesDown += use.bytesDown();
    }
    double megabitsUp = (double) bytesUp * 8e-6;
    double megabitsDown = (double) bytesDown * 8e-6;

    Energy spent =
        new Energy(
            power.sendingWatts() * sending / 1e9 + power.joulesPerMegabitUp() * megabitsUp,
            power.receivingWatts() * (moving - sending) / 1e9
                + power.joulesPerMegabitDown() * megabitsDown,
            power.receivingWatts() * (busy - moving) / 1e9,
            power.promotionJoules(requested - before.until),
            tailAfter(before, requested) + power.tailJoules(readyButUnused));
    return new Subtotal(before.energy.plus(spent), Math.max(ready, end));
  }

  private double tailAfter(Subtotal subtotal, long time) {
    return subtotal.until == NEVER ? 0 : power.tailJoules(time - subtotal.until);
  }

  /** Parts of some transfers, as spans of time. */
  private static final class Spans {
    private final List<RadioUse> uses;
    private final long[] starts;
    private final long[] ends;
    private int count;

    Spans(List<RadioUse> uses) {
      this.uses = uses;
      starts = new long[3 * uses.size()];
      ends = new long[starts.length];
    }

    /** Adds one part of each transfer, and returns the time that all parts now cover together. */
    long cover(ToLongFunction<RadioUse> from, ToLongFunction<RadioUse> to) {
      for (RadioUse use : uses) {
        starts[count] = from.applyAsLong(use);
        ends[count] = Math.max(starts[count], to.applyAsLong(use));
        count++;
      }
      // Sorting starts and ends separately pairs them differently, but keeps the union of the
      // intervals.
      Arrays.sort(starts, 0, count);
      Arrays.sort(ends, 0, count);
      long covered = 0;
      for (int i = 0; i < count; i++) {
        covered += ends[i] - (i == 0 ? starts[i] : Math.max(starts[i], ends[i - 1]));
      }
      return covered;
    }
  }
}
