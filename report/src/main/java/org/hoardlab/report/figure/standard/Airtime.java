package org.hoardlab.report.figure.standard;

import java.util.List;
import java.util.Map;
import org.hoardlab.plugin.Settings;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.StationTotals;
import org.hoardlab.report.figure.ResultFigure;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.TrialDescription;

/** How long the stations' media were busy. */
public final class Airtime implements ResultFigure {
  @Override
  public List<Metric> metrics() {
    return List.of(Metric.AIRTIME, Metric.BROADCAST_AIRTIME);
  }

  @Override
  public Meter start(Settings settings, TrialDescription trial) {
    return new SumOfTotals<>(
        Measurement::hasStationTotals,
        Measurement::getStationTotals,
        Map.of(
            Metric.AIRTIME,
            StationTotals::getAirtime,
            Metric.BROADCAST_AIRTIME,
            StationTotals::getBroadcastAirtime),
        1e9);
  }
}
