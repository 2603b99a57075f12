package org.hoardlab.shell;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.hoardlab.energy.Energy;
import org.hoardlab.energy.EnergyMeter;
import org.hoardlab.energy.PowerModel;
import org.hoardlab.protocol.Recorder;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.ProgramFlow;
import org.hoardlab.protocol.measure.ProgramRun;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.report.RadioUses;
import org.hoardlab.report.figure.ResultFigures;
import org.hoardlab.report.figure.TrialMeters;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.MetricUnit;
import org.hoardlab.report.model.TrialDescription;
import org.hoardlab.report.model.TrialEnd;
import org.hoardlab.scenario.Expectation;

/**
 * Sums up what the shell's device did, for the few lines that end a shell. Any thread may call it.
 */
final class ShellTotals implements Recorder {
  private final TrialMeters meters;
  private final List<ProgramFlow> flows = new ArrayList<>();
  private final Map<Transfer.Radio, EnergyMeter> radios = new EnumMap<>(Transfer.Radio.class);
  private final List<String> failures = new ArrayList<>();
  private ProgramRun command = ProgramRun.getDefaultInstance();
  private long waking;

  ShellTotals(TrialDescription trial) {
    meters = new TrialMeters(ResultFigures.load(), trial);
    PowerModel power = trial.power().on(trial.wlan());
    radios.put(Transfer.Radio.CELLULAR, new EnergyMeter(power.cellular()));
    radios.put(Transfer.Radio.WLAN, new EnergyMeter(power.wlan()));
  }

  @Override
  public synchronized void record(Measurement measurement) {
    meters.add(measurement);
    Transfer transfer = measurement.getTransfer();
    ProgramRun run = measurement.getProgramRun();
    if (transfer.getDevice().equals(ShellScenario.DEVICE)) {
      RadioUses.charge(transfer, requireNonNull(radios.get(transfer.getRadio())));
      waking += transfer.getStart() - transfer.getRequested();
    } else if (measurement.getProgramFlow().getDevice().equals(ShellScenario.DEVICE)) {
      flows.add(measurement.getProgramFlow());
    } else if (run.getDevice().equals(ShellScenario.DEVICE)) {
      command = run;
    } else if (!run.getFailure().isEmpty()) {
      failures.add(run.getFailure());
    }
  }

  synchronized int exitStatus() {
    return command.getExit();
  }

  /** The bounds that the trial misses, and the failures of other devices' programs. */
  synchronized List<String> errors(List<Expectation> expected, TrialEnd end) {
    Map<Metric, Double> figures =
        meters.end(end, failure -> failures.add(String.valueOf(failure.getMessage())));
    Stream<String> unmet =
        expected.stream()
            .flatMap(it -> it.violation(Optional.ofNullable(figures.get(it.figure()))).stream())
            .map(violation -> "an expectation is not met: " + violation);
    return Stream.concat(failures.stream(), unmet).toList();
  }

  synchronized List<String> lines(TrialEnd end) {
    Energy energy =
        radios.values().stream().map(EnergyMeter::energy).reduce(Energy.ZERO, Energy::plus);
    return List.of(
        "sent:     "
            + traffic(ProgramFlow::getBytesUp, ProgramFlow::getPacketsUp, ProgramFlow::getDropsUp),
        "received: "
            + traffic(
                ProgramFlow::getBytesDown, ProgramFlow::getPacketsDown, ProgramFlow::getDropsDown),
        "energy:   "
            + MetricUnit.JOULES.format(energy.total())
            + (energy.tail() > 0
                ? ", of which " + MetricUnit.JOULES.format(energy.tail()) + " in the radio's tails"
                : "")
            + (waking > 0 ? "; packets waited " + millis(waking) + " for the radio to wake" : ""),
        end.valid()
            ? "valid:    yes; the link was at most "
                + millis(requireNonNull(end.lag()).max().toNanos())
                + " late"
            : "valid:    no; " + String.join("; ", end.warnings()));
  }

  private String traffic(
      ToLongFunction<ProgramFlow> bytes,
      ToLongFunction<ProgramFlow> packets,
      ToLongFunction<ProgramFlow> drops) {
    return "%s in %s packets; the link dropped %s"
        .formatted(
            MetricUnit.BYTES.format(sum(bytes)),
            MetricUnit.COUNT.format(sum(packets)),
            MetricUnit.COUNT.format(sum(drops)));
  }

  private double sum(ToLongFunction<ProgramFlow> field) {
    return (double) flows.stream().mapToLong(field).sum();
  }

  private static String millis(long nanos) {
    return MetricUnit.MILLISECONDS.format((double) nanos / 1e6);
  }
}
