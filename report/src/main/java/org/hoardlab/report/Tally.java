package org.hoardlab.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.hoardlab.protocol.measure.DeviceTotals;
import org.hoardlab.protocol.measure.HoardVisit;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.protocol.measure.SessionEvent;
import org.hoardlab.protocol.measure.ShaperTotals;
import org.hoardlab.protocol.measure.StationTotals;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.report.model.Distribution;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.TrialDescription;
import org.hoardlab.report.model.TrialEnd;
import org.hoardlab.report.model.ViewsOverTime;

/** Adds up one trial's measurements into its figures. */
final class Tally {
  private static final List<Metric> COUNTED =
      List.of(
          Metric.REQUESTS,
          Metric.HITS,
          Metric.FAILED,
          Metric.FROM_CACHE,
          Metric.FROM_PREFETCH,
          Metric.FROM_WLAN,
          Metric.FROM_CELLULAR,
          Metric.WLAN_BYTES,
          Metric.CELLULAR_BYTES,
          Metric.UPLOADED,
          Metric.FORWARDED,
          Metric.LEARNED);

  private final Map<Metric, AtomicLong> sums = new EnumMap<>(Metric.class);
  private final DurationSample latencies = new DurationSample();
  private final HoardTimeCounter hoards = new HoardTimeCounter();
  private final ViewsOverTimeCounter timeline = new ViewsOverTimeCounter();
  private final Set<String> devices = new HashSet<>();
  // Sorted, so that the order in which the totals arrive cannot change a sum's last digit.
  private final Map<String, DeviceTotals> deviceTotals = new TreeMap<>();
  private final List<StationTotals> stationTotals = new ArrayList<>();
  private final List<ShaperTotals> shaperTotals = new ArrayList<>();
  private final EnergyTally energy;
  private long now;

  Tally(TrialDescription description) {
    energy = new EnergyTally(description);
    COUNTED.forEach(metric -> sums.put(metric, new AtomicLong()));
  }

  void add(Measurement measurement) {
    switch (measurement.getKindCase()) {
      case PAGE_LOAD -> add(measurement.getPageLoad());
      case TRANSFER -> add(measurement.getTransfer());
      case HOARD_VISIT -> add(measurement.getHoardVisit());
      case SESSION_EVENT -> add(measurement.getSessionEvent());
      case MOVEMENT -> {
        devices.add(measurement.getMovement().getDevice());
        advanceTo(measurement.getMovement().getDepart());
      }
      case DEVICE_TOTALS -> {
        DeviceTotals totals = measurement.getDeviceTotals();
        devices.add(totals.getDevice());
        deviceTotals.put(totals.getDevice(), totals);
      }
      case STATION_TOTALS -> stationTotals.add(measurement.getStationTotals());
      case SHAPER_TOTALS -> shaperTotals.add(measurement.getShaperTotals());
      case KIND_NOT_SET -> {}
    }
  }

  private void add(PageLoad load) {
    advanceTo(load.getTime() + load.getLatency());
    Metric source =
        switch (load.getSource()) {
          case HOARD -> Metric.HITS;
          case CACHE -> Metric.FROM_CACHE;
          case PREFETCH -> Metric.FROM_PREFETCH;
          case WLAN -> Metric.FROM_WLAN;
          case CELLULAR -> Metric.FROM_CELLULAR;
          case FAILED, UNRECOGNIZED -> Metric.FAILED;
        };
    count(Metric.REQUESTS, 1);
    count(source, 1);
    timeline.add(load.getTime(), source);
    if (source != Metric.FAILED) {
      latencies.add(load.getLatency());
    }
  }

  private void add(Transfer transfer) {
    advanceTo(transfer.getEnd());
    count(
        transfer.getRadio() == Transfer.Radio.WLAN ? Metric.WLAN_BYTES : Metric.CELLULAR_BYTES,
        transfer.getBytesUp() + transfer.getBytesDown());
    energy.add(transfer);
  }

  private void add(HoardVisit visit) {
    advanceTo(visit.getEnd());
    hoards.add(visit);
  }

  private void add(SessionEvent event) {
    switch (event.getKind()) {
      case UPLOADED -> count(Metric.UPLOADED, 1);
      case FORWARDED -> count(Metric.FORWARDED, 1);
      case LEARNED -> count(Metric.LEARNED, 1);
      case UNRECOGNIZED -> {}
    }
  }

  void advanceTo(long time) {
    now = Math.max(now, time);
  }

  long now() {
    return now;
  }

