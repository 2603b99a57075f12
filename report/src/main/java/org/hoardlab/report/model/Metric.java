package org.hoardlab.report.model;

import com.fasterxml.jackson.annotation.JsonKey;
import java.util.List;

/**
 * One named value that a result figure gives for each trial.
 *
 * @param path its place in summary.json, with dots between the levels, as in "latency_ms.p95"
 * @param label for tables and charts, as in "p95 latency"
 */
public record Metric(String path, String label, MetricUnit unit) {
  public static final Metric REQUESTS = new Metric("requests", "Page views", MetricUnit.COUNT);
  public static final Metric HITS = new Metric("hits", "Hits", MetricUnit.COUNT);
  public static final Metric FAILED = new Metric("failed", "Failed", MetricUnit.COUNT);
  public static final Metric STALE = new Metric("stale", "Stale views", MetricUnit.COUNT);
  public static final Metric REVALIDATED =
      new Metric("revalidated", "Revalidated views", MetricUnit.COUNT);
  public static final Metric HIT_RATIO = new Metric("hit_ratio", "Hit ratio", MetricUnit.SHARE);
  public static final Metric LOCAL_RATIO =
      new Metric("local_ratio", "Local ratio", MetricUnit.SHARE);
  public static final Metric DISTINCT_HIT_RATIO =
      new Metric("distinct_hit_ratio", "Hit ratio of distinct pages", MetricUnit.SHARE);
  public static final Metric CONTENT_HIT_RATIO =
      new Metric("content_hit_ratio", "Content hit ratio", MetricUnit.SHARE);
  public static final Metric PATH_HIT_RATIO =
      new Metric("path_hit_ratio", "Path hit ratio", MetricUnit.SHARE);
  public static final Metric LATENCY_MEAN =
      new Metric("latency_ms.mean", "Mean latency", MetricUnit.MILLISECONDS);
  public static final Metric LATENCY_P50 =
      new Metric("latency_ms.p50", "Median latency", MetricUnit.MILLISECONDS);
  public static final Metric LATENCY_P95 =
      new Metric("latency_ms.p95", "p95 latency", MetricUnit.MILLISECONDS);
  public static final Metric LATENCY_P99 =
      new Metric("latency_ms.p99", "p99 latency", MetricUnit.MILLISECONDS);
  public static final Metric HOARD_TIME_MEAN =
      new Metric("hoard_time_s.mean", "Mean hoard time", MetricUnit.SECONDS);
  public static final Metric HOARD_TIME_P95 =
      new Metric("hoard_time_s.p95", "p95 hoard time", MetricUnit.SECONDS);
  public static final Metric HOARD_TIME_AT_LEAST =
      new Metric("hoard_time_s.at_least", "Hoard time of all, at least", MetricUnit.SECONDS);
  public static final Metric HOARDS_COMPLETE =
      new Metric("hoard_visits.complete", "Complete hoards", MetricUnit.COUNT);
  public static final Metric HOARDS_INCOMPLETE =
      new Metric("hoard_visits.incomplete", "Incomplete hoards", MetricUnit.COUNT);
  public static final Metric NOTHING_TO_FETCH =
      new Metric("hoard_visits.nothing_to_fetch", "Nothing to fetch", MetricUnit.COUNT);
  public static final Metric FROM_CACHE =
      new Metric("sources.cache", "From the browser cache", MetricUnit.COUNT);
  public static final Metric FROM_PREFETCH =
      new Metric("sources.prefetch", "Prefetched", MetricUnit.COUNT);
  public static final Metric FROM_WLAN =
      new Metric("sources.wlan", "Fetched over WLAN", MetricUnit.COUNT);
  public static final Metric FROM_CELLULAR =
      new Metric("sources.cellular", "Fetched over cellular", MetricUnit.COUNT);
  public static final Metric WLAN_BYTES = new Metric("bytes.wlan", "WLAN data", MetricUnit.BYTES);
  public static final Metric CELLULAR_BYTES =
      new Metric("bytes.cellular", "Cellular data", MetricUnit.BYTES);
  public static final Metric HOARDED_BYTES =
      new Metric("delivered_bytes.hoard", "Hoarded", MetricUnit.BYTES);
  public static final Metric PREFETCHED_BYTES =
      new Metric("delivered_bytes.prefetch", "Prefetched data", MetricUnit.BYTES);
  public static final Metric HOARDED_UNUSED =
      new Metric("unused_bytes.hoard", "Hoarded, never used", MetricUnit.BYTES);
  public static final Metric PREFETCHED_UNUSED =
      new Metric("unused_bytes.prefetch", "Prefetched, never used", MetricUnit.BYTES);
  public static final Metric ENERGY =
      new Metric("energy_j.total", "Radio energy", MetricUnit.JOULES);
  public static final Metric WLAN_ENERGY =
      new Metric("energy_j.wlan", "WLAN energy", MetricUnit.JOULES);
  public static final Metric CELLULAR_ENERGY =
      new Metric("energy_j.cellular", "Cellular energy", MetricUnit.JOULES);
  public static final Metric CLOSED_FORM_ENERGY =
      new Metric("closed_form_energy_j", "Energy, closed form", MetricUnit.JOULES);
  public static final Metric WLAN_SEND =
      new Metric("energy_by_state_j.wlan.send", "WLAN send", MetricUnit.JOULES);
  public static final Metric WLAN_RECEIVE =
      new Metric("energy_by_state_j.wlan.receive", "WLAN receive", MetricUnit.JOULES);
  public static final Metric WLAN_LISTEN =
      new Metric("energy_by_state_j.wlan.listen", "WLAN listen", MetricUnit.JOULES);
  public static final Metric WLAN_PROMOTION =
      new Metric("energy_by_state_j.wlan.promotion", "WLAN promotion", MetricUnit.JOULES);
  public static final Metric WLAN_TAIL =
      new Metric("energy_by_state_j.wlan.tail", "WLAN tail", MetricUnit.JOULES);
  public static final Metric WLAN_SCAN =
      new Metric("energy_by_state_j.wlan.scan", "WLAN scan", MetricUnit.JOULES);
  public static final Metric WLAN_JOIN =
      new Metric("energy_by_state_j.wlan.join", "WLAN join", MetricUnit.JOULES);
  public static final Metric CELLULAR_SEND =
      new Metric("energy_by_state_j.cellular.send", "Cellular send", MetricUnit.JOULES);
  public static final Metric CELLULAR_RECEIVE =
      new Metric("energy_by_state_j.cellular.receive", "Cellular receive", MetricUnit.JOULES);
  public static final Metric CELLULAR_LISTEN =
      new Metric("energy_by_state_j.cellular.listen", "Cellular listen", MetricUnit.JOULES);
  public static final Metric CELLULAR_PROMOTION =
      new Metric("energy_by_state_j.cellular.promotion", "Cellular promotion", MetricUnit.JOULES);
  public static final Metric CELLULAR_TAIL =
      new Metric("energy_by_state_j.cellular.tail", "Cellular tail", MetricUnit.JOULES);
  public static final Metric AIRTIME =
      new Metric("airtime_s.total", "Station airtime", MetricUnit.SECONDS);
  public static final Metric BROADCAST_AIRTIME =
      new Metric("airtime_s.broadcast", "Broadcast airtime", MetricUnit.SECONDS);
  public static final Metric UPLOADED =
      new Metric("sessions.uploaded", "Sessions uploaded", MetricUnit.COUNT);
  public static final Metric FORWARDED =
      new Metric("sessions.forwarded", "Sessions forwarded", MetricUnit.COUNT);
  public static final Metric LEARNED =
      new Metric("sessions.learned", "Sessions learned", MetricUnit.COUNT);
  public static final Metric DEVICES = new Metric("device_count", "Devices", MetricUnit.COUNT);
  public static final Metric DURATION =
      new Metric("duration_s", "Scenario time", MetricUnit.SECONDS);
  public static final Metric SHAPED_BYTES =
      new Metric("shaped.bytes", "Through the shaper", MetricUnit.BYTES);
  public static final Metric SHAPED_PACKETS =
      new Metric("shaped.packets", "Packets shaped", MetricUnit.COUNT);
  public static final Metric SHAPED_LOST =
      new Metric("shaped.lost", "Packets lost at random", MetricUnit.COUNT);
  public static final Metric SHAPED_DROPPED =
      new Metric("shaped.dropped", "Packets dropped", MetricUnit.COUNT);
  public static final Metric LAG_MEAN =
      new Metric("lag_ms.mean", "Mean timer lag", MetricUnit.MILLISECONDS);
  public static final Metric LAG_P99 =
      new Metric("lag_ms.p99", "p99 timer lag", MetricUnit.MILLISECONDS);
  public static final Metric LAG_MAX =
      new Metric("lag_ms.max", "Greatest timer lag", MetricUnit.MILLISECONDS);

