package org.hoardlab.report;

import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hoardlab.protocol.measure.CellUse;
import org.hoardlab.protocol.measure.StationUse;
import org.hoardlab.report.model.Diagnosis.Load;
import org.hoardlab.report.model.Diagnosis.Loads;

/** Adds up the busy time of stations' and cells' links, in intervals that grow with the trial. */
final class LoadCounter {
  private static final int MAX_STEPS = 120;
  private static final int MAX_LINKS = 100;

  private final Map<String, double[]> busy = new TreeMap<>();
  private long step = Duration.ofMinutes(1).toNanos();
  private long until;

  /** A link counts a packet's airtime when the packet is enqueued, so the load is capped at 1. */
  static double load(long airtime, StationUse use) {
    return Math.min(1, (double) airtime / (double) (use.getEnd() - use.getStart()));
  }

  void add(StationUse use) {
    String name = use.getStation();
    add(name + ", WLAN", use.getStart(), use.getEnd(), load(use.getWlanAirtime(), use));
    if (use.getBackhaulBytes() > 0) {
      add(name + ", backhaul", use.getStart(), use.getEnd(), load(use.getBackhaulAirtime(), use));
    }
  }

  void add(CellUse use) {
    add(use.getCell() + ", cell's downlink", use.getStart(), use.getEnd(), use.getLoadDown());
    add(use.getCell() + ", cell's uplink", use.getStart(), use.getEnd(), use.getLoadUp());
  }

  Loads loads() {
    List<Load> busiest =
        busy.entrySet().stream()
            .sorted(Comparator.comparingDouble(link -> -Arrays.stream(link.getValue()).sum()))
            .limit(MAX_LINKS)
            .map(link -> new Load(link.getKey(), perMille(link.getValue())))
            .toList();
    return new Loads(Duration.ofNanos(step).toSeconds(), busiest, busy.size());
  }

  private void add(String link, long start, long end, double load) {
    if (end <= start) {
      return;
    }
    until = Math.max(until, end);
    while (until > MAX_STEPS * step) {
      step *= 2;
      busy.replaceAll((name, fine) -> inPairs(fine));
    }
    busy.computeIfAbsent(link, unused -> new double[MAX_STEPS])[(int) (start / step)] +=
        load * (double) (end - start);
  }

  private static double[] inPairs(double[] fine) {
    double[] coarse = new double[MAX_STEPS];
    for (int i = 0; i < MAX_STEPS; i++) {
      coarse[i / 2] += fine[i];
    }
    return coarse;
  }

  private List<Integer> perMille(double[] nanos) {
    return IntStream.range(0, (int) ((until + step - 1) / step))
        .mapToObj(i -> (int) Math.round(1e3 * nanos[i] / (double) Math.min(step, until - i * step)))
        .toList();
  }
}
