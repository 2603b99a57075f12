package org.hoardlab.report.figure.standard;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.hoardlab.plugin.Settings;
import org.hoardlab.protocol.measure.DeviceTotals;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.report.figure.ResultFigure;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.TrialDescription;

/** The ratios of Bürklen 2007, §5.3.1, averaged over the devices that have them. */
public final class DistinctHitRatios implements ResultFigure {
  @Override
  public List<Metric> metrics() {
    return List.of(Metric.DISTINCT_HIT_RATIO, Metric.CONTENT_HIT_RATIO, Metric.PATH_HIT_RATIO);
  }

  @Override
  public Meter start(Settings settings, TrialDescription trial) {
    return new Meter() {
      // Sorted, so that the order in which the totals arrive cannot change a sum's last digit.
      private final Map<String, DeviceTotals> devices = new TreeMap<>();

      @Override
      public void add(Measurement measurement) {
        if (measurement.hasDeviceTotals()) {
          devices.put(measurement.getDeviceTotals().getDevice(), measurement.getDeviceTotals());
        }
      }

      @Override
      public Map<Metric, Double> values() {
        return Map.of(
            Metric.DISTINCT_HIT_RATIO,
            mean(DeviceTotals::hasDistinctHitRatio, DeviceTotals::getDistinctHitRatio),
            Metric.CONTENT_HIT_RATIO,
            mean(DeviceTotals::hasContentHitRatio, DeviceTotals::getContentHitRatio),
            Metric.PATH_HIT_RATIO,
            mean(DeviceTotals::hasPathHitRatio, DeviceTotals::getPathHitRatio));
      }

      private double mean(Predicate<DeviceTotals> exists, ToDoubleFunction<DeviceTotals> ratio) {
        return devices.values().stream()
            .filter(exists)
            .mapToDouble(ratio)
            .average()
            .orElse(Double.NaN);
      }
    };
  }
}
