package org.hoardlab.device;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hoardlab.protocol.Exchange;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.backhaul.Association;
import org.hoardlab.protocol.backhaul.Departure;
import org.hoardlab.protocol.backhaul.Signal;
import org.hoardlab.protocol.measure.HoardVisit;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.protocol.radio.Call;
import org.hoardlab.protocol.radio.Enquiry;
import org.hoardlab.protocol.radio.Lack;
import org.hoardlab.protocol.radio.LoggedSession;
import org.hoardlab.protocol.radio.Offer;
import org.hoardlab.protocol.radio.Upload;
import org.hoardlab.scenario.Delivery;
import org.hoardlab.time.Clock;
import org.hoardlab.time.Timer;
import org.jspecify.annotations.Nullable;

/**
 * A stay in a station's range. The device uploads its complete sessions and gets its hoard, and
 * does both again whenever the station's epoch ends.
 */
final class StationVisit {
  private static final Duration RETRY = Duration.ofSeconds(5);

  private final Visitor visitor;
  private final Clock clock;
  private final String station;
  private final Supplier<Enquiry> enquiry;
  private final Runnable uploaded;
  private final HoardVisit.Builder record;
  private Uplink.@Nullable Ticket upload;
  private Uplink.@Nullable Ticket call;
  private @Nullable Restocking restocking;
  private Timer nextRound = Timer.NONE;
  private boolean enquiryDue;
  private boolean recorded;

  /**
   * Does nothing until {@link #round}.
   *
   * @param uploaded runs whenever an upload has ended
   */
  StationVisit(Visitor visitor, String station, Supplier<Enquiry> enquiry, Runnable uploaded) {
    this.visitor = visitor;
    this.station = station;
    this.enquiry = enquiry;
    this.uploaded = uploaded;
    clock = visitor.ports().clock();
    record =
        HoardVisit.newBuilder()
            .setDevice(visitor.ports().name())
            .setStation(station)
            .setEntered(clock.now());
  }

  void round() {
    enquiryDue = true;
    tellStation(Signal.newBuilder().setAssociation(Association.getDefaultInstance()));
    upload();
  }

  /** Uploads the sessions that are complete now. They are dropped only once acknowledged. */
  void upload() {
    if (upload != null) {
      return;
    }
    List<LoggedSession> sessions = visitor.logbook().unacknowledged(clock.now());
    if (sessions.isEmpty()) {
      enquireIfDue();
      return;
    }
    upload =
        send(
            Transfer.Purpose.UPLOAD,
            visitor.call().setUpload(Upload.newBuilder().addAllSessions(sessions)),
            exchange -> {
              upload = null;
              if (exchange.ok()) {
                visitor.logbook().acknowledged(sessions.size(), station);
                upload();
              } else if (call == null && restocking == null) {
                roundAt(clock.now() + RETRY.toNanos());
              }
              uploaded.run();
            });
  }

  boolean isUploading() {
    return upload != null;
  }

  /** Hoards what a download under way has brought so far. */
  void collect() {
    if (restocking != null) {
      restocking.collect();
    }
  }

  /** Ends the stay, because the device has left or the run is over. */
  void close() {
    nextRound.cancel();
    Stream.of(upload, call).filter(Objects::nonNull).forEach(Uplink.Ticket::cancel);
    closeRestocking();
    recordOnce();
    tellStation(Signal.newBuilder().setDeparture(Departure.getDefaultInstance()));
  }

  /** Only a station that broadcasts cares who is there. */
  private void tellStation(Signal.Builder signal) {
    if (broadcasts()) {
      visitor.ports().backhaul().send(station, signal.build());
    }
  }

  private void enquireIfDue() {
    if (!enquiryDue || call != null) {
      return;
    }
    enquiryDue = false;
    nextRound.cancel();
    call =
        send(
            Transfer.Purpose.HOARD_LIST,
            visitor.call().setEnquiry(enquiry.get()),
            exchange -> {
              call = null;
              if (exchange.ok()) {
                Offer offer = exchange.answer().getOffer();
                restocking = new Restocking(visitor, station, offer, () -> restocked(offer));
                restocking.start();
              } else {
                roundAt(clock.now() + RETRY.toNanos());
              }
            });
  }

  private void restocked(Offer offer) {
    closeRestocking();
    if (!record.getComplete()) {
      roundAt(clock.now() + RETRY.toNanos());
      return;
    }
    recordOnce();
    roundAt(offer.getValidUntil());
    if (broadcasts()) {
      call =
          send(
              Transfer.Purpose.HOARD_LIST,
              visitor.call().setLack(Lack.getDefaultInstance()),
              exchange -> {
                call = null;
                enquireIfDue();
              });
    }
  }

  private void closeRestocking() {
    if (restocking != null) {
      restocking.close(record);
      restocking = null;
    }
  }

  /** Hoard time runs from entering range, so only the first list of a stay has one. */
  private void recordOnce() {
    if (!recorded) {
      recorded = true;
      visitor
          .ports()
          .recorder()
          .record(Measurement.newBuilder().setHoardVisit(record.setEnd(clock.now())).build());
    }
  }

  private void roundAt(long time) {
    nextRound.cancel();
    nextRound = clock.at(time, this::round);
  }

  private boolean broadcasts() {
    return visitor.plan().scenario().delivery() != Delivery.PULL;
  }

  private Uplink.Ticket send(
      Transfer.Purpose purpose, Call.Builder message, Consumer<Exchange> done) {
    return visitor.wlan().send(purpose, new Request.Post(message.build()), done);
  }
}
