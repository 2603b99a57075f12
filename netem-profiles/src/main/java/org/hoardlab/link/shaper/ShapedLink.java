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

  /**
   * The header that each connection must begin with, if the link shares its address with other
   * links.
   */
  default Optional<ClientHeader> header() {
    return Optional.empty();
  }

  /**
   * Saves file descriptors: the link may close the server's end of an idle connection, and connect
   * again for the next request. The client and the modelled connection notice nothing. Use this
   * only for a server that answers one request at a time and keeps no state for a connection, as
   * with plain HTTP/1.1.
   */
  default void hangUpWhenIdle() {}

  /** Hands a link of {@link CellularLinks} over to that cell. The link's connections stay open. */
  void handOver(String cell);

  /**
   * Brings the link up or down. A link that is down drops every new packet; its connections stay
   * open and retransmit.
   */
  void setUp(boolean up);

  /**
   * Broadcasts a datagram, paced so that broadcasts fill an idle medium and take half of a busy
   * one. The caller draws each receiver's loss. Both actions run on the shaper's thread and must
   * not block.
   *
   * @param taken runs when the caller should submit the next datagram
   * @param arrived gets the datagram after it has crossed the link, unless the link is down
   */
  void broadcast(byte[] datagram, Runnable taken, Consumer<byte[]> arrived);

  /** The link's airtime so far, which must be read before the link is closed. */
  Airtime airtime();

  /**
   * The link's counters, which must be read before the link is closed. A broadcast counts once, at
   * its own size.
   */
  Traffic traffic();

  /**
   * The nanoseconds for which connections had bytes in flight, summed over either the TLS
   * connections or the plain connections.
   */
  long busyTime(boolean tls);

  /** Stops listening and resets every connection. */
  @Override
  void close();
}
