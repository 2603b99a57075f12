package org.hoardlab.link.shaper;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.HdrHistogram.Histogram;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.random.Seed;

/**
 * Makes the links of one node. Any thread may call it. What it cannot do, it reports with an {@link
 * UncheckedIOException}.
 */
public interface Shaper extends AutoCloseable {
  /** {@code netem} or {@code userspace}. */
  String name();

  /**
   * Opens a link to a server on this node.
   *
   * @param name for messages
   * @param entrance where clients connect; port 0 takes any that is free
   */
  ShapedLink open(
      String name,
      LinkProfile profile,
      Seed seed,
      InetSocketAddress server,
      InetSocketAddress entrance);

  /** Opens a link whose entrance is on loopback. */
  default ShapedLink open(String name, LinkProfile profile, Seed seed, InetSocketAddress server) {
    return open(
        name, profile, seed, server, new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
  }

  /**
   * How late the shaper has acted so far, in nanoseconds of scenario time.
   *
   * @throws UncheckedIOException if it has stopped doing its job, as when it ran out of sockets
   */
  Histogram lag();

  /**
   * The scenario time up to which the clock must run without a jump, even if every agent is idle.
   * The kernel knows no scenario time, so its TCP has to see a pause for itself.
   */
  long settledAt();

  /** Closes every link. A second call does nothing. */
  @Override
  void close();
}