  public static final Metric PROGRAMS = new Metric("programs.count", "Programs", MetricUnit.COUNT);
  public static final Metric PROGRAMS_FAILED =
      new Metric("programs.failed", "Failed programs", MetricUnit.COUNT);
  public static final Metric PROGRAM_TIME =
      new Metric("programs.time_s", "Mean program time", MetricUnit.SECONDS);
  public static final Metric PROGRAM_BYTES =
      new Metric("programs.ip_bytes", "Programs' IP bytes", MetricUnit.BYTES);
  public static final Metric PROGRAM_DROPS =
      new Metric("programs.drops", "Programs' dropped packets", MetricUnit.COUNT);
  public static final Metric PROGRAM_ENERGY =
      new Metric("programs.energy_j", "Programs' energy", MetricUnit.JOULES);

  public static final Metric BACKHAUL_BYTES =
      new Metric("bytes.backhaul", "Backhaul data", MetricUnit.BYTES);
  public static final Metric STORE_HIT_RATIO =
      new Metric("store_hit_ratio", "Store hit ratio", MetricUnit.SHARE);

  /** The metrics that only a run with backhauls has. */
  public static final List<Metric> OF_BACKHAULS = List.of(BACKHAUL_BYTES, STORE_HIT_RATIO);

  /** The metrics that only a run with programs has. */
  public static final List<Metric> OF_PROGRAMS =
      List.of(
          PROGRAMS, PROGRAMS_FAILED, PROGRAM_TIME, PROGRAM_BYTES, PROGRAM_DROPS, PROGRAM_ENERGY);

