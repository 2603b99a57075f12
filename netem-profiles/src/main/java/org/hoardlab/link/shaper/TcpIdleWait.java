package org.hoardlab.link.shaper;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.hoardlab.link.Frames;
import org.hoardlab.link.LinkProfile;

/**
 * Computes how long after the last byte scenario time may jump. The kernel's TCP must first receive
 * the last ACKs. And if a congestion window above the initial window would speed up the next
 * transfer, the connection must idle long enough for the window to decay, as it would have in the
 * skipped time.
 */
final class TcpIdleWait {
  private static final int INITIAL_WINDOW = 10;
  private static final long MIN_TIMEOUT = 200_000_000;
  private static final long LAG_SAMPLE = 5_000_000;

  private final SocketLoop loop;
  private final double speed;
  private final AtomicLong earliestJump = new AtomicLong();
  private boolean sampling;

  TcpIdleWait(SocketLoop loop, double speed) {
    this.loop = loop;
    this.speed = speed;
  }

  long earliestJump() {
    return earliestJump.get();
  }

  /**
   * Notes that a connection has just moved data, and has carried that many bytes in all. Runs on
   * the loop's thread.
   */
  void noteActivity(LinkProfile profile, long bytes) {
    earliestJump.accumulateAndGet(loop.clock().now() + pause(profile, bytes, speed), Math::max);
    sampleLag();
  }

  /**
   * How long the kernel must see the connection idle, in nanoseconds of scenario time. Linux halves
   * the window for each retransmission timeout of silence.
   */
  static long pause(LinkProfile profile, long bytes, double speed) {
    long roundTrip = profile.roundTrip().toNanos();
    long frame = Math.min(profile.down().nanosFor(Frames.FULL), profile.up().nanosFor(Frames.FULL));
    long segments = Math.min(bytes / Frames.SEGMENT, 2L * profile.packetLimit());
    if (roundTrip <= INITIAL_WINDOW * frame || segments < INITIAL_WINDOW / 2) {
      return roundTrip;
    }
    double halvings = Math.ceil(Math.log(1 + (double) segments / INITIAL_WINDOW) / Math.log(2));
    long loaded = roundTrip + Math.min(segments / 2, profile.queue()) * frame;
    return roundTrip
        + (long) (halvings * (loaded + Math.max(loaded, Math.round(MIN_TIMEOUT * speed))));
  }

  /**
   * Measures the shaper's lag. Under netem only the relaying thread can be late, and a short timer
   * on that thread shows by how much.
   */
  private void sampleLag() {
    if (!sampling) {
      sampling = true;
      long due = System.nanoTime() + LAG_SAMPLE;
      loop.clock()
          .after(
              Duration.ofNanos((long) (LAG_SAMPLE * speed)),
              () -> {
                sampling = false;
                loop.noteLagSince(due);
              });
    }
  }
}
