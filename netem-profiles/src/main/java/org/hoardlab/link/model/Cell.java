package org.hoardlab.link.model;

import java.util.List;
import org.hoardlab.link.BackgroundLoad;
import org.hoardlab.link.CellLoad;
import org.hoardlab.time.Clock;

/**
 * A cell of a cellular network. In each direction it shares its time, and not its bytes, equally
 * among the devices that have packets waiting.
 */
final class Cell {
  final TimeSharing down;
  final TimeSharing up;
  private final CellLoad load;
  private final Clock clock;

  Cell(BackgroundLoad background, Clock clock) {
    this.clock = clock;
    load = new CellLoad(background);
    down = new TimeSharing(load, false, clock);
    up = new TimeSharing(load, true, clock);
  }

  /** The cell's load in each interval from time 0 until now. */
  List<CellLoad.Interval> intervals() {
    down.advance();
    up.advance();
    return load.intervals(clock.now());
  }
}
