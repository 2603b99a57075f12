package org.hoardlab.report.figure.standard;

import java.util.List;
import java.util.Map;
import org.hoardlab.plugin.Settings;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.report.figure.HoardTimeCounter;
import org.hoardlab.report.figure.ResultFigure;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.TrialDescription;

/** The time from entering range to holding the whole hoard, and how the stays ended. */
public final class HoardTime implements ResultFigure {
  @Override
  public List<Metric> metrics() {
    return List.of(
        Metric.HOARD_TIME_MEAN,
        Metric.HOARD_TIME_P95,
        Metric.HOARD_TIME_AT_LEAST,
        Metric.HOARDS_COMPLETE,
        Metric.HOARDS_INCOMPLETE,
        Metric.NOTHING_TO_FETCH);
  }

  @Override
  public Meter start(Settings settings, TrialDescription trial) {
    return new Meter() {
      private final HoardTimeCounter stays = new HoardTimeCounter();

      @Override
      public void add(Measurement measurement) {
        if (measurement.hasHoardVisit()) {
          stays.add(measurement.getHoardVisit());
        }
      }

      @Override
      public Map<Metric, Double> values() {
        return stays.figures();
      }
    };
  }
}