  /** The metrics that every summary.json has, in the file's order. */
  public static final List<Metric> STANDARD =
      List.of(
          REQUESTS,
          HITS,
          FAILED,
          STALE,
          REVALIDATED,
          HIT_RATIO,
          LOCAL_RATIO,
          DISTINCT_HIT_RATIO,
          CONTENT_HIT_RATIO,
          PATH_HIT_RATIO,
          LATENCY_MEAN,
          LATENCY_P50,
          LATENCY_P95,
          LATENCY_P99,
          HOARD_TIME_MEAN,
          HOARD_TIME_P95,
          HOARD_TIME_AT_LEAST,
          HOARDS_COMPLETE,
          HOARDS_INCOMPLETE,
          NOTHING_TO_FETCH,
          FROM_CACHE,
          FROM_PREFETCH,
          FROM_WLAN,
          FROM_CELLULAR,
          WLAN_BYTES,
          CELLULAR_BYTES,
          HOARDED_BYTES,
          PREFETCHED_BYTES,
          HOARDED_UNUSED,
          PREFETCHED_UNUSED,
          ENERGY,
          WLAN_ENERGY,
          CELLULAR_ENERGY,
          CLOSED_FORM_ENERGY,
          WLAN_SEND,
          WLAN_RECEIVE,
          WLAN_LISTEN,
          WLAN_PROMOTION,
          WLAN_TAIL,
          WLAN_SCAN,
          WLAN_JOIN,
          CELLULAR_SEND,
          CELLULAR_RECEIVE,
          CELLULAR_LISTEN,
          CELLULAR_PROMOTION,
          CELLULAR_TAIL,
          AIRTIME,
          BROADCAST_AIRTIME,
          UPLOADED,
          FORWARDED,
          LEARNED,
          DEVICES,
          DURATION,
          SHAPED_BYTES,
          SHAPED_PACKETS,
          SHAPED_LOST,
          SHAPED_DROPPED,
          LAG_MEAN,
          LAG_P99,
          LAG_MAX);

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
          WLAN_TAIL,
          WLAN_SCAN,
          WLAN_JOIN);

  /** Its column in runs.csv. */
  public String column() {
    return path.replace('.', '_');
  }

  /** What a trial's value is stored under in details.json. */
  @JsonKey
  String key() {
    return path;
  }
}
