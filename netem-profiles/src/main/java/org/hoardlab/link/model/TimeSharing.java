package org.hoardlab.link.model;

import java.util.PriorityQueue;
import java.util.Queue;
import org.hoardlab.link.CellLoad;
import org.hoardlab.time.Clock;
import org.hoardlab.time.Timer;

/**
 * One direction of a {@link Cell}, as generalised processor sharing (Parekh and Gallager, "A
 * Generalized Processor Sharing Approach to Flow Control in Integrated Services Networks"). A real
 * scheduler hands out a millisecond at a time, which comes to the same.
 *
 * <p>Virtual time is the airtime that each backlogged device has had. A packet is sent when virtual
 * time has grown by the airtime that it takes alone.
 */
final class TimeSharing {
  /** A device's queue. */
  abstract static class Member {
    /** The virtual finish time of the head packet. */
    private double finish;

    /**
     * Takes the packet that has been sent, and returns the next one's airtime, or -1 if there is
     * none.
     */
    abstract long sent(long now);
  }

  private final CellLoad load;
  private final boolean upward;
  private final Clock clock;
  private final Queue<Member> byFinish =
      new PriorityQueue<>((a, b) -> Double.compare(a.finish, b.finish));
  private final Runnable onTimer = this::sendDue;
  private int backlogged;
  private double virtualTime;
  private double withheld;
  private long updated;
  private Timer timer = Timer.NONE;
  private long timerDue = Link.NEVER;

  /**
   * The share of time that background load leaves free, and the current interval's counters. Both
   * are valid until {@link #steadyUntil}.
   */
  private double free;

  private CellLoad.Tally tally = new CellLoad.Tally();
  private long steadyUntil;

  TimeSharing(CellLoad load, boolean upward, Clock clock) {
    this.load = load;
    this.upward = upward;
    this.clock = clock;
  }

  /** Changes the number of backlogged devices by 1 or -1. */
  void addBacklogged(int change) {
    advance();
    backlogged += change;
    setTimer();
  }

  /** Begins to send a packet of a backlogged device, which takes that many nanoseconds alone. */
  void serve(Member member, double airtime) {
    advance();
    member.finish = virtualTime + airtime;
    byFinish.add(member);
    setTimer();
  }

  /** Stops sending the member's packet, and returns the airtime that it still needs. */
  double withdraw(Member member) {
    advance();
    byFinish.remove(member);
    return Math.max(0, member.finish - virtualTime);
  }

  /** The share of the time that each backlogged device gets now. */
  double share() {
    advance();
    return free / backlogged;
  }

  /** The time so far that a device would have lost to others, had it always been backlogged. */
  double withheld() {
    return backlogged == 0
        ? withheld
        : withheld + (double) (clock.now() - updated) * (1 - free / backlogged);
  }

  void count(int bytes) {
    tally.bytes += bytes;
  }

  private void sendDue() {
    timerDue = Link.NEVER;
    advance();
    // Finish times are fractional and timers are whole nanoseconds, so the comparison needs a
    // tolerance.
    while (!byFinish.isEmpty() && byFinish.element().finish <= virtualTime + 0.5) {
      Member member = byFinish.remove();
      long next = member.sent(updated);
      if (next < 0) {
        backlogged--;
      } else {
        member.finish += (double) next;
        byFinish.add(member);
      }
    }
    setTimer();
  }

  /** Brings virtual time up to the clock. */
  void advance() {
    long now = clock.now();
    if (backlogged == 0) {
      virtualTime = 0;
      updated = now;
    }
    while (true) {
      if (updated >= steadyUntil) {
        free = 1 - load.background().at(updated);
        tally = load.tally(upward, updated);
        steadyUntil =
            Math.min(
                load.background().nextChange(updated),
                (updated / CellLoad.INTERVAL + 1) * CellLoad.INTERVAL);
      }
      if (updated >= now) {
        return;
      }
      long until = Math.min(now, steadyUntil);
      tally.busy += (double) (until - updated) * free;
      virtualTime += (double) (until - updated) * free / backlogged;
      withheld += (double) (until - updated) * (1 - free / backlogged);
      updated = until;
    }
  }

  /**
   * Sets the timer for the next finish time. A pending timer that is now too early is kept, and
   * re-arms itself when it fires.
   */
  private void setTimer() {
    if (byFinish.isEmpty()) {
      return;
    }
    double wait = Math.max(0, byFinish.element().finish - virtualTime) * backlogged / free;
    long due = updated + (long) Math.ceil(Math.min(wait, (double) (steadyUntil - updated)));
    if (due < timerDue) {
      timer.cancel();
      timerDue = due;
      timer = clock.at(due, onTimer);
    }
  }
}
