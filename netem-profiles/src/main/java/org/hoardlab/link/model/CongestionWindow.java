package org.hoardlab.link.model;

/**
 * How many segments may be in flight: slow start from ten (RFC 6928), {@link Cubic} after it,
 * proportional rate reduction (RFC 6937) and restart after idle (RFC 2861).
 */
final class CongestionWindow {
  private static final int INITIAL = 10;

  private final HyStart hyStart = new HyStart();
  private final Cubic cubic = new Cubic();
  private int segments = INITIAL;
  private int threshold = Integer.MAX_VALUE;

  // The largest flight size of the last round trip. The window grows only while the sender fills
  // it.
  private int mostInFlight;
  private boolean filled;
  private long usageEnd;

  private int beforeReduction;
  private int deliveredInReduction;
  private int sentInReduction;

  int segments() {
    return segments;
  }

  void used(int newlySent, int inFlight, long acknowledged, long next) {
    sentInReduction += newlySent;
    boolean full = inFlight >= segments;
    if (acknowledged >= usageEnd || full || (!filled && inFlight > mostInFlight)) {
      filled = full;
      mostInFlight = inFlight;
      usageEnd = next;
    }
  }

  void measure(long now, long roundTrip, long acknowledged, long next) {
    hyStart.sample(roundTrip);
    if (segments < threshold && hyStart.isPathFull(now, roundTrip, segments, acknowledged, next)) {
      threshold = segments;
    }
  }

  void grow(long now, int delivered) {
    if (!filled && (segments >= threshold || segments >= 2 * mostInFlight)) {
      return;
    }
    int bySlowStart = Math.max(0, Math.min(delivered, threshold - segments));
    segments += bySlowStart;
    if (delivered > bySlowStart) {
      segments += cubic.increase(now, segments, delivered - bySlowStart, hyStart.leastRoundTrip());
    }
  }

  void beginReduction() {
    threshold = cubic.decrease(segments);
    beforeReduction = segments;
    deliveredInReduction = 0;
    sentInReduction = 0;
  }

  void reduce(int delivered, int inFlight, boolean progressing) {
    deliveredInReduction += delivered;
    long allowed;
    if (inFlight > threshold) {
      long share = (long) threshold * deliveredInReduction + beforeReduction - 1;
      allowed = share / beforeReduction - sentInReduction;
    } else {
      int owed = Math.max(deliveredInReduction - sentInReduction, delivered);
      allowed = Math.min(threshold - inFlight, owed + (progressing ? 1 : 0));
    }
    segments = inFlight + (int) Math.max(allowed, sentInReduction == 0 ? 1 : 0);
  }

  void endReduction() {
    segments = threshold;
  }

  /** Starts again from one segment, after a timeout that was not spurious. */
  void collapse() {
    threshold = cubic.decrease(segments);
    cubic.forget();
    segments = 1;
  }

  /**
   * Restart after idle: halves the window for each retransmission timeout of silence, down to the
   * initial window.
   */
  void resume(long silence, long timeout) {
    cubic.pause(silence);
    if (silence > timeout) {
      threshold = Math.max(threshold, segments * 3 / 4);
      int halvings = (int) Math.min(30, (silence - 1) / timeout);
      segments = Math.max(segments >> halvings, Math.min(segments, INITIAL));
    }
  }
}
