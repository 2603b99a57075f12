package org.hoardlab.link.shaper;

import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.function.Consumer;
import org.hoardlab.link.Airtime;
import org.hoardlab.link.Traffic;

/** A link in front of one server. Any thread may call it. */
public interface ShapedLink extends AutoCloseable {
  /**
   * Where clients connect to reach the server through the link. Connecting succeeds at once, and
   * the handshake delays the first bytes instead. A client that closes its side aborts the
   * connection. On Wi-Fi, a client begins with a {@link ClientHeader}.
   */
  InetSocketAddress address();

  /** What each connection must begin with, if the link shares its address with others. */
  default Optional<ClientHeader> header() {
    return Optional.empty();
  }

  /**
   * Lets the link save open files: it may close the server's end of an idle connection, and connect
   * again for the next request. The client and the modelled connection notice nothing. Only for a
   * server that answers one request at a time and keeps no state for a connection, as with plain
   * HTTP/1.1.
   */
  default void hangUpWhenIdle() {}

  /** Takes a link of {@link CellularLinks} to that cell. Its connections stay. */
  void handOver(String cell);

  /** While a link is down it loses every new packet. Connections stay, and go on trying. */
  void setUp(boolean up);

  /**
   * Broadcasts a datagram, paced so that broadcasts fill an idle medium and take half of a busy
   * one. Which receivers miss it is for the caller to draw. Both actions run on the shaper's thread
   * and must not block.
   *
   * @param taken runs when it is time to hand in the next
   * @param arrived gets it when it has crossed the link, unless that is down
   */
  void broadcast(byte[] datagram, Runnable taken, Consumer<byte[]> arrived);

  /** To be read before the link is closed. */
  Airtime airtime();

  /** To be read before the link is closed. A broadcast counts once, at its own size. */
  Traffic traffic();

  /**
   * The nanoseconds for which a connection had bytes on it, summed over those with TLS or those
   * without.
   */
  long busyTime(boolean tls);

  /** Stops listening and resets every connection. */
  @Override
  void close();
}
