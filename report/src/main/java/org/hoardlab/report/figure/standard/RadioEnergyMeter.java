package org.hoardlab.report.figure.standard;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.hoardlab.energy.Energy;
import org.hoardlab.energy.EnergyMeter;
import org.hoardlab.energy.PowerModel;
import org.hoardlab.energy.RadioPower;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.report.RadioUses;
import org.hoardlab.report.figure.ResultFigure;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.TrialDescription;
import org.hoardlab.units.Rate;
import org.jspecify.annotations.Nullable;

/** Charges every device's transfers to its radios. */
final class RadioEnergyMeter implements ResultFigure.Meter {
  private final TrialDescription trial;
  private final PowerModel model;
  private final Map<String, EnergyMeter> wlan = new HashMap<>();
  private final Map<String, EnergyMeter> cellular = new HashMap<>();

  /**
   * For the closed form: by radio, the bytes sent, received by unicast, and received by broadcast.
   */
  private final long[][] bytes = new long[2][3];

  RadioEnergyMeter(TrialDescription trial) {
    this.trial = trial;
    model = trial.power().on(trial.wlan());
  }

  @Override
  public void add(Measurement measurement) {
    if (measurement.hasTransfer()) {
      charge(measurement.getTransfer());
    }
  }

  private void charge(Transfer transfer) {
    boolean onWlan = transfer.getRadio() == Transfer.Radio.WLAN;
    RadioPower power = onWlan ? model.wlan() : model.cellular();
    RadioUses.charge(
        transfer,
        (onWlan ? wlan : cellular)
            .computeIfAbsent(transfer.getDevice(), unused -> new EnergyMeter(power)));
    long[] moved = bytes[transfer.getRadioValue()];
    moved[0] += transfer.getBytesUp();
    moved[transfer.getPurpose() == Transfer.Purpose.BROADCAST ? 2 : 1] += transfer.getBytesDown();
  }

  /** NaN if the radio was used, but the trial has no single link profile for it. */
  private double closedForm(Transfer.Radio radio, RadioPower power, Optional<LinkProfile> link) {
    long[] moved = bytes[radio.getNumber()];
    if (link.isEmpty()) {
      return (radio == Transfer.Radio.WLAN ? wlan : cellular).isEmpty() ? 0 : Double.NaN;
    }
    return power.sendingWatts() * seconds(moved[0], link.get().up())
        + power.receivingWatts()
            * (seconds(moved[1], link.get().down()) + seconds(moved[2], link.get().broadcast()));
  }

  private static double seconds(long bytes, Rate rate) {
    return bytes == 0 ? 0 : 8 * (double) bytes / rate.bitsPerSecond();
  }

  /** The energy so far, with each radio's last tail counted in full. */
  @Override
  public Map<Metric, Double> values() {
    Energy onWlan = sum(wlan);
    Energy onCellular = sum(cellular);
    Map<Metric, Double> figures = new HashMap<>();
    figures.put(Metric.ENERGY, onWlan.total() + onCellular.total());
    figures.put(Metric.WLAN_ENERGY, onWlan.total());
    figures.put(Metric.WLAN_SEND, onWlan.send());
    figures.put(Metric.WLAN_RECEIVE, onWlan.receive());
    figures.put(Metric.WLAN_LISTEN, onWlan.listen());
    figures.put(Metric.WLAN_PROMOTION, onWlan.promotion());
    figures.put(Metric.WLAN_TAIL, onWlan.tail());
    figures.put(Metric.WLAN_SCAN, onWlan.scan());
    figures.put(Metric.WLAN_JOIN, onWlan.join());
    figures.put(Metric.CELLULAR_ENERGY, onCellular.total());
    figures.put(Metric.CELLULAR_SEND, onCellular.send());
    figures.put(Metric.CELLULAR_RECEIVE, onCellular.receive());
    figures.put(Metric.CELLULAR_LISTEN, onCellular.listen());
    figures.put(Metric.CELLULAR_PROMOTION, onCellular.promotion());
    figures.put(Metric.CELLULAR_TAIL, onCellular.tail());
    if (trial.power().wlan() instanceof RadioPower.Linear
        && trial.power().cellular() instanceof RadioPower.Linear) {
      figures.put(
          Metric.CLOSED_FORM_ENERGY,
          closedForm(Transfer.Radio.WLAN, model.wlan(), trial.wlan())
              + closedForm(Transfer.Radio.CELLULAR, model.cellular(), trial.cellular()));
    }
    return figures;
  }

  @Override
  public Map<Metric, Double> valuesOf(String device) {
    double onWlan = joules(wlan.get(device));
    double onCellular = joules(cellular.get(device));
    return Map.of(
        Metric.ENERGY,
        onWlan + onCellular,
        Metric.WLAN_ENERGY,
        onWlan,
        Metric.CELLULAR_ENERGY,
        onCellular);
  }

  private static double joules(@Nullable EnergyMeter meter) {
    return meter == null ? 0 : meter.energy().total();
  }

  /** In order of name, so that the order of the transfers cannot change the last digit. */
  private static Energy sum(Map<String, EnergyMeter> meters) {
    return new TreeMap<>(meters)
        .values().stream().map(EnergyMeter::energy).reduce(Energy.ZERO, Energy::plus);
  }
}
