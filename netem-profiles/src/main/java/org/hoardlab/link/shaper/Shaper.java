package org.hoardlab.link.shaper;

import java.io.Closeable;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.function.Consumer;
import org.HdrHistogram.Histogram;
import org.hoardlab.link.BackgroundLoad;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.random.Seed;

/**
 * Creates the links of one node. Any thread may call the methods, which report failures by {@link
 * UncheckedIOException}.
 */
public interface Shaper extends Closeable {
  /** {@code netem} or {@code userspace}. */
  String name();

  /**
   * Opens a link to a server on this node.
   *
   * @param name the link's name in error messages
   * @param address where clients connect; port 0 selects any free port
   */
  ShapedLink open(
      String name,
      LinkProfile profile,
      Seed seed,
      InetSocketAddress server,
      InetSocketAddress address);

  /** Opens a link that clients connect to on loopback. */
  default ShapedLink open(String name, LinkProfile profile, Seed seed, InetSocketAddress server) {
    return open(name, profile, seed, server, Sockets.anyLoopbackPort());
  }

  /**
   * Returns a factory of cellular links that share the named cells, each with its background load.
   * With an empty map, the links share no cells.
   */
  CellularLinks cellular(Map<String, BackgroundLoad> loads, InetSocketAddress server);

  /**
   * How late the shaper has acted so far, in nanoseconds of scenario time.
   *
   * @throws UncheckedIOException if the shaper has failed, for example by running out of sockets
   */
  Histogram lag();

  /**
   * Calls the listener once when the shaper fails, or immediately if the shaper has already failed.
   * The listener may run on the shaper's thread, and must not block.
   */
  void onFailure(Consumer<UncheckedIOException> listener);

  /**
   * The earliest scenario time at which the clock may jump, even if every agent is idle before. The
   * kernel's TCP runs in wall time, so TCP notices an idle period only if the period really
   * elapses.
   */
  long earliestJump();

  /** Closes every link. A second call does nothing. */
  @Override
  void close();
}
