package org.hoardlab.report.figure.standard;

import java.util.List;
import java.util.Map;
import org.hoardlab.plugin.Settings;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.ShaperTotals;
import org.hoardlab.report.figure.ResultFigure;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.TrialDescription;

/** What passed the shapers of an emulated run, and what did not. */
public final class ShapedTraffic implements ResultFigure {
  @Override
  public List<Metric> metrics() {
    return List.of(
        Metric.SHAPED_BYTES, Metric.SHAPED_PACKETS, Metric.SHAPED_LOST, Metric.SHAPED_DROPPED);
  }

  @Override
  public Meter start(Settings settings, TrialDescription trial) {
    return new SumOfTotals<>(
        Measurement::hasShaperTotals,
        Measurement::getShaperTotals,
        Map.of(
            Metric.SHAPED_BYTES,
            ShaperTotals::getBytes,
            Metric.SHAPED_PACKETS,
            ShaperTotals::getPackets,
            Metric.SHAPED_LOST,
            ShaperTotals::getLost,
            Metric.SHAPED_DROPPED,
            ShaperTotals::getDropped),
        1);
  }
}
