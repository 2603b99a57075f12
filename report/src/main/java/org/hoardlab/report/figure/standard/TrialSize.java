package org.hoardlab.report.figure.standard;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hoardlab.plugin.Settings;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.report.figure.ResultFigure;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.TrialDescription;
import org.hoardlab.report.model.TrialEnd;

/** The number of devices, and the length of the trial in scenario time. */
public final class TrialSize implements ResultFigure {
  @Override
  public List<Metric> metrics() {
    return List.of(Metric.DEVICES, Metric.DURATION);
  }

  @Override
  public Meter start(Settings settings, TrialDescription trial) {
    return new Meter() {
      private final Set<String> devices = new HashSet<>();
      private double seconds = Double.NaN;

      @Override
      public void add(Measurement measurement) {
        if (measurement.hasMovement()) {
          devices.add(measurement.getMovement().getDevice());
        } else if (measurement.hasDeviceTotals()) {
          devices.add(measurement.getDeviceTotals().getDevice());
        }
      }

      @Override
      public void end(TrialEnd end) {
        seconds = end.duration().toNanos() / 1e9;
      }

      @Override
      public Map<Metric, Double> values() {
        return Map.of(Metric.DEVICES, (double) devices.size(), Metric.DURATION, seconds);
      }
    };
  }
}
