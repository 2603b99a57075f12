package org.hoardlab.device;

import static java.util.Objects.requireNonNull;

import org.hoardlab.protocol.Exchange;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.measure.HoardVisit;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.protocol.radio.Lack;
import org.hoardlab.protocol.radio.Offer;
import org.hoardlab.protocol.radio.Share;
import org.hoardlab.scenario.Delivery;
import org.hoardlab.time.Clock;
import org.hoardlab.time.Timer;
import org.jspecify.annotations.Nullable;

/** Gets the pages of one list: by pulling them, from the broadcast, or both as the station says. */
final class Restocking implements Tuner.Listener {
  private final Visitor visitor;
  private final String station;
  private final Delivery delivery;
  private final Offer offer;
  private final Wishlist wishlist;
  private final Runnable ended;
  private @Nullable Pull pull;
  private @Nullable Tuner tuner;
  private Uplink.@Nullable Ticket report;
  private Timer nextReport = Timer.NONE;
  private boolean reportAgain;
  private boolean onAir;
  private long pulled;
  private long pushed;

  /**
   * Takes up the list, and does no more until {@link #start}.
   *
   * @param ended runs when the hoard is whole or the station has failed
   */
  Restocking(Visitor visitor, String station, Offer offer, Runnable ended) {
    this.visitor = visitor;
    this.station = station;
    this.offer = offer;
    this.ended = ended;
    delivery = visitor.plan().scenario().delivery();
    wishlist = new Wishlist(visitor.catalog(), visitor.hoard(), visitor.cache(), offer);
  }

  void start() {
    if (wishlist.isFulfilled()) {
      ended.run();
      return;
    }
    if (delivery == Delivery.PULL || offer.getPullNow()) {
      pull();
    }
    if (delivery != Delivery.PULL) {
      tuner = new Tuner(visitor, station, wishlist, this);
      if (pull == null) {
        tuner.expect();
      }
      report();
    }
  }

  /** Hoards what a download under way has brought so far. */
  void collect() {
    if (pull != null) {
      pull.collect();
    }
  }

  /** Stops all that is under way, and adds what came of it to the record of the stay. */
  void close(HoardVisit.Builder stay) {
    nextReport.cancel();
    if (report != null) {
      report.cancel();
    }
    closePull();
    if (tuner != null) {
      pushed +=
          tuner.close(visitor.wlan().isUp() ? Transfer.Outcome.OK : Transfer.Outcome.LINK_LOST);
    }
    stay.setComplete(wishlist.isFulfilled())
        .setPagesListed(offer.getPagesCount())
        .setBytesPulled(stay.getBytesPulled() + pulled)
        .setBytesPushed(stay.getBytesPushed() + pushed);
  }

  @Override
  public void heardPiece() {
    if (wishlist.isFulfilled()) {
      ended.run();
    }
  }

  /** The station's plan has changed if it goes off air, or on air while this device pulls. */
  @Override
  public void heardIndex(boolean nowOnAir) {
    if (delivery == Delivery.HYBRID && onAir != nowOnAir && (!nowOnAir || pull != null)) {
      report();
    }
    onAir = nowOnAir;
  }

  private void report() {
    nextReport.cancel();
    reportAgain = report != null;
    if (reportAgain) {
      return;
    }
    collect();
    if (wishlist.isFulfilled()) {
      ended.run();
      return;
    }
    // A carousel needs to know only that something is lacking.
    Lack.Builder lack =
        delivery == Delivery.PUSH
            ? Lack.newBuilder().addPieces(1)
            : wishlist.lack().setHeard(requireNonNull(tuner).lastHeard());
    report =
        visitor
            .wlan()
            .send(
                Transfer.Purpose.HOARD_LIST,
                new Request.Post(visitor.call().setLack(lack).build()),
                this::answered);
  }

  private void answered(Exchange exchange) {
    report = null;
    if (!exchange.ok()) {
      ended.run();
    } else if (exchange.answer().hasShare()) {
      follow(exchange.answer().getShare());
    }
  }

  private void follow(Share share) {
    Clock clock = visitor.ports().clock();
    nextReport = clock.at(clock.now() + (reportAgain ? 0 : share.getReportAfter()), this::report);
    if (!share.getPull()) {
      closePull();
    }
    if (wishlist.isFulfilled()) {
      ended.run();
    } else if (!share.getPull()) {
      requireNonNull(tuner).expect();
    } else if (pull == null) {
      pull();
    }
  }

  private void pull() {
    pull =
        new Pull(
            visitor.wlan(), visitor.call(), visitor.catalog(), wishlist, exchange -> ended.run());
  }

  private void closePull() {
    if (pull != null) {
      pulled += pull.close();
      pull = null;
    }
  }
}
