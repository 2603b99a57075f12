package org.hoardlab.report.figure.standard;

import java.util.List;
import java.util.Map;
import org.hoardlab.plugin.Settings;
import org.hoardlab.protocol.measure.DeviceTotals;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.report.figure.ResultFigure;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.TrialDescription;

/** The pages delivered ahead of need, and the part of them that was never used. */
public final class DeliveredBytes implements ResultFigure {
  @Override
  public List<Metric> metrics() {
    return List.of(
        Metric.HOARDED_BYTES,
        Metric.PREFETCHED_BYTES,
        Metric.HOARDED_UNUSED,
        Metric.PREFETCHED_UNUSED);
  }

  @Override
  public Meter start(Settings settings, TrialDescription trial) {
    return new SumOfTotals<>(
        Measurement::hasDeviceTotals,
        Measurement::getDeviceTotals,
        Map.of(
            Metric.HOARDED_BYTES,
            DeviceTotals::getHoardedBytes,
            Metric.PREFETCHED_BYTES,
            DeviceTotals::getPrefetchedBytes,
            Metric.HOARDED_UNUSED,
            DeviceTotals::getHoardedBytesUnused,
            Metric.PREFETCHED_UNUSED,
            DeviceTotals::getPrefetchedBytesUnused),
        1);
  }
}
