package org.hoardlab.report.figure.standard;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hoardlab.plugin.Settings;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.ProgramFlow;
import org.hoardlab.protocol.measure.ProgramRun;
import org.hoardlab.report.figure.ResultFigure;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.TrialDescription;

/** How the devices' programs ended, and what their flows carried and cost. */
public final class ProgramTotals implements ResultFigure {
  @Override
  public List<Metric> metrics() {
    return Metric.OF_PROGRAMS;
  }

  @Override
  public Meter start(Settings settings, TrialDescription trial) {
    return new Meter() {
      private final Map<Metric, Double> sums = new HashMap<>();

      @Override
      public void add(Measurement measurement) {
        if (measurement.hasProgramRun()) {
          ProgramRun run = measurement.getProgramRun();
          add(Metric.PROGRAMS, 1);
          add(Metric.PROGRAMS_FAILED, run.getFailure().isEmpty() ? 0 : 1);
          add(Metric.PROGRAM_TIME, (double) (run.getEnd() - run.getStart()) / 1e9);
        } else if (measurement.hasProgramFlow()) {
          ProgramFlow flow = measurement.getProgramFlow();
          add(Metric.PROGRAM_BYTES, (double) (flow.getBytesUp() + flow.getBytesDown()));
          add(Metric.PROGRAM_DROPS, (double) (flow.getDropsUp() + flow.getDropsDown()));
          add(Metric.PROGRAM_ENERGY, flow.getEnergy());
        }
      }

      private void add(Metric metric, double amount) {
        sums.merge(metric, amount, Double::sum);
      }

      @Override
      public Map<Metric, Double> values() {
        Map<Metric, Double> values = new HashMap<>(sums);
        Double programs = sums.get(Metric.PROGRAMS);
        if (programs != null) {
          Metric.OF_PROGRAMS.forEach(metric -> values.putIfAbsent(metric, 0.0));
          values.computeIfPresent(Metric.PROGRAM_TIME, (metric, total) -> total / programs);
        }
        return values;
      }
    };
  }
}
