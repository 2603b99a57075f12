package org.hoardlab.report;

import java.time.Duration;
import java.util.List;
import org.hoardlab.energy.PowerModel;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.report.figure.ViewCounts;
import org.hoardlab.report.model.Diagnosis;
import org.hoardlab.report.model.LatencyPart;

/** Collects a trial's {@link Diagnosis}, in memory that does not grow with its devices. */
final class DiagnosisCollector {
  private final LatencyPart.Sum latency = new LatencyPart.Sum();
  private final LoadCounter loads = new LoadCounter();
  private final MissCounter misses = new MissCounter();
  private final TimelineSampler timelines;

  DiagnosisCollector(PowerModel power) {
    timelines = new TimelineSampler(power);
  }

  void add(Measurement measurement) {
    timelines.add(measurement);
    if (measurement.hasPageLoad()) {
      PageLoad view = measurement.getPageLoad();
      misses.add(view);
      if (ViewCounts.hasLoaded(view)) {
        latency.add(view);
      }
    } else if (measurement.hasStationUse()) {
      loads.add(measurement.getStationUse());
    } else if (measurement.hasCellUse()) {
      loads.add(measurement.getCellUse());
    }
  }

  /** Ends a trial of that duration, with or without the timelines of a sample of its devices. */
  Diagnosis finish(Duration duration, boolean sampled) {
    timelines.flush();
    return new Diagnosis(
        latency.total(),
        timelines.slowest(duration),
        new Diagnosis.Scene(
            sampled,
            sampled ? timelines.sample(duration) : List.of(),
            loads.loads(),
            misses.misses()));
  }
}
