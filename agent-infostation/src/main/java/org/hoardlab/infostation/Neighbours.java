package org.hoardlab.infostation;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hoardlab.protocol.Messages;
import org.hoardlab.protocol.Outages;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.backhaul.Forward;
import org.hoardlab.protocol.backhaul.Receipt;
import org.hoardlab.protocol.backhaul.Signal;
import org.hoardlab.protocol.radio.LoggedSession;
import org.hoardlab.protocol.state.JournalEntry;
import org.hoardlab.time.Timer;

/**
 * Forwards every session to each station in whose area it began, and retries for as long as that
 * station is unreachable.
 */
final class Neighbours {
  private static final Duration RETRY = Duration.ofSeconds(10);

  private final Ports ports;
  private final StationPlan plan;
  private final Ledger ledger;
  private final Optional<OriginClient> backhaul;

  /**
   * The retransmission timer of each neighbour that has an unacknowledged batch. Only one batch is
   * outstanding per neighbour.
   */
  private final Map<String, Timer> awaited = new HashMap<>();

  Neighbours(Ports ports, StationPlan plan, Ledger ledger, Optional<OriginClient> backhaul) {
    this.backhaul = backhaul;
    this.ports = ports;
    this.plan = plan;
    this.ledger = ledger;
  }

  void uploaded(List<LoggedSession> sessions) {
    ledger.accept(
        ports.clock().now(),
        sessions,
        session -> {
          JournalEntry.Accepted.Builder accepted =
              JournalEntry.Accepted.newBuilder().setSession(session);
          plan.areas()
              .forEach(
                  (station, area) -> {
                    if (!area.contains(Messages.place(session))) {
                      return;
                    }
                    if (station.equals(ports.name())) {
                      accepted.setLearned(true);
                    } else {
                      accepted.addOwed(station);
                    }
                  });
          return accepted.build();
        });
    forwardOwed();
  }

  /** Takes a batch of sessions or a receipt, once it has crossed this station's backhaul. */
  void receive(String neighbour, Signal signal) {
    Runnable take =
        signal.hasForward()
            ? () -> forwarded(neighbour, signal.getForward())
            : () -> acknowledged(neighbour, signal.getReceipt());
    backhaul.ifPresentOrElse(link -> link.download(signal, take), take);
  }

  private void forwarded(String neighbour, Forward batch) {
    ledger.accept(
        ports.clock().now(),
        batch.getSessionsList(),
        session -> JournalEntry.Accepted.newBuilder().setSession(session).setLearned(true).build());
    send(
        neighbour,
        Signal.newBuilder().setReceipt(Receipt.newBuilder().addAllSessions(Ledger.ids(batch))));
  }

  private void acknowledged(String neighbour, Receipt receipt) {
    if (ledger.settle(ports.clock().now(), neighbour, receipt.getSessionsList())) {
      Objects.requireNonNullElse(awaited.remove(neighbour), Timer.NONE).cancel();
      forwardOwed();
    }
  }

  void forwardOwed() {
    ledger
        .owed()
        .forEach(
            (neighbour, batches) -> {
              if (!awaited.containsKey(neighbour)) {
                forward(neighbour, batches.get(0));
              }
            });
  }

  void stop() {
    awaited.values().forEach(Timer::cancel);
  }

  private void forward(String neighbour, Forward batch) {
    awaited.put(neighbour, ports.clock().after(RETRY, () -> forward(neighbour, batch)));
    send(neighbour, Signal.newBuilder().setForward(batch));
  }

  private void send(String neighbour, Signal.Builder signal) {
    if (!cutOff(ports.name()) && !cutOff(neighbour)) {
      Signal sent = signal.build();
      Runnable pass = () -> ports.bus().send(neighbour, sent);
      backhaul.ifPresentOrElse(link -> link.upload(sent, pass), pass);
    }
  }

  private boolean cutOff(String station) {
    return plan.cuts().getOrDefault(station, Outages.NONE).covers(ports.clock().now());
  }
}
