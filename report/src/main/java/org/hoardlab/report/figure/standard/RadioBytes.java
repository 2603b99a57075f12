package org.hoardlab.report.figure.standard;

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
      private long wlan;
      private long cellular;

      @Override
      public void add(Measurement measurement) {
        if (measurement.hasTransfer()) {
          Transfer transfer = measurement.getTransfer();
          long bytes = transfer.getBytesUp() + transfer.getBytesDown();
          if (transfer.getRadio() == Transfer.Radio.WLAN) {
            wlan += bytes;
          } else {
            cellular += bytes;
          }
        }
      }

      @Override
      public Map<Metric, Double> values() {
        return Map.of(Metric.WLAN_BYTES, (double) wlan, Metric.CELLULAR_BYTES, (double) cellular);
      }
    };
  }
}
