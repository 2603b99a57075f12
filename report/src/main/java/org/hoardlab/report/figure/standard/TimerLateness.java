package org.hoardlab.report.figure.standard;

import java.util.List;
import java.util.Map;
import org.hoardlab.plugin.Settings;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.report.figure.ResultFigure;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.TrialDescription;
import org.hoardlab.report.model.TrialEnd;

/** How late the timers of an emulated run fired. */
public final class TimerLateness implements ResultFigure {
  @Override
  public List<Metric> metrics() {
    return List.of(Metric.LAG_MEAN, Metric.LAG_P99, Metric.LAG_MAX);
  }

  @Override
  public Meter start(Settings settings, TrialDescription trial) {
    return new Meter() {
      private Map<Metric, Double> values = Map.of();

      @Override
      public void add(Measurement measurement) {}

      @Override
      public void end(TrialEnd end) {
        TrialEnd.Lag lag = end.lag();
        if (lag != null) {
          values =
              Map.of(
                  Metric.LAG_MEAN,
                  lag.mean().toNanos() / 1e6,
                  Metric.LAG_P99,
                  lag.p99().toNanos() / 1e6,
                  Metric.LAG_MAX,
                  lag.max().toNanos() / 1e6);
        }
      }

      @Override
      public Map<Metric, Double> values() {
        return values;
      }
    };
  }
}
