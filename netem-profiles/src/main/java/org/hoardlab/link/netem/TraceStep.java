package org.hoardlab.link.netem;

import org.hoardlab.link.Trace;

/**
 * A part of a trace that netem replays at a constant rate. A step begins with a delivery. A stall
 * is a separate step, so that the packets before the stall are not spread over the stall.
 *
 * @param end the time of the first delivery after the step
 */
record TraceStep(double deliveries, long end) {
  static final long LENGTH = 50_000_000;

  /**
   * The step to apply now, given the end of the last step. Deliveries missed since that end are
   * included, if the gap is shorter than {@link #LENGTH}.
   */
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
   * The rate to set, in packets a second. Setting a rate lets one packet through at once, so the
   * rate covers the remaining deliveries, plus half a packet in case the next step comes a little
   * early or late.
   */
  double rateAfterFirst(long now) {
    return Math.max(0, deliveries - 0.5) * 1e9 / (end - now);
  }
}
