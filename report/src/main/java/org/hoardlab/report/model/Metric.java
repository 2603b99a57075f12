package org.hoardlab.report.model;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;

/** Every figure that a trial yields, in the order of summary.json. */
public enum Metric {
  REQUESTS("requests", "Page views", MetricUnit.COUNT),
  HITS("hits", "Hits", MetricUnit.COUNT),
  FAILED("failed", "Failed", MetricUnit.COUNT),
  HIT_RATIO("hit_ratio", "Hit ratio", MetricUnit.SHARE),
  LOCAL_RATIO("local_ratio", "Local ratio", MetricUnit.SHARE),
  DISTINCT_HIT_RATIO("distinct_hit_ratio", "Hit ratio of distinct pages", MetricUnit.SHARE),
  CONTENT_HIT_RATIO("content_hit_ratio", "Content hit ratio", MetricUnit.SHARE),
  PATH_HIT_RATIO("path_hit_ratio", "Path hit ratio", MetricUnit.SHARE),
  LATENCY_MEAN("latency_ms.mean", "Mean latency", MetricUnit.MILLISECONDS),
  LATENCY_P50("latency_ms.p50", "Median latency", MetricUnit.MILLISECONDS),
  LATENCY_P95("latency_ms.p95", "p95 latency", MetricUnit.MILLISECONDS),
  LATENCY_P99("latency_ms.p99", "p99 latency", MetricUnit.MILLISECONDS),
  HOARD_TIME_MEAN("hoard_time_s.mean", "Mean hoard time", MetricUnit.SECONDS),
  HOARD_TIME_P95("hoard_time_s.p95", "p95 hoard time", MetricUnit.SECONDS),
  HOARD_TIME_AT_LEAST("hoard_time_s.at_least", "Hoard time of all, at least", MetricUnit.SECONDS),
  HOARDS_COMPLETE("hoard_visits.complete", "Complete hoards", MetricUnit.COUNT),
  HOARDS_INCOMPLETE("hoard_visits.incomplete", "Incomplete hoards", MetricUnit.COUNT),
  NOTHING_TO_FETCH("hoard_visits.nothing_to_fetch", "Nothing to fetch", MetricUnit.COUNT),
  FROM_CACHE("sources.cache", "From the browser cache", MetricUnit.COUNT),
  FROM_PREFETCH("sources.prefetch", "Prefetched", MetricUnit.COUNT),
  FROM_WLAN("sources.wlan", "Fetched over WLAN", MetricUnit.COUNT),
  FROM_CELLULAR("sources.cellular", "Fetched over cellular", MetricUnit.COUNT),
  WLAN_BYTES("bytes.wlan", "WLAN data", MetricUnit.BYTES),
  CELLULAR_BYTES("bytes.cellular", "Cellular data", MetricUnit.BYTES),
  HOARDED_BYTES("delivered_bytes.hoard", "Hoarded", MetricUnit.BYTES),
  PREFETCHED_BYTES("delivered_bytes.prefetch", "Prefetched data", MetricUnit.BYTES),
  HOARDED_UNUSED("unused_bytes.hoard", "Hoarded, never used", MetricUnit.BYTES),
  PREFETCHED_UNUSED("unused_bytes.prefetch", "Prefetched, never used", MetricUnit.BYTES),
  ENERGY("energy_j.total", "Radio energy", MetricUnit.JOULES),
  WLAN_ENERGY("energy_j.wlan", "WLAN energy", MetricUnit.JOULES),
  CELLULAR_ENERGY("energy_j.cellular", "Cellular energy", MetricUnit.JOULES),
  CLOSED_FORM_ENERGY("closed_form_energy_j", "Energy, closed form", MetricUnit.JOULES),
  WLAN_SEND("energy_by_state_j.wlan.send", "WLAN send", MetricUnit.JOULES),
  WLAN_RECEIVE("energy_by_state_j.wlan.receive", "WLAN receive", MetricUnit.JOULES),
  WLAN_LISTEN("energy_by_state_j.wlan.listen", "WLAN listen", MetricUnit.JOULES),
  WLAN_PROMOTION("energy_by_state_j.wlan.promotion", "WLAN promotion", MetricUnit.JOULES),
  WLAN_TAIL("energy_by_state_j.wlan.tail", "WLAN tail", MetricUnit.JOULES),
  CELLULAR_SEND("energy_by_state_j.cellular.send", "Cellular send", MetricUnit.JOULES),
  CELLULAR_RECEIVE("energy_by_state_j.cellular.receive", "Cellular receive", MetricUnit.JOULES),
  CELLULAR_LISTEN("energy_by_state_j.cellular.listen", "Cellular listen", MetricUnit.JOULES),
  CELLULAR_PROMOTION(
      "energy_by_state_j.cellular.promotion", "Cellular promotion", MetricUnit.JOULES),
  CELLULAR_TAIL("energy_by_state_j.cellular.tail", "Cellular tail", MetricUnit.JOULES),
  AIRTIME("airtime_s.total", "Station airtime", MetricUnit.SECONDS),
  BROADCAST_AIRTIME("airtime_s.broadcast", "Broadcast airtime", MetricUnit.SECONDS),
  UPLOADED("sessions.uploaded", "Sessions uploaded", MetricUnit.COUNT),
  FORWARDED("sessions.forwarded", "Sessions forwarded", MetricUnit.COUNT),
  LEARNED("sessions.learned", "Sessions learned", MetricUnit.COUNT),
  DEVICES("device_count", "Devices", MetricUnit.COUNT),
  DURATION("duration_s", "Scenario time", MetricUnit.SECONDS),
  SHAPED_BYTES("shaped.bytes", "Through the shaper", MetricUnit.BYTES),
  SHAPED_PACKETS("shaped.packets", "Packets shaped", MetricUnit.COUNT),
  SHAPED_LOST("shaped.lost", "Packets lost at random", MetricUnit.COUNT),
  SHAPED_DROPPED("shaped.dropped", "Packets dropped", MetricUnit.COUNT),
  LAG_MEAN("lag_ms.mean", "Mean timer lag", MetricUnit.MILLISECONDS),
  LAG_P99("lag_ms.p99", "p99 timer lag", MetricUnit.MILLISECONDS),
  LAG_MAX("lag_ms.max", "Greatest timer lag", MetricUnit.MILLISECONDS);

  /** The page views that need no radio, which {@link #LOCAL_RATIO} is the share of. */
  public static final List<Metric> LOCAL_SOURCES = List.of(HITS, FROM_CACHE, FROM_PREFETCH);

  /** The parts that {@link #ENERGY} is the sum of. */
  public static final List<Metric> ENERGY_STATES =
      List.of(
          CELLULAR_SEND,
          CELLULAR_RECEIVE,
          CELLULAR_LISTEN,
          CELLULAR_PROMOTION,
          CELLULAR_TAIL,
          WLAN_SEND,
          WLAN_RECEIVE,
          WLAN_LISTEN,
          WLAN_PROMOTION,
          WLAN_TAIL);

  private final String path;
  private final String label;
  private final MetricUnit unit;

  Metric(String path, String label, MetricUnit unit) {
    this.path = path;
    this.label = label;
    this.unit = unit;
  }

  /** Its place in summary.json, with dots between the levels. */
  @JsonValue
  public String path() {
    return path;
  }

  /** Its column in runs.csv. */
  public String column() {
    return path.replace('.', '_');
  }

  public String label() {
    return label;
  }

  public MetricUnit unit() {
    return unit;
  }
}