  /** The figures that are cheap to tell at any time. */
  Map<Metric, Double> runningFigures() {
    Map<Metric, Double> figures = new EnumMap<>(Metric.class);
    sums.forEach((metric, sum) -> figures.put(metric, sum.doubleValue()));
    figures.put(
        Metric.HIT_RATIO,
        figures.getOrDefault(Metric.HITS, 0.0) / figures.getOrDefault(Metric.REQUESTS, 0.0));
    figures.put(Metric.LOCAL_RATIO, localRatio(figures));
    figures.put(Metric.LATENCY_MEAN, latencies.mean() / 1e6);
    figures.put(Metric.DEVICES, (double) devices.size());
    figures.put(Metric.DURATION, now / 1e9);
    figures.putAll(energy.figures());
    figures.values().removeIf(value -> value.isNaN());
    return figures;
  }

  Map<Metric, Double> finalFigures(TrialEnd end) {
    Map<Metric, Double> figures = runningFigures();
    figures.put(Metric.DURATION, end.duration().toNanos() / 1e9);
    figures.put(Metric.LATENCY_P50, latencies.percentile(50) / 1e6);
    figures.put(Metric.LATENCY_P95, latencies.percentile(95) / 1e6);
    figures.put(Metric.LATENCY_P99, latencies.percentile(99) / 1e6);
    figures.putAll(hoards.figures());
    figures.put(
        Metric.DISTINCT_HIT_RATIO,
        mean(DeviceTotals::hasDistinctHitRatio, DeviceTotals::getDistinctHitRatio));
    figures.put(
        Metric.CONTENT_HIT_RATIO,
        mean(DeviceTotals::hasContentHitRatio, DeviceTotals::getContentHitRatio));
    figures.put(
        Metric.PATH_HIT_RATIO, mean(DeviceTotals::hasPathHitRatio, DeviceTotals::getPathHitRatio));
    figures.put(Metric.HOARDED_BYTES, sum(deviceTotals.values(), DeviceTotals::getHoardedBytes));
    figures.put(
        Metric.HOARDED_UNUSED, sum(deviceTotals.values(), DeviceTotals::getHoardedBytesUnused));
    figures.put(
        Metric.PREFETCHED_BYTES, sum(deviceTotals.values(), DeviceTotals::getPrefetchedBytes));
    figures.put(
        Metric.PREFETCHED_UNUSED,
        sum(deviceTotals.values(), DeviceTotals::getPrefetchedBytesUnused));
    figures.put(Metric.AIRTIME, sum(stationTotals, StationTotals::getAirtime) / 1e9);
    figures.put(
        Metric.BROADCAST_AIRTIME, sum(stationTotals, StationTotals::getBroadcastAirtime) / 1e9);
    figures.put(Metric.SHAPED_BYTES, sum(shaperTotals, ShaperTotals::getBytes));
    figures.put(Metric.SHAPED_PACKETS, sum(shaperTotals, ShaperTotals::getPackets));
    figures.put(Metric.SHAPED_LOST, sum(shaperTotals, ShaperTotals::getLost));
    figures.put(Metric.SHAPED_DROPPED, sum(shaperTotals, ShaperTotals::getDropped));
    TrialEnd.Lag lag = end.lag();
    if (lag != null) {
      figures.put(Metric.LAG_MEAN, lag.mean().toNanos() / 1e6);
      figures.put(Metric.LAG_P99, lag.p99().toNanos() / 1e6);
      figures.put(Metric.LAG_MAX, lag.max().toNanos() / 1e6);
    }
    figures.values().removeIf(value -> value.isNaN());
    return figures;
  }

  /** Not a number without page views. */
  static double localRatio(Map<Metric, Double> counts) {
    return Metric.LOCAL_SOURCES.stream()
            .mapToDouble(source -> counts.getOrDefault(source, 0.0))
            .sum()
        / counts.getOrDefault(Metric.REQUESTS, 0.0);
  }

  Distribution latencies() {
    return latencies.distribution(1e6);
  }

  Distribution hoardTimes() {
    return hoards.times();
  }

  ViewsOverTime timeline() {
    return timeline.timeline();
  }

  private void count(Metric metric, long amount) {
    requireNonNull(sums.get(metric)).addAndGet(amount);
  }

  private double mean(Predicate<DeviceTotals> exists, ToDoubleFunction<DeviceTotals> ratio) {
    return deviceTotals.values().stream()
        .filter(exists)
        .mapToDouble(ratio)
        .average()
        .orElse(Double.NaN);
  }

  /** Not a number if nobody reported, as when the trial was cut short. */
  private static <T> double sum(Collection<T> totals, ToLongFunction<T> amount) {
    return totals.isEmpty() ? Double.NaN : (double) totals.stream().mapToLong(amount).sum();
  }
}
