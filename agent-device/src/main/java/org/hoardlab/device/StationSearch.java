package org.hoardlab.device;

import static java.util.Objects.requireNonNull;

import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.geometry.Leg;
import org.hoardlab.link.Access;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.random.Seed;
import org.hoardlab.time.Clock;
import org.hoardlab.time.Timer;
import org.jspecify.annotations.Nullable;

/**
 * Models scanning and association. A device without a station scans at intervals. A scan finds a
 * station only if that station is in range for the whole scan.
 */
final class StationSearch {
  private final Clock clock;
  private final Access access;
  private final RadioInterface radio;
  private final Seed seed;
  private @Nullable UniformRandomProvider joinTimes;
  private @Nullable Candidate candidate;
  private @Nullable Step step;
  private boolean stopped;

  /**
   * The device's current walk, and the number of scans that have found nothing since it last had a
   * station.
   */
  private @Nullable Leg leg;

  private int misses;
  private long lastScan;

  /**
   * A station that has been in range from the time {@code since}, and the action to run after
   * associating.
   */
  private record Candidate(String station, long since, Runnable joined) {}

  /** A scan or an association that is under way, or a scan that is scheduled. */
  private record Step(Transfer.Purpose purpose, String station, long start, Timer end) {}

  StationSearch(Clock clock, Access access, RadioInterface radio, Seed seed) {
    this.clock = clock;
    this.access = access;
    this.radio = radio;
    this.seed = seed;
  }

  /**
   * The first scan starts at a random moment of the interval, so that devices do not all scan at
   * once.
   */
  void begin(long time) {
    if (scans()) {
      scanAt(
          time + seed.derive("first look").stream().nextLong(access.scan().interval().toNanos()));
    }
  }

  /**
   * Notes that a station has come in range.
   *
   * @param found whether no scan is needed, as for a device that starts in range
   */
  void entered(String station, long time, boolean found, Runnable joined) {
    candidate = new Candidate(station, time, joined);
    if (found || !scans()) {
      if (step != null) {
        step.end.cancel();
      }
      join(candidate, time);
    }
  }

  /**
   * Notes a new walk. A device that had backed off to the longer interval for standing still scans
   * sooner.
   */
  void walk(Leg next) {
    leg = next;
    if (step != null
        && step.purpose == Transfer.Purpose.SCAN
        && misses > 0
        && isMoving(next.depart())) {
      long sooner =
          Math.max(next.depart(), lastScan + access.scan().intervalAfter(misses, true).toNanos());
      if (sooner < step.start) {
        step.end.cancel();
        scanAt(sooner);
      }
    }
  }

  /**
   * Notes that the station is out of range again. A device that had found the station scans for
   * another at once.
   */
  void left(long time) {
    candidate = null;
    if (step == null || step.purpose == Transfer.Purpose.JOIN) {
      cutShort(time, Transfer.Outcome.LINK_LOST);
      if (scans()) {
        scanAt(time);
      }
    }
  }

  /**
   * Stops at the end of the run. From now on, the device associates only where that takes no time.
   */
  void stop() {
    stopped = true;
    cutShort(clock.now(), Transfer.Outcome.CANCELLED);
  }

  private void cutShort(long time, Transfer.Outcome outcome) {
    if (step != null) {
      step.end.cancel();
      record(step, time, outcome);
    }
  }

  private boolean scans() {
    return !access.scan().interval().isZero();
  }

  private void scanAt(long start) {
    long end = start + access.scan().look().toNanos();
    take(
        Transfer.Purpose.SCAN,
        "",
        start,
        end,
        () -> {
          if (candidate != null && candidate.since <= start) {
            join(candidate, end);
          } else {
            lastScan = start;
            scanAt(start + access.scan().intervalAfter(++misses, isMoving(end)).toNanos());
          }
        });
  }

  private boolean isMoving(long time) {
    return leg != null && time < leg.arrive() && !leg.from().equals(leg.to());
  }

  private void join(Candidate found, long start) {
    misses = 0;
    if (access.join().median().isZero()) {
      step = null;
      found.joined.run();
      return;
    }
    if (joinTimes == null) {
      joinTimes = seed.derive("join").stream();
    }
    take(
        Transfer.Purpose.JOIN,
        found.station,
        start,
        start + access.join().drawNanos(joinTimes),
        found.joined);
  }

  private void take(Transfer.Purpose purpose, String station, long start, long end, Runnable then) {
    if (stopped) {
      return;
    }
    step =
        new Step(
            purpose,
            station,
            start,
            clock.at(
                end,
                () -> {
                  record(requireNonNull(step), end, Transfer.Outcome.OK);
                  then.run();
                }));
  }

  private void record(Step ended, long end, Transfer.Outcome outcome) {
    step = null;
    if (end > ended.start) {
      radio.wasOn(ended.purpose, ended.station, ended.start, end, outcome);
    }
  }
}
