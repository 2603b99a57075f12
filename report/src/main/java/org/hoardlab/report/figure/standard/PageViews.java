package org.hoardlab.report.figure.standard;

import java.util.List;
import java.util.Map;
import org.hoardlab.plugin.Settings;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.report.figure.ResultFigure;
import org.hoardlab.report.figure.ViewCounts;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.TrialDescription;

/** How many page views came from each source, and the shares that follow. */
public final class PageViews implements ResultFigure {
  @Override
  public List<Metric> metrics() {
    return List.of(
        Metric.REQUESTS,
        Metric.HITS,
        Metric.FAILED,
        Metric.STALE,
        Metric.REVALIDATED,
        Metric.HIT_RATIO,
        Metric.LOCAL_RATIO,
        Metric.FROM_CACHE,
        Metric.FROM_PREFETCH,
        Metric.FROM_WLAN,
        Metric.FROM_CELLULAR);
  }

  @Override
  public Meter start(Settings settings, TrialDescription trial) {
    return new Meter() {
      private final ViewCounts views = new ViewCounts();

      @Override
      public void add(Measurement measurement) {
        if (measurement.hasPageLoad()) {
          views.add(measurement.getPageLoad());
        }
      }

      @Override
      public Map<Metric, Double> values() {
        return views.figures();
      }
    };
  }
}
