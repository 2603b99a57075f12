package org.hoardlab.report.figure;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.hoardlab.plugin.PluginException;
import org.hoardlab.plugin.Settings;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.TrialDescription;
import org.hoardlab.report.model.TrialEnd;

/** The meters of all figures in one trial. */
public final class TrialMeters {
  private record Started(String name, List<Metric> metrics, ResultFigure.Meter meter) {}

  private final List<Started> meters;

  public TrialMeters(ResultFigures figures, TrialDescription trial) {
    meters =
        figures.all().stream()
            .map(
                figure ->
                    new Started(
                        figure.name(),
                        figure.metrics(),
                        figure.start(
                            trial.figureSettings().getOrDefault(figure.name(), Settings.DEFAULTS),
                            trial)))
            .toList();
  }

  public void add(Measurement measurement) {
    for (Started started : meters) {
      started.meter.add(measurement);
    }
  }

  /** The values so far of the figures that give any of these metrics. */
  public Map<Metric, Double> soFar(List<Metric> wanted) {
    Map<Metric, Double> values = new HashMap<>();
    meters.stream()
        .filter(started -> !Collections.disjoint(started.metrics, wanted))
        .forEach(started -> values.putAll(read(started)));
    return values;
  }

  /** One device's contribution to the metrics that are broken down by device. */
  public Map<Metric, Double> valuesOf(String device) {
    Map<Metric, Double> values = new HashMap<>();
    for (Started started : meters) {
      values.putAll(started.meter.valuesOf(device));
    }
    return values;
  }

  /**
   * Ends the meters and returns their values.
   *
   * @param failures receives the exception of each figure that fails, and so gives no values
   */
  public Map<Metric, Double> end(TrialEnd end, Consumer<PluginException> failures) {
    Map<Metric, Double> values = new HashMap<>();
    for (Started started : meters) {
      try {
        started.meter.end(end);
        values.putAll(read(started));
      } catch (PluginException e) {
        failures.accept(e);
      }
    }
    return values;
  }

  private static Map<Metric, Double> read(Started started) {
    Map<Metric, Double> values = new HashMap<>(started.meter.values());
    if (!started.metrics.containsAll(values.keySet())) {
      throw new PluginException(
          "the figure '" + started.name + "' gave a value that its metrics() does not list", null);
    }
    values.values().removeIf(value -> value == null || !Double.isFinite(value));
    return values;
  }
}
