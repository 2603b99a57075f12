package org.hoardlab.sim;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ObjLongConsumer;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.time.Clock;
import org.hoardlab.time.EventQueue;

/**
 * Where some agents are played together, on one thread, up to a time.
 *
 * @param end the first time that is not played here
 * @param recorder takes each measurement with the time at which it was made
 */
record Stage(Clock queue, long end, ObjLongConsumer<Measurement> recorder) {
  /** Where agents wait between stages. All their timers are held for the next. */
  static final Stage OFF =
      new Stage(
          EventQueue.small(0),
          0,
          (measurement, time) -> {
            throw new IllegalStateException("an agent acted while it was not played");
          });

  /** Takes these timelines over, with the timers of theirs that are due here. */
  void admit(List<Timeline> timelines) {
    List<Timeline.Held> due = new ArrayList<>();
    timelines.forEach(timeline -> timeline.moveTo(this, due));
    // Timers of equal times run in the order in which they were set.
    due.sort(Comparator.comparingLong(Timeline.Held::setAt));
    due.forEach(timer -> queue.at(timer.time(), timer));
  }
}
