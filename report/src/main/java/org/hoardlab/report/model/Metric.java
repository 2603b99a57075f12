package org.hoardlab.report.model;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;

/** Every figure that a trial yields, in the order of summary.json. */
public enum Metric {
  REQUESTS("requests", "Page views", Quantity.COUNT),
  HITS("hits", "Hits", Quantity.COUNT),
  FAILED("failed", "Failed", Quantity.COUNT),
  HIT_RATIO("hit_ratio", "Hit ratio", Quantity.SHARE),
  LOCAL_RATIO("local_ratio", "Local ratio", Quantity.SHARE),
  DISTINCT_HIT_RATIO("distinct_hit_ratio", "Hit ratio of distinct pages", Quantity.SHARE),
  CONTENT_HIT_RATIO("content_hit_ratio", "Content hit ratio", Quantity.SHARE),
  PATH_HIT_RATIO("path_hit_ratio", "Path hit ratio", Quantity.SHARE),
  LATENCY_MEAN("latency_ms.mean", "Mean latency", Quantity.MILLISECONDS),
  LATENCY_P50("latency_ms.p50", "Median latency", Quantity.MILLISECONDS),
  LATENCY_P95("latency_ms.p95", "p95 latency", Quantity.MILLISECONDS),
  LATENCY_P99("latency_ms.p99", "p99 latency", Quantity.MILLISECONDS),
  HOARD_TIME_MEAN("hoard_time_s.mean", "Mean hoard time", Quantity.SECONDS),
  HOARD_TIME_P95("hoard_time_s.p95", "p95 hoard time", Quantity.SECONDS),
  HOARD_TIME_AT_LEAST("hoard_time_s.at_least", "Hoard time of all, at least", Quantity.SECONDS),
  HOARDS_COMPLETE("hoard_visits.complete", "Complete hoards", Quantity.COUNT),
  HOARDS_INCOMPLETE("hoard_visits.incomplete", "Incomplete hoards", Quantity.COUNT),
  NOTHING_TO_FETCH("hoard_visits.nothing_to_fetch", "Nothing to fetch", Quantity.COUNT),
  FROM_CACHE("sources.cache", "From the browser cache", Quantity.COUNT),
  FROM_PREFETCH("sources.prefetch", "Prefetched", Quantity.COUNT),
  FROM_WLAN("sources.wlan", "Fetched over WLAN", Quantity.COUNT),
  FROM_CELLULAR("sources.cellular", "Fetched over cellular", Quantity.COUNT),
  WLAN_BYTES("bytes.wlan", "WLAN data", Quantity.BYTES),
  CELLULAR_BYTES("bytes.cellular", "Cellular data", Quantity.BYTES),
  HOARDED_BYTES("delivered_bytes.hoard", "Hoarded", Quantity.BYTES),
  PREFETCHED_BYTES("delivered_bytes.prefetch", "Prefetched data", Quantity.BYTES),
  HOARDED_UNUSED("unused_bytes.hoard", "Hoarded, never used", Quantity.BYTES),
  PREFETCHED_UNUSED("unused_bytes.prefetch", "Prefetched, never used", Quantity.BYTES),
  ENERGY("energy_j.total", "Radio energy", Quantity.JOULES),
  WLAN_ENERGY("energy_j.wlan", "WLAN energy", Quantity.JOULES),
  CELLULAR_ENERGY("energy_j.cellular", "Cellular energy", Quantity.JOULES),
  CLOSED_FORM_ENERGY("closed_form_energy_j", "Energy, closed form", Quantity.JOULES),
  WLAN_SEND("energy_by_state_j.wlan.send", "WLAN send", Quantity.JOULES),
  WLAN_RECEIVE("energy_by_state_j.wlan.receive", "WLAN receive", Quantity.JOULES),
  WLAN_LISTEN("energy_by_state_j.wlan.listen", "WLAN listen", Quantity.JOULES),
  WLAN_PROMOTION("energy_by_state_j.wlan.promotion", "WLAN promotion", Quantity.JOULES),
  WLAN_TAIL("energy_by_state_j.wlan.tail", "WLAN tail", Quantity.JOULES),
  CELLULAR_SEND("energy_by_state_j.cellular.send", "Cellular send", Quantity.JOULES),
  CELLULAR_RECEIVE("energy_by_state_j.cellular.receive", "Cellular receive", Quantity.JOULES),
  CELLULAR_LISTEN("energy_by_state_j.cellular.listen", "Cellular listen", Quantity.JOULES),
  CELLULAR_PROMOTION("energy_by_state_j.cellular.promotion", "Cellular promotion", Quantity.JOULES),
  CELLULAR_TAIL("energy_by_state_j.cellular.tail", "Cellular tail", Quantity.JOULES),
  AIRTIME("airtime_s.total", "Station airtime", Quantity.SECONDS),
  BROADCAST_AIRTIME("airtime_s.broadcast", "Broadcast airtime", Quantity.SECONDS),
  UPLOADED("sessions.uploaded", "Sessions uploaded", Quantity.COUNT),
  FORWARDED("sessions.forwarded", "Sessions forwarded", Quantity.COUNT),
  LEARNED("sessions.learned", "Sessions learned", Quantity.COUNT),
  DEVICES("device_count", "Devices", Quantity.COUNT),
  DURATION("duration_s", "Scenario time", Quantity.SECONDS),
  SHAPED_BYTES("shaped.bytes", "Through the shaper", Quantity.BYTES),
  SHAPED_PACKETS("shaped.packets", "Packets shaped", Quantity.COUNT),
  SHAPED_LOST("shaped.lost", "Packets lost at random", Quantity.COUNT),
  SHAPED_DROPPED("shaped.dropped", "Packets dropped", Quantity.COUNT),
  LAG_MEAN("lag_ms.mean", "Mean timer lag", Quantity.MILLISECONDS),
  LAG_P99("lag_ms.p99", "p99 timer lag", Quantity.MILLISECONDS),
  LAG_MAX("lag_ms.max", "Greatest timer lag", Quantity.MILLISECONDS);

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
  private final Quantity quantity;

  Metric(String path, String label, Quantity quantity) {
    this.path = path;
    this.label = label;
    this.quantity = quantity;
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

  public Quantity quantity() {
    return quantity;
  }
}
