package org.hoardlab.sim;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.run.TrialSink;

/** Measurements with the times at which they were made. */
final class Recording {
  private final List<Measurement> measurements = new ArrayList<>();
  private final LongArrayList times = new LongArrayList();

  void add(Measurement measurement, long time) {
    measurements.add(measurement);
    times.add(time);
  }

  /** Passes the measurements to the sink in the order in which they were added, and clears them. */
  void drain(TrialSink sink) {
    for (int i = 0; i < measurements.size(); i++) {
      sink.recordOutOfOrder(measurements.get(i), times.getLong(i));
    }
    measurements.clear();
    times.clear();
  }
}
