package org.hoardlab.emulation.node.monitoring;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.Gauge;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.hoardlab.energy.EnergyMeter;
import org.hoardlab.energy.PowerModel;
import org.hoardlab.energy.RadioPower;
import org.hoardlab.protocol.LearningStatus;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.protocol.measure.SessionEvent;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.report.RadioUses;

/**
 * A node's Prometheus metrics. Counters accumulate over all trials and are labelled by variant;
 * gauges describe the current trial. All times are scenario time.
 */
public final class NodeMetrics {
  private final PrometheusRegistry registry = new PrometheusRegistry();
  private final Counter requests = counter("requests", "Page views.", "source");
  private final Counter bytes =
      counter("radio_bytes", "Bytes of the devices' transfers.", "radio", "direction");
  private final Counter energy =
      counter("energy_joules", "Energy of the devices' radios, each tail counted whole.", "radio");
  private final Counter uploaded =
      counter("sessions_uploaded", "Sessions that a station acknowledged to a device.", "station");
  private final Gauge sessions =
      gauge(
          "station_sessions",
          "Sessions that a station has learned or forwarded.",
          "station",
          "kind");
  private final Gauge pages =
      gauge("graph_pages", "Pages in a station's information graph.", "station");
  private final Gauge edges =
      gauge("graph_edges", "Edges in a station's information graph.", "station");
  private final Gauge lag =
      gauge(
          "lag_seconds", "How late the agents' timers and the links have been.", "of", "statistic");
  private final Gauge time = gauge("scenario_time_seconds", "How far the trial has come.");
  private final Histogram latency =
      Histogram.builder()
          .name("hoardlab_latency_seconds")
          .help("From a click to the whole page, where it did not fail.")
          .labelNames("variant", "source")
          .classicOnly()
          .classicUpperBounds(0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100)
          .withoutExemplars()
          .register(registry);

  public TrialMetrics begin(String variant, PowerModel power) {
    List.of(sessions, pages, edges, lag).forEach(Gauge::clear);
    return new TrialMetrics(variant, power);
  }

  /** In Prometheus's text format. */
  public String text() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      PrometheusTextFormatWriter.create().write(out, registry.scrape());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString(UTF_8);
  }

  private Counter counter(String name, String help, String... labels) {
    return Counter.builder()
        .name("hoardlab_" + name + "_total")
        .help(help)
        .labelNames(Stream.concat(Stream.of("variant"), Stream.of(labels)).toArray(String[]::new))
        .withoutExemplars()
        .register(registry);
  }

  private Gauge gauge(String name, String help, String... labels) {
    return Gauge.builder()
        .name("hoardlab_" + name)
        .help(help)
        .labelNames(labels)
        .withoutExemplars()
        .register(registry);
  }

  private static String label(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  /** The energy meter of one radio, and how many of its joules have been added to the counter. */
  private static final class RadioEnergy {
    final EnergyMeter meter;
    double counted;

    RadioEnergy(RadioPower power) {
      meter = new EnergyMeter(power);
    }
  }

  /** Feeds the metrics during one trial. Any thread may call it. */
  public final class TrialMetrics {
    private final String variant;
    private final PowerModel power;

    /** Each entry is used only by its device's thread. */
    private final Map<List<String>, RadioEnergy> energyByRadio = new ConcurrentHashMap<>();

    private TrialMetrics(String variant, PowerModel power) {
      this.variant = variant;
      this.power = power;
    }

    public void record(Measurement measurement) {
      if (measurement.hasPageLoad()) {
        PageLoad load = measurement.getPageLoad();
        requests.labelValues(variant, label(load.getSource())).inc();
        if (load.getSource() != PageLoad.Source.FAILED) {
          latency.labelValues(variant, label(load.getSource())).observe(load.getLatency() / 1e9);
        }
      } else if (measurement.hasTransfer()) {
        transferred(measurement.getTransfer());
      } else if (measurement.hasSessionEvent()
          && measurement.getSessionEvent().getKind() == SessionEvent.Kind.UPLOADED) {
        uploaded.labelValues(variant, measurement.getSessionEvent().getStation()).inc();
      }
    }

    public void station(String name, LearningStatus status) {
      pages.labelValues(name).set((double) status.pages());
      edges.labelValues(name).set((double) status.edges());
      sessions.labelValues(name, "learned").set((double) status.learned());
      sessions.labelValues(name, "forwarded").set((double) status.forwarded());
    }

    public void time(long now) {
      time.set(now / 1e9);
    }

    public void lag(org.HdrHistogram.Histogram agents, org.HdrHistogram.Histogram links) {
      Map.of("agents", agents, "links", links)
          .forEach(
              (of, late) -> {
                lag.labelValues(of, "p90").set(late.getValueAtPercentile(90) / 1e9);
                lag.labelValues(of, "p99").set(late.getValueAtPercentile(99) / 1e9);
                lag.labelValues(of, "max").set(late.getMaxValue() / 1e9);
              });
    }

    private void transferred(Transfer transfer) {
      String radio = label(transfer.getRadio());
      bytes.labelValues(variant, radio, "up").inc(transfer.getBytesUp());
      bytes.labelValues(variant, radio, "down").inc(transfer.getBytesDown());
      RadioEnergy radioEnergy =
          energyByRadio.computeIfAbsent(
              List.of(transfer.getDevice(), radio),
              unused ->
                  new RadioEnergy(
                      transfer.getRadio() == Transfer.Radio.WLAN
                          ? power.wlan()
                          : power.cellular()));
      RadioUses.charge(transfer, radioEnergy.meter);
      if (transfer.getLastInBurst()) {
        double more = Math.max(0, radioEnergy.meter.energy().total() - radioEnergy.counted);
        radioEnergy.counted += more;
        energy.labelValues(variant, radio).inc(more);
      }
    }
  }
}
