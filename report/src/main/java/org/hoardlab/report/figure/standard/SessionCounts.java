package org.hoardlab.report.figure.standard;

import java.util.List;
import java.util.Map;
import org.hoardlab.plugin.Settings;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.report.figure.ResultFigure;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.TrialDescription;

/** How many sessions were uploaded, forwarded and learned. */
public final class SessionCounts implements ResultFigure {
  @Override
  public List<Metric> metrics() {
    return List.of(Metric.UPLOADED, Metric.FORWARDED, Metric.LEARNED);
  }

  @Override
  public Meter start(Settings settings, TrialDescription trial) {
    return new Meter() {
      private long uploaded;
      private long forwarded;
      private long learned;

      @Override
      public void add(Measurement measurement) {
        if (measurement.hasSessionEvent()) {
          switch (measurement.getSessionEvent().getKind()) {
            case UPLOADED -> uploaded++;
            case FORWARDED -> forwarded++;
            case LEARNED -> learned++;
            case UNRECOGNIZED -> {}
          }
        }
      }

      @Override
      public Map<Metric, Double> values() {
        return Map.of(
            Metric.UPLOADED,
            (double) uploaded,
            Metric.FORWARDED,
            (double) forwarded,
            Metric.LEARNED,
            (double) learned);
      }
    };
  }
}
