package org.hoardlab.report.figure.standard;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hoardlab.plugin.Settings;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.report.figure.ResultFigure;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.TrialDescription;

/** What all devices sent and received on each radio. */
public final class RadioBytes implements ResultFigure {
  @Override
  public List<Metric> metrics() {
    return List.of(Metric.WLAN_BYTES, Metric.CELLULAR_BYTES);
  }

  @Override
  public Meter start(Settings settings, TrialDescription trial) {
    return new Meter() {
      /** By the number of the radio. */
      private final long[] all = new long[2];

      private final Map<String, long[]> byDevice = new HashMap<>();

      @Override
      public void add(Measurement measurement) {
        if (measurement.hasTransfer()) {
          Transfer transfer = measurement.getTransfer();
          long bytes = transfer.getBytesUp() + transfer.getBytesDown();
          all[transfer.getRadioValue()] += bytes;
          byDevice
                  .computeIfAbsent(transfer.getDevice(), unused -> new long[2])[
                  transfer.getRadioValue()] +=
              bytes;
        }
      }

      @Override
      public Map<Metric, Double> values() {
        return figures(all);
      }

      @Override
      public Map<Metric, Double> valuesOf(String device) {
        return figures(byDevice.getOrDefault(device, new long[2]));
      }

      private Map<Metric, Double> figures(long[] bytes) {
        return Map.of(
            Metric.WLAN_BYTES, (double) bytes[Transfer.Radio.WLAN_VALUE],
            Metric.CELLULAR_BYTES, (double) bytes[Transfer.Radio.CELLULAR_VALUE]);
      }
    };
  }
}
