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
 * Makes the links of one node. Any thread may call it. What it cannot do, it reports with an {@link
 * UncheckedIOException}.
 */
public interface Shaper extends Closeable {
  /** {@code netem} or {@code userspace}. */
  String name();

  /**
   * Opens a link to a server on this node.
   *
   * @param name for messages
   * @param address where clients connect; port 0 takes any that is free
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

  /** Makes cellular links possible, in cells with those names and background loads, or in none. */
  CellularLinks cellular(Map<String, BackgroundLoad> loads, InetSocketAddress server);

  /**
   * How late the shaper has acted so far, in nanoseconds of scenario time.
   *
   * @throws UncheckedIOException if it has stopped doing its job, as when it ran out of sockets
   */
  Histogram lag();

  /**
   * Has the listener told, once, when the shaper stops doing its job, or at once if it has already.
   * The listener may run on the shaper's thread, and must not block.
   */
  void onFailure(Consumer<UncheckedIOException> listener);

  /**
   * The earliest scenario time at which the clock may jump, even if every agent is idle before. The
   * kernel's TCP runs in wall time, so it notices an idle period only if that really passes.
   */
  long earliestJump();

  /** Closes every link. A second call does nothing. */
  @Override
  void close();
}
