package org.hoardlab.link.netem;

import org.hoardlab.link.Trace;

/**
 * A stretch of a trace that netem replays at one rate. It begins with a delivery, and a stall is a
 * step of its own, so that the packets before a stall are not spread over it.
 *
 * @param end the time of the first delivery after it
 */
record TraceStep(double deliveries, long end) {
  static final long LENGTH = 50_000_000;

  /** The step to set now, given when the last ended. Steps missed for a short while are added. */
  static TraceStep after(Trace trace, long lastEnd, long now) {
    long first = trace.firstFrom(now - lastEnd < LENGTH ? lastEnd : now);
    long next = trace.firstFrom(now + 1);
    while (trace.timeOf(next) < now + LENGTH) {
      long following = trace.firstFrom(trace.timeOf(next) + 1);
      if (trace.timeOf(following) - trace.timeOf(next) > LENGTH) {
        break;
      }
      next = following;
    }
    return new TraceStep((double) (next - first), trace.timeOf(next));
  }

  TraceStep share(double share) {
    return new TraceStep(deliveries * share, end);
  }

  /**
   * The rate to set, in packets a second. Setting a rate lets one packet through at once, so this
   * covers the others, and half a packet more in case the next step comes a little early or late.
   */
  double rateAfterFirst(long now) {
    return Math.max(0, deliveries - 0.5) * 1e9 / (end - now);
  }
}
