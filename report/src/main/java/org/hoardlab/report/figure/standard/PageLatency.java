package org.hoardlab.report.figure.standard;

import java.util.List;
import java.util.Map;
import org.hoardlab.plugin.Settings;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.report.figure.DurationSample;
import org.hoardlab.report.figure.ResultFigure;
import org.hoardlab.report.figure.ViewCounts;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.TrialDescription;
import org.hoardlab.report.model.TrialEnd;

/** The time from a click to the whole page, of the views that did not fail. */
public final class PageLatency implements ResultFigure {
  @Override
  public List<Metric> metrics() {
    return List.of(Metric.LATENCY_MEAN, Metric.LATENCY_P50, Metric.LATENCY_P95, Metric.LATENCY_P99);
  }

  @Override
  public Meter start(Settings settings, TrialDescription trial) {
    return new Meter() {
      private final DurationSample latencies = new DurationSample();
      private boolean ended;

      @Override
      public void add(Measurement measurement) {
        PageLoad view = measurement.getPageLoad();
        if (measurement.hasPageLoad() && ViewCounts.hasLoaded(view)) {
          latencies.add(view.getLatency());
        }
      }

      @Override
      public void end(TrialEnd end) {
        ended = true;
      }

      @Override
      public Map<Metric, Double> values() {
        double mean = latencies.mean() / 1e6;
        // Percentiles need a sort, which is too slow for each update of the live view.
        return ended
            ? Map.of(
                Metric.LATENCY_MEAN,
                mean,
                Metric.LATENCY_P50,
                latencies.percentile(50) / 1e6,
                Metric.LATENCY_P95,
                latencies.percentile(95) / 1e6,
                Metric.LATENCY_P99,
                latencies.percentile(99) / 1e6)
            : Map.of(Metric.LATENCY_MEAN, mean);
      }
    };
  }
}
