package org.hoardlab.report.figure;

import java.util.List;
import java.util.Map;
import org.hoardlab.plugin.Plugin;
import org.hoardlab.plugin.Settings;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.TrialDescription;
import org.hoardlab.report.model.TrialEnd;

/**
 * Computes one or more named values from the measurements of each trial. They appear in
 * summary.json, runs.csv and the report.
 */
public interface ResultFigure extends Plugin {
  /** The metrics that this figure gives, whatever its settings. */
  List<Metric> metrics();

  /** Makes the meter for one trial. */
  Meter start(Settings settings, TrialDescription trial);

  /** The state of a figure in one trial. It is never called by two threads at once. */
  interface Meter {
    /** Takes each measurement as it arrives, which need not be in order of time. */
    void add(Measurement measurement);

    /** Called after the last measurement, also in a trial that was cut short. */
    default void end(TrialEnd end) {}

    /** The values so far. A value that is missing or not finite does not exist in this trial. */
    Map<Metric, Double> values();

    /**
     * One device's contribution to the values. The standard figures use this to fill devices.csv.
     */
    default Map<Metric, Double> valuesOf(String device) {
      return Map.of();
    }
  }
}
