package org.hoardlab.device;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.hoardlab.delivery.PendingTransfer;
import org.hoardlab.energy.RadioPower;
import org.hoardlab.energy.RadioState;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.protocol.Connection;
import org.hoardlab.protocol.Exchange;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.Program;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.protocol.measure.Waits;
import org.hoardlab.protocol.radio.Answer;
import org.hoardlab.time.Timer;
import org.hoardlab.units.Rate;
import org.hoardlab.web.Origin;
import org.hoardlab.web.Protocol;
import org.jspecify.annotations.Nullable;

/**
 * One of a device's radios. It delays transfers for the radio's promotion and for DNS lookups, and
 * records every transfer.
 */
final class RadioInterface {

  /**
   * The link that the radio is on.
   *
   * @param station empty for the cellular link
   * @param mode gives the device's current Wi-Fi mode
   */
  record Link(
      String station, LinkProfile profile, IntSupplier mode, Function<Protocol, Connection> dial) {
    long sendingTime(long bytes) {
      return profile.sendingNanos(bytes, mode.getAsInt());
    }

    Rate rate() {
      return profile.wifi().isPresent() ? profile.sendingRate(mode.getAsInt()) : profile.down();
    }
  }

  private final Ports ports;
  private final Transfer.Radio kind;

  private final RadioState state;
  private final ConnectionPool pool;
  private final Resolver resolver;
  private final List<Use> uses = new ArrayList<>(0);

  /** The present link, or the last. */
  private @Nullable Link link;

  private boolean up;
  private String station = "";

  /**
   * When the uplink is free again. Requests that are made together are still sent one after
   * another.
   */
  private long sendingUntil;

  private long attachments;

  /** The bytes that prefetches have moved, without those under way. */
  private long prefetched;

  /** The radio's wake-up time for the current period of listening to broadcasts. */
  private long waking;

  /** When the radio was last in use before the current period of listening. */
  private long quietSince;

  RadioInterface(
      Ports ports,
      Transfer.Radio kind,
      RadioPower power,
      DevicePlan.Hardware hardware,
      Resolver resolver) {
    this.ports = ports;
    this.kind = kind;

    this.state = new RadioState(power);
    this.resolver = resolver;
    pool =
        new ConnectionPool(
            ports.clock(), hardware.keepAlive(), hardware.closeWakes() ? this::exchangeFins : null);
  }

  boolean isUp() {
    return up;
  }

  /** Lets a program's packets wake this radio and keep it on. */
  Program.RadioActivity activity() {
    return new Program.RadioActivity() {
      @Override
      public long begin(long now) {
        return state.begin(now);
      }

      @Override
      public boolean end(long time) {
        return state.end(time);
      }
    };
  }

  boolean isWlan() {
    return kind == Transfer.Radio.WLAN;
  }

  /**
   * How often the link has come up. By this, a caller can tell a refused request from a handover.
   */
  long attachments() {
    return attachments;
  }

  /** The downlink rate in bit/s; 0 without a link. */
  double rate() {
    return up ? requireNonNull(link).rate().bitsPerSecond() : 0;
  }

  long prefetched() {
    return prefetched;
  }

  void attach(Link next) {
    attachments++;
    link = next;
    station = next.station;
    up = true;
  }

  /**
   * Takes the link down. Each aborted transfer's callback runs from a timer, after the new links
   * have been set up.
   */
  void detach() {
    up = false;
    pool.closeIdle();
    for (Use use : List.copyOf(uses)) {
      Exchange cut = use.cutShort(Transfer.Outcome.LINK_LOST);
      use.pending = ports.clock().at(ports.clock().now(), () -> use.done.accept(cut));
    }
  }

  Use send(Transfer.Purpose purpose, Origin origin, Request request, Consumer<Exchange> done) {
    return begin(new Use(purpose, origin, request, done));
  }

  /** Closing a connection takes one round trip. Other connections that close meanwhile share it. */
  private void exchangeFins() {
    if (uses.stream().noneMatch(use -> use.request == null)) {
      begin(new Use(Transfer.Purpose.CLOSE, Origin.PLAIN, null, exchange -> {}));
    }
  }

  private Use begin(Use use) {
    uses.add(use);
    use.promotion = state.begin(use.requested);
    if (use.promotion == 0) {
      use.start();
    } else {
      use.pending = ports.clock().at(use.requested + use.promotion, use::start);
    }
    return use;
  }

  void cancelAll() {
    pool.closeIdle();
    List.copyOf(uses).forEach(Use::cancel);
  }

  void beginListening() {
    quietSince = state.lastEnd();
    waking = state.begin(ports.clock().now());
  }

  /**
   * Records a period of listening. If the first frame came before the radio could have been ready,
   * a beacon must have woken the radio earlier, so the start is moved back.
   */
  void endListening(long began, long firstByte, long bytes) {
    long start = Math.min(began, Math.max(firstByte - waking, Math.max(0, quietSince)));
    Transfer.Outcome outcome = isUp() ? Transfer.Outcome.OK : Transfer.Outcome.LINK_LOST;
    long now = ports.clock().now();
    long ready = Math.max(start, Math.min(Math.min(start + waking, firstByte), now));
    state.end(now);
    record(
        Transfer.Purpose.BROADCAST,
        start,
        0,
        new Exchange(
            ready,
            Math.max(ready, Math.min(firstByte, now)),
            now,
            0,
            bytes,
            bytes,
            true,
            Answer.getDefaultInstance()),
        outcome);
  }

  /** Records a scan or an association. */
  void wasOn(
      Transfer.Purpose purpose, String station, long start, long end, Transfer.Outcome outcome) {
    this.station = station;
    state.wasOnUntil(end);
    record(
        purpose,
        start,
        0,
        new Exchange(start, end, end, 0, 0, 0, true, Answer.getDefaultInstance()),
        outcome);
  }

