package org.hoardlab.infostation;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.hoardlab.protocol.BackhaulLink;
import org.hoardlab.protocol.Connection;
import org.hoardlab.protocol.Exchange;
import org.hoardlab.protocol.Outages;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.backhaul.Signal;
import org.hoardlab.protocol.radio.Call;
import org.hoardlab.time.Clock;
import org.hoardlab.time.Timer;

/**
 * A station's HTTP client on its backhaul. Each request has a connection to itself, which is then
 * kept alive.
 */
final class OriginClient {
  private record Idle(Connection connection, long since) {}

  private final Clock clock;
  private final BackhaulLink link;
  private final long keepAlive;
  private final Outages cuts;

  /** The idle connections, longest idle last. */
  private final Deque<Idle> idle = new ArrayDeque<>();

  private final Set<Transfer> underWay = new LinkedHashSet<>();
  private long bytes;

  OriginClient(Clock clock, BackhaulLink link, Duration keepAlive, Outages cuts) {
    this.clock = clock;
    this.link = link;
    this.keepAlive = keepAlive.toNanos();
    this.cuts = cuts;
  }

  /**
   * Sends a request, at once or when a cut link has healed. An exchange can fail only in emulation,
   * which makes the trial not valid. A failed exchange also calls {@code done}.
   *
   * @param progress gets how many bytes of the body have come
   */
  Timer send(Request request, LongConsumer progress, Runnable done) {
    Transfer transfer = new Transfer(request, progress, done);
    underWay.add(transfer);
    if (isCut()) {
      transfer.ending = clock.at(cuts.nextStart(clock.now()), transfer::start);
    } else {
      transfer.start();
    }
    return transfer;
  }

  /** Sends the bytes of a signal for a neighbour over the uplink. */
  void upload(Signal signal, Runnable arrived) {
    post(Call.newBuilder().setCustom(signal.toByteString()), arrived);
  }

  /** Receives the bytes of a neighbour's signal over the downlink. */
  void download(Signal signal, Runnable arrived) {
    post(Call.newBuilder().setFiller(signal.getSerializedSize()), arrived);
  }

  boolean isCut() {
    return cuts.covers(clock.now());
  }

  /** The bytes of all requests, and of what has come of their responses. */
  long bytes() {
    return bytes;
  }

  void closeAll() {
    List.copyOf(underWay).forEach(Transfer::cancel);
    closeIdleSince(Long.MAX_VALUE);
  }

  private void post(Call.Builder call, Runnable done) {
    send(new Request.Post(call.build()), received -> {}, done);
  }

  private void closeIdleSince(long time) {
    while (!idle.isEmpty() && idle.getLast().since <= time) {
      idle.removeLast().connection.close();
    }
  }

  private final class Transfer implements Timer {
    private final Request request;
    private final LongConsumer progress;
    private final Runnable done;
    private Timer ending = Timer.NONE;
    private long counted;

    Transfer(Request request, LongConsumer progress, Runnable done) {
      this.request = request;
      this.progress = progress;
      this.done = done;
    }

    void start() {
      closeIdleSince(clock.now() - keepAlive);
      Connection connection = idle.isEmpty() ? link.connect() : idle.pop().connection;
      ending = connection::close;
      Supplier<Exchange> soFar = connection.send(request, exchange -> end(connection, exchange));
      connection.onProgress(
          () -> {
            if (underWay.contains(this)) {
              Exchange exchange = soFar.get();
              count(exchange);
              progress.accept(exchange.bodyBytes());
            }
          });
    }

    @Override
    public void cancel() {
      if (underWay.remove(this)) {
        ending.cancel();
      }
    }

    private void end(Connection connection, Exchange exchange) {
      underWay.remove(this);
      count(exchange);
      if (exchange.ok()) {
        idle.push(new Idle(connection, clock.now()));
      } else {
        connection.close();
      }
      done.run();
    }

    private void count(Exchange exchange) {
      long total = exchange.bytesUp() + exchange.bytesDown();
      bytes += total - counted;
      counted = total;
    }
  }
}
