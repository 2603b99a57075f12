package org.hoardlab.device;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.hoardlab.protocol.Connection;
import org.hoardlab.time.Clock;
import org.hoardlab.web.Origin;
import org.hoardlab.web.Protocol;
import org.jspecify.annotations.Nullable;

/**
 * The persistent connections on one link. Prefetches have connections of their own, so that
 * cancelling a prefetch never costs a page view a new handshake.
 */
final class ConnectionPool {
  /** A connection, and what it is used for. */
  static final class Pooled {
    final Connection connection;
    private final Origin origin;
    private final boolean forPrefetch;
    private int exchanges;
    private long idleSince;
    private boolean broken;

    private Pooled(Connection connection, Origin origin, boolean forPrefetch) {
      this.connection = connection;
      this.origin = origin;
      this.forPrefetch = forPrefetch;
    }
  }

  private final Clock clock;
  private final long keepAlive;
  private final @Nullable Runnable expired;

  /** The idle connections, longest idle first. */
  private final List<Pooled> idle = new ArrayList<>(0);

  /** The HTTP/2 connections in use, which take further exchanges. */
  private final List<Pooled> multiplexing = new ArrayList<>(0);

  private boolean sweeping;

  /**
   * Makes an empty pool.
   *
   * @param expired runs whenever idle connections are closed by their keep-alive timeout; may be
   *     null
   */
  ConnectionPool(Clock clock, Duration keepAlive, @Nullable Runnable expired) {
    this.expired = expired;
    this.clock = clock;
    this.keepAlive = keepAlive.toNanos();
  }

  /** A connection for one more exchange, which a call of {@link #release} must end. */
  Pooled take(Origin origin, boolean forPrefetch, Function<Protocol, Connection> dial) {
    closeIdleSince(clock.now() - keepAlive);
    Pooled taken = removeLast(multiplexing, origin, forPrefetch);
    if (taken == null) {
      taken = removeLast(idle, origin, forPrefetch);
    }
    if (taken == null) {
      taken = new Pooled(dial.apply(origin.protocol()), origin, forPrefetch);
    }
    if (origin.protocol() == Protocol.H2) {
      multiplexing.add(taken);
    }
    taken.exchanges++;
    return taken;
  }

  /**
   * Ends an exchange. If it failed or was cut short, the connection takes no new exchanges, and
   * closes after its last one.
   */
  void release(Pooled used, boolean endedWell, long time) {
    used.broken |= !endedWell;
    if (--used.exchanges == 0 || used.broken) {
      multiplexing.remove(used);
    }
    if (used.exchanges == 0 && used.broken) {
      used.connection.close();
    } else if (used.exchanges == 0) {
      used.idleSince = time;
      idle.add(used);
      sweepLater();
    }
  }

  void closeIdle() {
    closeIdleSince(Long.MAX_VALUE);
  }

  private static @Nullable Pooled removeLast(
      List<Pooled> pool, Origin origin, boolean forPrefetch) {
    for (int i = pool.size() - 1; i >= 0; i--) {
      if (pool.get(i).forPrefetch == forPrefetch && pool.get(i).origin.equals(origin)) {
        return pool.remove(i);
      }
    }
    return null;
  }

  private void closeIdleSince(long time) {
    while (!idle.isEmpty() && idle.get(0).idleSince <= time) {
      idle.remove(0).connection.close();
    }
  }

  /**
   * Sets a timer that closes idle connections after their keep-alive timeout. Without an {@code
   * expired} callback the exact time does not matter, so one timer serves all.
   */
  private void sweepLater() {
    if (!sweeping && !idle.isEmpty()) {
      sweeping = true;
      clock.at(
          idle.get(expired == null ? idle.size() - 1 : 0).idleSince + keepAlive,
          () -> {
            sweeping = false;
            int before = idle.size();
            closeIdleSince(clock.now() - keepAlive);
            if (expired != null && idle.size() < before) {
              expired.run();
            }
            sweepLater();
          });
    }
  }
}
