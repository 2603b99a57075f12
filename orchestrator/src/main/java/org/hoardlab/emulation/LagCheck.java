package org.hoardlab.emulation;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.DataFormatException;
import org.HdrHistogram.Histogram;
import org.hoardlab.protocol.control.Finished;
import org.hoardlab.report.model.Verdict;

/** Judges from the nodes' own lateness whether the hosts kept up with scenario time. */
final class LagCheck {
  private static final Duration USUAL = Duration.ofMillis(10);
  private static final Duration RARE = Duration.ofMillis(100);

  private final Histogram agents = new Histogram(2);
  private final Histogram links = new Histogram(2);

  void add(Finished node) {
    try {
      if (!node.getAgentLag().isEmpty()) {
        agents.add(
            Histogram.decodeFromCompressedByteBuffer(
                ByteBuffer.wrap(node.getAgentLag().toByteArray()), 0));
        links.add(
            Histogram.decodeFromCompressedByteBuffer(
                ByteBuffer.wrap(node.getLinkLag().toByteArray()), 0));
      }
    } catch (DataFormatException e) {
      throw new IllegalArgumentException("a node sent a damaged histogram", e);
    }
  }

  /** Why the measurements cannot be trusted, if they cannot. */
  Optional<String> objection() {
    return objection("links", links).or(() -> objection("agents' timers", agents));
  }

  /** The figures of the agents or of the links, whichever were later. */
  Verdict.Lag figures() {
    Histogram worse =
        agents.getValueAtPercentile(99) > links.getValueAtPercentile(99) ? agents : links;
    return new Verdict.Lag(
        Duration.ofNanos((long) worse.getMean()),
        at(worse, 99),
        Duration.ofNanos(worse.getMaxValue()));
  }

  private static Optional<String> objection(String what, Histogram lag) {
    if (at(lag, 90).compareTo(USUAL) <= 0 && at(lag, 99).compareTo(RARE) <= 0) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "the host could not keep up: %s ran %d ms late at the 90th percentile and %d ms at the 99th, where %d and %d ms are allowed; lower --speed, use fewer devices or use --backend sim",
            what,
            at(lag, 90).toMillis(),
            at(lag, 99).toMillis(),
            USUAL.toMillis(),
            RARE.toMillis()));
  }

  private static Duration at(Histogram lag, double percentile) {
    return Duration.ofNanos(lag.getValueAtPercentile(percentile));
  }
}
