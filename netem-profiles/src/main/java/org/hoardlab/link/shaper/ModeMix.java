package org.hoardlab.link.shaper;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hoardlab.link.FrameCost;
import org.hoardlab.link.Frames;
import org.hoardlab.link.LinkProfile;

/**
 * Approximates a Wi-Fi cell by one netem qdisc. The qdisc has one airtime cost for all frames, so
 * this class keeps that cost at the mean over the devices' modes, weighted by recent traffic. TCP
 * is self-clocking: each segment that leaves the queue releases another of the same connection, so
 * the traffic that has just left predicts the traffic that enters. Only the loop's thread may use
 * this class.
 */
final class ModeMix {
  /** The decay constant of the weights, in bytes. */
  private static final double MEMORY = 64.0 * Frames.SEGMENT;

  /** The bytes expected in response to a request: TCP's initial window. */
  private static final double ANSWER = 10.0 * Frames.SEGMENT;

  /** The weights are reset after this many nanoseconds, plus a round trip, without traffic. */
  private static final long QUIET = 200_000_000;

  /** A smaller change is not worth a call of {@code tc}. */
  private static final double WORTH_SETTING = 0.03;

  private final LinkProfile profile;
  private final Consumer<FrameCost> queue;
  private final List<FrameCost> costs;
  private final double[] weights;
  private FrameCost set;
  private long lastTraffic;

  ModeMix(LinkProfile profile, Consumer<FrameCost> queue) {
    this.profile = profile;
    this.queue = queue;
    costs =
        IntStream.range(0, profile.modes()).mapToObj(mode -> FrameCost.of(profile, mode)).toList();
    weights = new double[costs.size()];
    set = costs.get(0);
  }

  /** Notes that a device in that mode has connected, or begun a request. */
  void expect(long now, int mode) {
    add(now, mode, ANSWER, 1);
  }

  /** Notes that bytes of a device in that mode have crossed the link. */
  void crossed(long now, int mode, int bytes) {
    double kept = Math.exp(-bytes / MEMORY);
    add(now, mode, MEMORY * (1 - kept), kept);
  }

  private void add(long now, int mode, double weight, double kept) {
    double share = now - lastTraffic > QUIET + profile.roundTrip().toNanos() ? 0 : kept;
    lastTraffic = now;
    double total = 0;
    double perByte = 0;
    double perFrame = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = weights[i] * share + (i == mode ? weight : 0);
      total += weights[i];
      perByte += weights[i] * costs.get(i).nanosPerByte();
      perFrame += weights[i] * costs.get(i).nanosPerFrame();
    }
    FrameCost mean = new FrameCost(perByte / total, perFrame / total);
    if (Math.abs(mean.nanosFor(Frames.FULL) / set.nanosFor(Frames.FULL) - 1) > WORTH_SETTING) {
      set = mean;
      queue.accept(mean);
    }
  }
}
