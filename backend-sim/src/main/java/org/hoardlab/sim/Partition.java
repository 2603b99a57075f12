package org.hoardlab.sim;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ObjLongConsumer;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.time.Clock;
import org.hoardlab.time.EventQueue;

/**
 * An event queue on which some agents run together, on one thread, up to a time limit.
 *
 * @param end the exclusive time limit
 * @param recorder takes each measurement with the time at which it was made
 */
record Partition(Clock queue, long end, ObjLongConsumer<Measurement> recorder) {
  /** The partition of agents that are not running. Their timers are all held for later. */
  static final Partition NONE =
      new Partition(
          EventQueue.small(0),
          0,
          (measurement, time) -> {
            throw new IllegalStateException("an agent acted while it was not played");
          });

  /**
   * Moves the timelines to this partition, and schedules their timers that are due before its end.
   */
  void adopt(List<Timeline> timelines) {
    List<Timeline.Held> due = new ArrayList<>();
    timelines.forEach(timeline -> timeline.moveTo(this, due));
    // Timers of equal times run in the order in which they were set.
    due.sort(Comparator.comparingLong(Timeline.Held::setAt));
    due.forEach(timer -> queue.at(timer.time(), timer));
  }
}
