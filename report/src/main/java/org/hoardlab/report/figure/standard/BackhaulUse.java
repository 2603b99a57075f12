package org.hoardlab.report.figure.standard;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.hoardlab.plugin.Settings;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.StationTotals;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.report.figure.ResultFigure;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.TrialDescription;

/**
 * The bytes on the stations' backhauls, and the share of the requested bytes that came from the
 * stations' stores.
 */
public final class BackhaulUse implements ResultFigure {
  @Override
  public List<Metric> metrics() {
    return Metric.OF_BACKHAULS;
  }

  @Override
  public Meter start(Settings settings, TrialDescription trial) {
    return new Meter() {
      private final Map<String, Long> programBytes = new HashMap<>();
      private final List<StationTotals> stations = new ArrayList<>();

      @Override
      public void add(Measurement measurement) {
        Transfer transfer = measurement.getTransfer();
        if (transfer.getPurpose() == Transfer.Purpose.PROGRAM) {
          programBytes.merge(
              transfer.getStation(), transfer.getBytesUp() + transfer.getBytesDown(), Long::sum);
        } else if (measurement.getStationTotals().hasBackhaulBytes()) {
          stations.add(measurement.getStationTotals());
        }
      }

      @Override
      public Map<Metric, Double> values() {
        double bytes =
            sum(it -> it.getBackhaulBytes() + programBytes.getOrDefault(it.getStation(), 0L));
        double asked = sum(StationTotals::getAskedBytes);
        return asked == 0
            ? Map.of(Metric.BACKHAUL_BYTES, bytes)
            : Map.of(
                Metric.BACKHAUL_BYTES,
                bytes,
                Metric.STORE_HIT_RATIO,
                sum(StationTotals::getStoreBytes) / asked);
      }

      private double sum(ToLongFunction<StationTotals> field) {
        return (double) stations.stream().mapToLong(field).sum();
      }
    };
  }
}
