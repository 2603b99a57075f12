package org.hoardlab.device;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.function.Consumer;
import org.hoardlab.geometry.Leg;
import org.hoardlab.time.Clock;
import org.hoardlab.time.Timer;
import org.hoardlab.units.Point;

/** Hands a device's cellular link over to the cell whose mast is nearest. */
final class CellSelection {
  private final Clock clock;
  private final Map<String, Point> masts;
  private final Consumer<String> handOver;
  private String cell = "";
  private Timer border = Timer.NONE;

  CellSelection(Clock clock, Map<String, Point> masts, Consumer<String> handOver) {
    this.clock = clock;
    this.masts = masts;
    this.handOver = handOver;
  }

  String cell() {
    return cell;
  }

  /** Follows a walk from the given time on, and sets a timer for its next cell border. */
  void follow(Leg leg, long time) {
    border.cancel();
    Point here = leg.positionAt(time);
    String nearest =
        Collections.min(masts.keySet(), Comparator.comparingDouble(name -> squared(here, name)));
    if (!nearest.equals(cell)) {
      cell = nearest;
      handOver.accept(cell);
    }
    // Along a straight walk, the difference of two squared distances is linear.
    double first = 1;
    for (String other : masts.keySet()) {
      double lead = squared(here, other) - squared(here, cell);
      double leadAtEnd = squared(leg.to(), other) - squared(leg.to(), cell);
      if (leadAtEnd < 0) {
        first = Math.min(first, lead / (lead - leadAtEnd));
      }
    }
    if (first < 1 && time < leg.arrive()) {
      // The timer fires a microsecond after the crossing, so that rounding cannot leave the device
      // in the old cell.
      long crossed = time + (long) (first * (double) (leg.arrive() - time)) + 1_000;
      border = clock.at(crossed, () -> follow(leg, crossed));
    }
  }

  private double squared(Point place, String mast) {
    double distance = place.distanceTo(requireNonNull(masts.get(mast)));
    return distance * distance;
  }
}
