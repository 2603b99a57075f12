package org.hoardlab.workload.mobility;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.hoardlab.input.Omissions;
import org.hoardlab.units.Point;

/**
 * A recorded position, which may be wrong.
 *
 * @param at in metres, on a plane on which the distances to its neighbours are right
 */
record Fix(Point at, Instant time, long line) {
  private static final Duration LONGEST_GAP = Duration.ofDays(3650);

  /**
   * Whether the next fix can be reached from this one in time, with one metre of tolerance for
   * rounding. Of fixes with the same time, the first counts.
   */
  boolean leadsTo(Fix next) {
    Duration gap = Duration.between(time, next.time);
    return !gap.isNegative()
        && gap.compareTo(LONGEST_GAP) <= 0
        && at.distanceTo(next.at) <= 1 + Pace.MAX_SPEED * (double) gap.toNanos() / 1e9;
  }

  /**
   * The fixes of which each can be reached from the one before. At a jump, as few fixes as possible
   * are dropped before or after it.
   */
  static List<Fix> plausible(List<Fix> fixes, Omissions omissions) {
    List<Fix> kept = new ArrayList<>();
    Consumer<Fix> leaveOut =
        fix ->
            omissions.add(
                fix.line,
                "points whose time runs backwards or is impossible, or that are too far to reach");
    for (int next = 0; next < fixes.size(); ) {
      if (kept.isEmpty() || kept.get(kept.size() - 1).leadsTo(fixes.get(next))) {
        kept.add(fixes.get(next++));
        continue;
      }
      for (int count = 1; ; count++) {
        if (next + count == fixes.size()
            || kept.get(kept.size() - 1).leadsTo(fixes.get(next + count))) {
          fixes.subList(next, next + count).forEach(leaveOut);
          next += count;
          break;
        } else if (count == kept.size()
            || kept.get(kept.size() - 1 - count).leadsTo(fixes.get(next))) {
          List<Fix> earlier = kept.subList(kept.size() - count, kept.size());
          earlier.forEach(leaveOut);
          earlier.clear();
          break;
        }
      }
    }
    return kept;
  }
}
