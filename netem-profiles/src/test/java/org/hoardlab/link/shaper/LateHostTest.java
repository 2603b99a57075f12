package org.hoardlab.link.shaper;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.hoardlab.link.Frames;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.LinkProfiles;
import org.hoardlab.link.model.BroadcastPacer;
import org.hoardlab.link.model.DtimSchedule;
import org.hoardlab.link.model.Link;
import org.hoardlab.random.Seed;
import org.hoardlab.time.Clock;
import org.hoardlab.time.EventQueue;
import org.hoardlab.time.Timer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Broadcasts in virtual time, on a host that stands still for the first part of each period. */
class LateHostTest {
  private static final long MS = 1_000_000;
  private static final LinkProfile WLAN = LinkProfiles.WLAN;
  private static final int BYTES = 1_400;
  private static final int COUNT = 300;
  private static final long AIRTIME = WLAN.broadcast().nanosFor(Frames.datagramOnTheWire(BYTES));
  private static final long ON_TIME = COUNT * AIRTIME + WLAN.delay().toNanos();
  private static final long TOLERANCE = BroadcastPacer.tolerance(WLAN);

  private final EventQueue wall = new EventQueue();
  private final LateClock shaper = new LateClock();
  private final List<Long> arrivals = new ArrayList<>();
  private long stall;
  private long period = MS;

  @ParameterizedTest
  @CsvSource({"0, 1", "5, 6", "8, 20", "30, 100", "40, 47"})
  void latenessCostsOnceUnderNetem(long stallMillis, long periodMillis) {
    stall = stallMillis * MS;
    period = periodMillis * MS;
    new Kernel().broadcast(COUNT);
    wall.run();
    assertThat(arrivals).hasSize(COUNT).last().matches(this::isLateOnce, "near " + ON_TIME);
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "30, 100", "40, 47"})
  void latenessCostsOnceUnderTheUserSpaceShaper(long stallMillis, long periodMillis) {
    stall = stallMillis * MS;
    period = periodMillis * MS;
    broadcast(new Link(WLAN, shaper, new Seed(1), TOLERANCE), COUNT);
    wall.run();
    assertThat(arrivals).hasSize(COUNT).last().matches(this::isLateOnce, "near " + ON_TIME);
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "8, 20", "30, 100"})
  void broadcastsLeaveHalfOfABusyNetemQueueToUnicast(long stallMillis, long periodMillis) {
    stall = stallMillis * MS;
    period = periodMillis * MS;
    Kernel kernel = new Kernel();
    kernel.broadcast(COUNT);
    for (int window = 0; window < 30; window++) {
      kernel.download();
    }
    wall.run();
    assertThat((double) ON_TIME / arrivals.get(COUNT - 1)).isBetween(0.47, 0.55);
  }

  @Test
  void breakInTheProgrammeIsNotTakenForLateness() {
    Link link = new Link(WLAN, wall, new Seed(1), TOLERANCE);
    List<Long> taken = new ArrayList<>();
    Runnable send = () -> link.broadcast(BYTES, () -> taken.add(wall.now()), () -> {});
    List.of(0L, 1_000 * MS, 1_000 * MS).forEach(time -> wall.at(time, send));
    wall.run();
    assertThat(taken).containsExactly(0L, 1_000 * MS, 1_000 * MS + AIRTIME);
  }

  @Test
  void longDelayWithoutUnicastStillSlowsBroadcasts() {
    QueueWait waits = new QueueWait(WLAN, 1);
    waits.broadcastArrived(500 * MS, waits.broadcastSent(0, AIRTIME));
    assertThat(waits.last()).isGreaterThan(AIRTIME);
  }

  /** The first datagram may be late by a stall, the schedule slips by another, and so the last. */
  private boolean isLateOnce(long end) {
    return end >= ON_TIME && end <= ON_TIME + 3 * stall;
  }

  private void broadcast(Link link, int left) {
    if (left > 0) {
      link.broadcast(
          BYTES, () -> whenAwake(() -> broadcast(link, left - 1)), () -> arrivals.add(wall.now()));
    }
  }

  /** As the shaper's loop does, it runs the timers that are due before anything else. */
  private void whenAwake(Runnable task) {
    wall.at(
        awake(wall.now()),
        () -> {
          shaper.timers.runUntil(wall.now());
          task.run();
        });
  }

  private long awake(long time) {
    return time + Math.max(0, stall - time % period);
  }

  /** Its timers run late, but see the time at which they were due. */
  private final class LateClock implements Clock {
    private final EventQueue timers = new EventQueue();

    @Override
    public long now() {
      return timers.now();
    }

    @Override
    public Timer at(long time, Runnable action) {
      wall.at(time, () -> whenAwake(() -> {}));
      return timers.at(time, action);
    }
  }

  /** A netem queue, which is never late, and the host's side of it. */
  private final class Kernel {
    private final QueueWait waits = new QueueWait(WLAN, 1);
    private final BroadcastPacer pacer =
        new BroadcastPacer(shaper, TOLERANCE, new DtimSchedule(LinkProfiles.UMTS, 0));
    private long free;

    void broadcast(int left) {
      if (left > 0) {
        pacer.add(AIRTIME, this::transmit, () -> whenAwake(() -> broadcast(left - 1)));
      }
    }

    /** Keeps one segment in the queue until the broadcast is over. */
    void download() {
      enqueue(
          WLAN.down().nanosFor(Frames.FULL),
          () -> {
            whenAwake(() -> waits.unicastCrossed(false, Frames.SEGMENT, 0));
            if (arrivals.size() < COUNT) {
              download();
            }
          });
    }

    private long transmit() {
      QueueWait.Entry entry = waits.broadcastSent(shaper.now(), AIRTIME);
      enqueue(
          AIRTIME,
          () ->
              whenAwake(
                  () -> {
                    waits.broadcastArrived(shaper.now(), entry);
                    arrivals.add(wall.now());
                  }));
      return waits.last();
    }

    private void enqueue(long airtime, Runnable out) {
      free = Math.max(free, wall.now() + WLAN.delay().toNanos()) + airtime;
      wall.at(free, out);
    }
  }
}