  /**
   * Records a transfer. {@code queued} is how long its request waited behind the device's other
   * requests.
   */
  private void record(
      Transfer.Purpose purpose,
      long requested,
      long queued,
      Exchange exchange,
      Transfer.Outcome outcome) {
    long sending = link == null ? 0 : link.sendingTime(exchange.bytesUp());
    long sent = exchange.start() + queued + sending;
    // If the transfer was aborted, only this share of the request can have been sent.
    double share =
        outcome == Transfer.Outcome.OK || sent <= exchange.end()
            ? 1
            : Math.max(0, 1 - (double) (sent - exchange.end()) / (double) Math.max(1, sending));
    Transfer.Builder transfer =
        Transfer.newBuilder()
            .setDevice(ports.name())
            .setRadio(kind)
            .setStation(station)
            .setPurpose(purpose)
            .setRequested(requested)
            .setStart(exchange.start())
            .setSent(Math.min(sent, exchange.firstByte()))
            .setFirstByte(exchange.firstByte())
            .setEnd(exchange.end())
            .setBytesUp(Math.round(share * (double) exchange.bytesUp()))
            .setBytesDown(exchange.bytesDown())
            .setOutcome(outcome)
            .setLastInBurst(state.isIdle());
    if (purpose == Transfer.Purpose.PREFETCH) {
      prefetched += transfer.getBytesUp() + transfer.getBytesDown();
    }
    ports.recorder().record(Measurement.newBuilder().setTransfer(transfer).build());
  }

  final class Use implements PendingTransfer {
    final Transfer.Purpose purpose;
    final Origin origin;

    /** Null for the exchange of FINs that closes a connection. */
    final @Nullable Request request;

    final Consumer<Exchange> done;
    final long requested = ports.clock().now();
    Timer pending = Timer.NONE;
    ConnectionPool.@Nullable Pooled connection;
    @Nullable Supplier<Exchange> progress;

    /** When the transfer began to wait for a DNS lookup or a FIN, if it did. */
    long waitingSince = Long.MAX_VALUE;

    long promotion;
    long queued;
    long received;

    Use(
        Transfer.Purpose purpose,
        Origin origin,
        @Nullable Request request,
        Consumer<Exchange> done) {
      this.purpose = purpose;
      this.origin = origin;
      this.request = request;
      this.done = done;
    }

    @Override
    public long received() {
      return progress == null ? received : progress.get().bodyBytes();
    }

    @Override
    public void cancel() {
      pending.cancel();
      if (uses.contains(this)) {
        cutShort(Transfer.Outcome.CANCELLED);
      }
    }

    /** Adds what this transfer waited for to the waits that came before it. */
    Waits addTo(Waits before, Exchange exchange) {
      long waking = Math.min(promotion, exchange.end() - requested);
      if (exchange.ok() && waking == 0 && exchange.backhaul() == 0 && exchange.queueing() == 0) {
        return before;
      }
      Waits.Builder sum = before.toBuilder().setWaking(before.getWaking() + waking);
      if (exchange.queueing() == Exchange.NOT_MEASURED) {
        sum.setQueueingUnknown(true);
      }
      return exchange.ok()
          ? sum.setBackhaul(before.getBackhaul() + exchange.backhaul())
              .setQueueing(before.getQueueing() + Math.max(0, exchange.queueing()))
              .build()
          : sum.setLost(before.getLost() + exchange.end() - requested - waking).build();
    }

    void start() {
      long now = ports.clock().now();
      Duration roundTrip = requireNonNull(link).profile.roundTrip();
      if (request == null) {
        long end = now + roundTrip.toNanos();
        waitingSince = now;
        pending = ports.clock().at(end, () -> end(Exchange.none(end), Transfer.Outcome.OK));
        return;
      }
      long resolved =
          request instanceof Request.Get ? resolver.resolve(origin.host(), now, roundTrip) : now;
      if (resolved > now) {
        waitingSince = now;
        pending = ports.clock().at(resolved, () -> transmit(request));
      } else {
        transmit(request);
      }
    }

    private void transmit(Request request) {
      Link used = requireNonNull(link);
      long now = ports.clock().now();
      queued = Math.max(0, sendingUntil - now);
      sendingUntil = now + queued + used.sendingTime(request.bytes(origin.protocol()));
      connection = pool.take(origin, purpose == Transfer.Purpose.PREFETCH, used.dial);
      progress =
          connection.connection.send(
              request,
              exchange -> {
                // On a connection that others still use, an exchange goes on after it is cancelled.
                if (connection != null) {
                  end(exchange, exchange.ok() ? Transfer.Outcome.OK : Transfer.Outcome.FAILED);
                  done.accept(exchange);
                }
              });
    }

    Exchange cutShort(Transfer.Outcome outcome) {
      pending.cancel();
      Exchange exchange = progress == null ? Exchange.none(ports.clock().now()) : progress.get();
      end(exchange, outcome);
      return exchange;
    }

    private void end(Exchange exchange, Transfer.Outcome outcome) {
      if (connection != null) {
        pool.release(connection, outcome == Transfer.Outcome.OK, exchange.end());
      }
      connection = null;
      progress = null;
      received = exchange.bodyBytes();
      uses.remove(this);
      state.end(exchange.end());
      if (uses.isEmpty()) {
        sendingUntil = 0;
      }
      record(
          purpose,
          requested,
          queued,
          waitingSince < exchange.start() ? exchange.from(waitingSince) : exchange,
          outcome);
    }
  }
}
