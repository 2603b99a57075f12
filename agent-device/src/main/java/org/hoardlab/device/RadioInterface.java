package org.hoardlab.device;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import org.hoardlab.delivery.PendingTransfer;
import org.hoardlab.energy.RadioPower;
import org.hoardlab.energy.RadioState;
import org.hoardlab.protocol.Connection;
import org.hoardlab.protocol.Exchange;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.protocol.radio.Answer;
import org.hoardlab.time.Timer;
import org.jspecify.annotations.Nullable;

/**
 * One of a device's radios. It keeps connections alive, waits for the radio's promotion, and
 * records every transfer.
 */
final class RadioInterface {

  private record Idle(Connection connection, boolean forPrefetch, long since) {}

  private final Ports ports;
  private final Transfer.Radio kind;

  private final RadioState state;
  private final long keepAlive;
  private final List<Use> uses = new ArrayList<>(0);
  private final List<Idle> idle = new ArrayList<>(0);
  private @Nullable Supplier<Connection> dial;
  private LongUnaryOperator sendingTime = bytes -> 0;
  private String station = "";

  /** Requests that are made together still go up the link one after another. */
  private long sendingUntil;

  private long attachments;
  private boolean listening;

  /** How long the radio took to wake for the present listening. */
  private long waking;

  private boolean sweeping;

  RadioInterface(Ports ports, Transfer.Radio kind, RadioPower power, Duration keepAlive) {
    this.ports = ports;
    this.kind = kind;

    this.state = new RadioState(power);
    this.keepAlive = keepAlive.toNanos();
  }

  boolean isUp() {
    return dial != null;
  }

  boolean isWlan() {
    return kind == Transfer.Radio.WLAN;
  }

  /** How often the link has come up, which tells a refusal from a handover. */
  long attachments() {
    return attachments;
  }

  /** The sending time is that for which a request of so many bytes keeps the transmitter on. */
  void attach(String station, Supplier<Connection> dial, LongUnaryOperator sendingTime) {
    this.sendingTime = sendingTime;
    attachments++;
    this.station = station;
    this.dial = dial;
  }

  /** Loses the link. Each transfer's owner hears of it from a timer, once the new links are set. */
  void detach() {
    dial = null;
    closeIdleSince(Long.MAX_VALUE);
    for (Use use : List.copyOf(uses)) {
      Exchange cut = use.cutShort(Transfer.Outcome.LINK_LOST);
      use.pending = ports.clock().at(ports.clock().now(), () -> use.done.accept(cut));
    }
  }

  PendingTransfer send(Transfer.Purpose purpose, Request request, Consumer<Exchange> done) {
    Use use = new Use(purpose, request, done);
    uses.add(use);
    long promotion = state.begin(use.requested);
    if (promotion == 0) {
      use.start();
    } else {
      use.pending = ports.clock().at(use.requested + promotion, use::start);
    }
    return use;
  }

  void cancelAll() {
    List.copyOf(uses).forEach(Use::cancel);
  }

  void beginListening() {
    listening = true;
    waking = state.begin(ports.clock().now());
  }

  void endListening(long start, long firstByte, long bytes) {
    listening = false;
    Transfer.Outcome outcome = isUp() ? Transfer.Outcome.OK : Transfer.Outcome.LINK_LOST;
    long now = ports.clock().now();
    long ready = Math.min(start + waking, now);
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

  /** Records a look or a join. */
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

  /** Records a transfer whose request first waited that long behind the device's others. */
  private void record(
      Transfer.Purpose purpose,
      long requested,
      long queued,
      Exchange exchange,
      Transfer.Outcome outcome) {
    long sending = sendingTime.applyAsLong(exchange.bytesUp());
    long sent = exchange.start() + queued + sending;
    // Of a request that was cut short, only so much can have left.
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
            .setLastInBurst(uses.isEmpty() && !listening);
    ports.recorder().record(Measurement.newBuilder().setTransfer(transfer).build());
  }

  /** Prefetches keep to connections of their own, so that cancelling one costs no handshake. */
  private Connection connection(boolean forPrefetch) {
    closeIdleSince(ports.clock().now() - keepAlive);
    for (int i = idle.size() - 1; i >= 0; i--) {
      if (idle.get(i).forPrefetch() == forPrefetch) {
        return idle.remove(i).connection();
      }
    }
    return requireNonNull(dial).get();
  }

  private void closeIdleSince(long time) {
    while (!idle.isEmpty() && idle.get(0).since() <= time) {
      idle.remove(0).connection().close();
    }
  }

  /** Closes idle connections once their keep-alive is over, to free their sockets. */
  private void sweepLater() {
    if (!sweeping && !idle.isEmpty()) {
      sweeping = true;
      ports
          .clock()
          .at(
              idle.get(idle.size() - 1).since() + keepAlive,
              () -> {
                sweeping = false;
                closeIdleSince(ports.clock().now() - keepAlive);
                sweepLater();
              });
    }
  }

  private final class Use implements PendingTransfer {
    final Transfer.Purpose purpose;
    final Request request;
    final Consumer<Exchange> done;
    final long requested = ports.clock().now();
    Timer pending = Timer.NONE;
    @Nullable Connection connection;
    long queued;
    long received;

    Use(Transfer.Purpose purpose, Request request, Consumer<Exchange> done) {
      this.purpose = purpose;
      this.request = request;
      this.done = done;
    }

    @Override
    public long received() {
      return connection == null ? received : connection.progress().bodyBytes();
    }

    @Override
    public void cancel() {
      pending.cancel();
      if (uses.contains(this)) {
        cutShort(Transfer.Outcome.CANCELLED);
      }
    }

    void start() {
      long now = ports.clock().now();
      queued = Math.max(0, sendingUntil - now);
      sendingUntil = now + queued + sendingTime.applyAsLong(request.bytes());
      Connection used = connection(purpose == Transfer.Purpose.PREFETCH);
      connection = used;
      used.send(
          request,
          exchange -> {
            end(exchange, exchange.ok() ? Transfer.Outcome.OK : Transfer.Outcome.FAILED);
            if (exchange.ok()) {
              idle.add(new Idle(used, purpose == Transfer.Purpose.PREFETCH, exchange.end()));
              sweepLater();
            } else {
              used.close();
            }
            done.accept(exchange);
          });
    }

    Exchange cutShort(Transfer.Outcome outcome) {
      pending.cancel();
      Exchange exchange = Exchange.none(ports.clock().now());
      if (connection != null) {
        exchange = connection.progress();
        connection.close();
      }
      end(exchange, outcome);
      return exchange;
    }

    private void end(Exchange exchange, Transfer.Outcome outcome) {
      connection = null;
      received = exchange.bodyBytes();
      uses.remove(this);
      state.end(exchange.end());
      if (uses.isEmpty()) {
        sendingUntil = 0;
      }
      record(purpose, requested, queued, exchange, outcome);
    }
  }
}
