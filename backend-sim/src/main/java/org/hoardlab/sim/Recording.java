package org.hoardlab.sim;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hoardlab.protocol.Recorder;
import org.hoardlab.protocol.measure.Measurement;

/** Measurements with the times at which they were made. */
final class Recording {
  private final List<Measurement> measurements = new ArrayList<>();
  private final LongArrayList times = new LongArrayList();

  void add(Measurement measurement, long time) {
    measurements.add(measurement);
    times.add(time);
  }

  void addAll(Recording other) {
    measurements.addAll(other.measurements);
    times.addAll(other.times);
  }

  /** Passes them on as they were added, and lets go of them. */
  void drain(Recorder recorder) {
    measurements.forEach(recorder::record);
    measurements.clear();
  }

  /** Passes them on in order of time, as one event queue would have. */
  void replayInOrder(Recorder recorder) {
    int[] order = IntStream.range(0, times.size()).toArray();
    LongArrays.radixSortIndirect(order, times.toLongArray(), true);
    for (int index : order) {
      recorder.record(measurements.get(index));
    }
  }
}
