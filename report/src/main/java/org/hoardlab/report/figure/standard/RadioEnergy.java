package org.hoardlab.report.figure.standard;

import java.util.List;
import java.util.stream.Stream;
import org.hoardlab.plugin.Settings;
import org.hoardlab.report.figure.ResultFigure;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.TrialDescription;

/** What the radios of all devices spend above their resting power. */
public final class RadioEnergy implements ResultFigure {
  @Override
  public List<Metric> metrics() {
    return Stream.concat(
            Stream.of(
                Metric.ENERGY,
                Metric.WLAN_ENERGY,
                Metric.CELLULAR_ENERGY,
                Metric.CLOSED_FORM_ENERGY),
            Metric.ENERGY_STATES.stream())
        .toList();
  }

  @Override
  public Meter start(Settings settings, TrialDescription trial) {
    return new RadioEnergyMeter(trial);
  }
}
