package org.hoardlab.device;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hoardlab.delivery.DeviceContext;
import org.hoardlab.delivery.DeviceHalf;
import org.hoardlab.delivery.MissingPages;
import org.hoardlab.delivery.PendingTransfer;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.backhaul.Association;
import org.hoardlab.protocol.backhaul.Departure;
import org.hoardlab.protocol.backhaul.Signal;
import org.hoardlab.protocol.measure.HoardVisit;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.protocol.radio.Call;
import org.hoardlab.protocol.radio.Enquiry;
import org.hoardlab.protocol.radio.LoggedSession;
import org.hoardlab.protocol.radio.Offer;
import org.hoardlab.protocol.radio.Upload;
import org.hoardlab.time.Clock;
import org.hoardlab.time.Timer;
import org.jspecify.annotations.Nullable;

/**
 * A stay in a station's range. The device uploads its complete sessions and gets its hoard, and
 * does both again whenever the station's epoch ends.
 */
final class StationVisit {
  private static final Duration RETRY = Duration.ofSeconds(5);

  /** A hoard list whose missing pages are being delivered. */
  private record ListUnderWay(MissingPages missing, DeviceHalf delivery) {}

  private final Ports ports;
  private final DevicePlan.Methods methods;
  private final Catalog catalog;
  private final PageStore store;
  private final BrowsingLog log;
  private final WlanAttachment wlan;
  private final Clock clock;

  private final Supplier<Enquiry> enquiry;
  private final Runnable uploaded;
  private HoardVisit.Builder record;
  private @Nullable PendingTransfer upload;
  private @Nullable PendingTransfer call;
  private @Nullable ListUnderWay list;
  private Timer nextRound = Timer.NONE;
  private boolean enquiryDue;
  private boolean recorded;

  /**
   * Does nothing until {@link #round}.
   *
   * @param record has the device, the station and the time of entering its range. The other fields
   *     are filled in by the time the first hoard is complete.
   * @param uploaded runs whenever an upload has ended
   */
  StationVisit(
      Ports ports,
      DevicePlan.Methods methods,
      Catalog catalog,
      PageStore store,
      BrowsingLog log,
      WlanAttachment wlan,
      HoardVisit.Builder record,
      Supplier<Enquiry> enquiry,
      Runnable uploaded) {
    this.ports = ports;
    this.methods = methods;
    this.catalog = catalog;
    this.store = store;
    this.log = log;
    this.wlan = wlan;
    this.enquiry = enquiry;
    this.uploaded = uploaded;
    clock = ports.clock();
    this.record = record;
  }

  /** Uploads, and then asks for a list. */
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
    List<LoggedSession> sessions = log.unacknowledged(clock.now());
    if (sessions.isEmpty()) {
      enquireIfDue();
      return;
    }
    upload =
        wlan.send(
            Transfer.Purpose.UPLOAD,
            Call.newBuilder().setUpload(Upload.newBuilder().addAllSessions(sessions)),
            exchange -> {
              upload = null;
              if (exchange.ok()) {
                log.acknowledged(sessions.size(), wlan.station());
                upload();
              } else if (call == null && list == null) {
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
    if (list != null) {
      list.delivery().collect();
    }
  }

  /** Ends the visit, because the device has left or the run is over. */
  void close() {
    nextRound.cancel();
    Stream.of(upload, call).filter(Objects::nonNull).forEach(PendingTransfer::cancel);
    closeList();
    recordOnce();
    tellStation(Signal.newBuilder().setDeparture(Departure.getDefaultInstance()));
  }

  private void tellStation(Signal.Builder signal) {
    ports.bus().send(wlan.station(), signal.build());
  }

  private void enquireIfDue() {
    if (!enquiryDue || call != null) {
      return;
    }
    enquiryDue = false;
    nextRound.cancel();
    call =
        wlan.send(
            Transfer.Purpose.HOARD_LIST,
            Call.newBuilder().setEnquiry(enquiry.get()),
            exchange -> {
              call = null;
              if (exchange.ok()) {
                getPages(exchange.answer().getOffer());
              } else {
                roundAt(clock.now() + RETRY.toNanos());
              }
            });
  }

  private void getPages(Offer offer) {
    MissingPages missing = store.adopt(offer);
    record.setPagesListed(offer.getPagesCount()).setComplete(missing.isEmpty());
    if (missing.isEmpty()) {
      wlan.recordHoard(store.hoardBytes());
      listEnded(offer);
      return;
    }
    // A delivery may report its end more than once, or after it was closed.
    Runnable ended =
        () -> {
          if (list != null && list.missing().equals(missing)) {
            listEnded(offer);
          }
        };
    DeviceHalf delivery =
        methods
            .delivery()
            .onDevice(
                new DeviceContext(
                    methods.deliverySettings(), clock, catalog, wlan, offer, missing, ended));
    list = new ListUnderWay(missing, delivery);
    delivery.start();
  }

  private void listEnded(Offer offer) {
    closeList();
    if (!record.getComplete()) {
      roundAt(clock.now() + RETRY.toNanos());
      return;
    }
    recordOnce();
    roundAt(offer.getValidUntil());
    methods
        .delivery()
        .whenComplete()
        .ifPresent(
            report ->
                call =
                    wlan.send(
                        Transfer.Purpose.HOARD_LIST,
                        report.toBuilder(),
                        exchange -> {
                          call = null;
                          enquireIfDue();
                        }));
  }

  private void closeList() {
    if (list != null) {
      DeviceHalf.Received received = list.delivery().close();
      record
          .setComplete(list.missing().isEmpty())
          .setBytesPulled(record.getBytesPulled() + received.pulled())
          .setBytesPushed(record.getBytesPushed() + received.pushed());
      list = null;
      wlan.recordHoard(store.hoardBytes());
    }
  }

  /** Hoard time is measured from entering range, so only the first list of a stay is recorded. */
  private void recordOnce() {
    if (!recorded) {
      recorded = true;
      ports
          .recorder()
          .record(Measurement.newBuilder().setHoardVisit(record.setEnd(clock.now())).build());
      // Later lists must leave the stay's record as it is.
      record = record.clone();
    }
  }

  private void roundAt(long time) {
    nextRound.cancel();
    nextRound = clock.at(time, this::round);
  }
}
