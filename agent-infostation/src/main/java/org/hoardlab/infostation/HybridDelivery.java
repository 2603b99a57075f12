package org.hoardlab.infostation;

import com.google.protobuf.ByteString;
import java.time.Duration;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.hoardlab.hoarding.broadcast.Demand;
import org.hoardlab.link.Frames;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Pieces;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.Transmitter;
import org.hoardlab.protocol.radio.Answer;
import org.hoardlab.protocol.radio.Lack;
import org.hoardlab.protocol.radio.Offer;
import org.hoardlab.protocol.radio.Share;

/** Broadcasts what enough devices lack, and tells each to pull the rest. */
final class HybridDelivery implements Delivery {
  /** The share of the airtime that devices' reports may take. */
  private static final double REPORTING = 0.02;

  /** About what a report and its answer come to, with heads and acknowledgements. */
  private static final int REPORT_BYTES = 1_000;

  private static final Duration SHORTEST_PAUSE = Duration.ofMillis(500);

  /** About what a piece's frame has besides its content. */
  private static final int PIECE_HEADERS = Frames.UDP_HEADERS + Pieces.FRAMING + 14;

  private final Catalog catalog;
  private final LinkProfile wlan;
  private final Map<String, Offer> offers = new HashMap<>();
  private final Demand demand;
  private final Broadcaster broadcaster;

  HybridDelivery(Catalog catalog, Transmitter transmitter, LinkProfile wlan) {
    this.catalog = catalog;
    this.wlan = wlan;
    demand = new Demand(new Airtime(), wlan.broadcastLoss());
    long segment = wlan.broadcast().nanosFor(Broadcaster.SEGMENT * Frames.FULL);
    broadcaster = new Broadcaster(catalog, transmitter, () -> demand.take((double) segment));
  }

  @Override
  public Offer offered(String device, Offer offer) {
    offers.put(device, offer);
    demand.report(device, Map.of());
    double breakEven =
        Demand.MARGIN * wlan.down().bitsPerSecond() / wlan.broadcast().bitsPerSecond();
    return offer.toBuilder().setPullNow(offers.size() <= Math.max(1, breakEven)).build();
  }

  @Override
  public Reply lacks(String device, Lack lack) {
    if (lack.getPiecesCount() == 0) {
      left(device);
      return Reply.acknowledged();
    }
    Offer offer = offers.get(device);
    if (offer == null || offer.getPagesCount() != lack.getPiecesCount()) {
      return new Reply.Refusal();
    }
    Set<Integer> coming = broadcaster.onAir();
    Map<Integer, Double> lacking = new LinkedHashMap<>();
    for (int i = 0; i < offer.getPagesCount(); i++) {
      int page = offer.getPages(i);
      if (lack.getPieces(i) > 0) {
        double share = (double) lack.getPieces(i) / Pieces.count(catalog.size(page));
        lacking.put(page, coming.contains(page) ? share * wlan.broadcastLoss() : share);
      }
    }
    demand.report(device, lacking);
    BitSet pull = new BitSet();
    for (int i = 0; i < offer.getPagesCount(); i++) {
      int page = offer.getPages(i);
      pull.set(
          i, lack.getPieces(i) > 0 && !coming.contains(page) && !demand.worthBroadcasting(page));
    }
    broadcaster.wake();
    long pause =
        Math.round((double) wlan.up().nanosFor((long) offers.size() * REPORT_BYTES) / REPORTING);
    Share.Builder share =
        Share.newBuilder()
            .setPull(ByteString.copyFrom(pull.toByteArray()))
            .setReportAfter(Math.max(SHORTEST_PAUSE.toNanos(), pause));
    return new Reply.Message(Answer.newBuilder().setShare(share).build());
  }

  @Override
  public void left(String device) {
    offers.remove(device);
    demand.report(device, Map.of());
    if (offers.isEmpty()) {
      broadcaster.clear();
    }
  }

  @Override
  public void stop() {
    broadcaster.stop();
  }

  /** In nanoseconds, headers included. */
  private final class Airtime implements Demand.Airtime {
    @Override
    public double unicast(int page) {
      // TCP sends what was lost again, and on a shared medium acknowledges every other segment.
      double perSegment = Frames.FULL + (wlan.halfDuplex() ? Frames.TCP_HEADERS / 2.0 : 0);
      double bytes = (double) catalog.size(page) * perSegment / Frames.SEGMENT / (1 - wlan.loss());
      return (double) wlan.down().nanosFor(Math.round(bytes));
    }

    @Override
    public double broadcast(int page) {
      long size = catalog.size(page);
      return (double) wlan.broadcast().nanosFor(size + (long) Pieces.count(size) * PIECE_HEADERS);
    }
  }
}
