package org.hoardlab.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.hoardlab.plugin.PluginException;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.report.figure.TrialMeters;
import org.hoardlab.report.html.LivePage;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.TrialDescription;
import org.hoardlab.report.model.TrialEnd;
import org.hoardlab.report.model.TrialProgress;
import org.hoardlab.report.model.TrialResult;
import org.jspecify.annotations.Nullable;

/** Takes the measurements of one trial. Safe to use from several threads. */
public final class TrialRecorder {
  private final TrialDescription description;
  private final TrialRows rows;
  private final boolean keepsReplay;
  private final Consumer<TrialResult> whenEnded;
  private final List<Metric> order;
  private final TrialMeters meters;
  private final ChartData charts;
  private final DiagnosisCollector diagnosis;
  private final long began = System.nanoTime();
  private long now;
  private boolean ended;
  private @Nullable PluginException failure;

  TrialRecorder(
      TrialDescription description,
      TrialMeters meters,
      List<Metric> order,
      TrialRows rows,
      boolean keepsReplay,
      Consumer<TrialResult> whenEnded) {
    this.description = description;
    this.rows = rows;
    this.keepsReplay = keepsReplay;
    this.whenEnded = whenEnded;
    this.meters = meters;
    this.order = order;
    charts = new ChartData(description.map());
    diagnosis = new DiagnosisCollector(description.power());
  }

  /** Ignored once the trial has ended. A radio's transfers must come burst by burst. */
  public synchronized void record(Measurement measurement) {
    if (ended) {
      return;
    }
    rows.write(measurement);
    charts.add(measurement);
    diagnosis.add(measurement);
    now = Math.max(now, timeOf(measurement));
    try {
      meters.add(measurement);
    } catch (PluginException e) {
      // Remember the failure even if the caller catches it, as the other meters have missed a
      // measurement.
      failure = e;
      throw e;
    }
  }

  /**
   * Records a measurement that was made at the given time. Its row is held until {@link #sortRows}.
   */
  public synchronized void recordOutOfOrder(Measurement measurement, long time) {
    rows.holdAt(time);
    record(measurement);
  }

  public synchronized void sortRows() {
    if (!ended) {
      rows.sortHeld();
    }
  }

  /**
   * Tells the live view the scenario time, in nanoseconds, which otherwise moves only with the
   * measurements.
   */
  public synchronized void advanceTo(long time) {
    now = Math.max(now, time);
  }

  /**
   * Ends the trial, unless the end of the run has cut it short already.
   *
   * @throws PluginException if a figure has failed in a complete trial, which then is not recorded
   */
  public synchronized void finish(TrialEnd end) {
    if (ended) {
      return;
    }
    List<String> warnings = new ArrayList<>(end.warnings());
    // A trial is cut short when the run ends. A failed figure must not then keep the results from
    // being written.
    Consumer<PluginException> failed =
        e -> {
          if (end.complete()) {
            throw e;
          }
          warnings.add(String.valueOf(e.getMessage()));
        };
    Optional.ofNullable(failure).ifPresent(failed);
    Map<Metric, Double> figures = inOrder(meters.end(end, failed));
    ended = true;
    try (rows) {
      rows.write(end, meters);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write the results: " + e.getMessage(), e);
    }
    whenEnded.accept(
        new TrialResult(
            description.trial(),
            end.complete(),
            end.valid(),
            List.copyOf(warnings),
            description.powerName(),
            figures,
            charts.latencies.distribution(1e6),
            charts.stays.times(),
            charts.views.timeline(),
            keepsReplay ? charts.tracks.replay() : charts.tracks.background(),
            diagnosis.finish(end.duration(), keepsReplay)));
  }

  synchronized void cutShort() {
    Duration wallTime = Duration.ofNanos(System.nanoTime() - began);
    finish(new TrialEnd(false, true, List.of(), Duration.ofNanos(now), wallTime, null));
  }

  synchronized TrialProgress progress() {
    return new TrialProgress(
        description.trial(), now / 1e9, meters.soFar(LivePage.METRICS), charts.tracks.present());
  }

  private Map<Metric, Double> inOrder(Map<Metric, Double> values) {
    Map<Metric, Double> ordered = new LinkedHashMap<>();
    order.stream()
        .filter(values::containsKey)
        .forEach(metric -> ordered.put(metric, values.get(metric)));
    return ordered;
  }

  /** The scenario time that the trial must have reached to record this. */
  static long timeOf(Measurement measurement) {
    return switch (measurement.getKindCase()) {
      case PAGE_LOAD ->
          measurement.getPageLoad().getTime() + measurement.getPageLoad().getLatency();
      case TRANSFER -> measurement.getTransfer().getEnd();
      case HOARD_VISIT -> measurement.getHoardVisit().getEnd();
      case MOVEMENT -> measurement.getMovement().getDepart();
      case DEVICE_STATE -> measurement.getDeviceState().getTime();
      case STATION_STAY -> measurement.getStationStay().getLeft();
      default -> 0;
    };
  }
}
