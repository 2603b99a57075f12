package org.hoardlab.delivery.methods;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.hoardlab.delivery.Broadcaster;
import org.hoardlab.delivery.StationContext;
import org.hoardlab.delivery.StationHalf;
import org.hoardlab.hoarding.broadcast.Demand;
import org.hoardlab.link.Frames;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Pieces;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.radio.Answer;
import org.hoardlab.protocol.radio.Call;
import org.hoardlab.protocol.radio.Lack;
import org.hoardlab.protocol.radio.Offer;
import org.hoardlab.protocol.radio.Share;

/** Broadcasts what enough devices lack, and tells each to pull the rest. */
final class HybridStation implements StationHalf {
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

  /** The devices that still want pages, and those of them that have not reported yet. */
  private final Set<String> present = new HashSet<>();

  private final Set<String> unheard = new HashSet<>();
  private final Demand demand;
  private final Broadcaster broadcaster;

  HybridStation(StationContext station) {
    catalog = station.catalog();
    wlan = station.wlan();
    demand = new Demand(new Airtime(), wlan.broadcastLoss());
    long segment = wlan.broadcast().nanosFor(Broadcaster.SEGMENT * Frames.FULL);
    broadcaster =
        new Broadcaster(catalog, station.transmitter(), () -> demand.take((double) segment));
  }

  @Override
  public void came(String device) {
    unheard.add(device);
    present.add(device);
  }

  @Override
  public Offer offered(String device, Offer offer) {
    came(device);
    offers.put(device, offer);
    demand.report(device, Map.of());
    boolean pullNow =
        offer.getPagesList().stream()
            .noneMatch(page -> demand.worthBroadcasting(page, unheard.size()));
    return offer.toBuilder().setPullNow(pullNow).build();
  }

  @Override
  public Reply answer(Call call) {
    String device = call.getDevice();
    Lack lack = call.getLack();
    if (lack.getPiecesCount() == 0) {
      left(device);
      return Reply.acknowledged();
    }
    Offer offer = offers.get(device);
    if (offer == null || offer.getPagesCount() != lack.getPiecesCount()) {
      return new Reply.Refusal();
    }
    // In its first report, a device waits for those that came with it before it pulls what they too
    // may lack.
    int awaited = unheard.remove(device) ? unheard.size() : 0;
    Map<Integer, Integer> coming = broadcaster.coming(lack.getHeard());
    Map<Integer, Double> lacking = stillLacking(offer, lack, coming);
    demand.report(device, lacking);
    // A device pulls the rest only after its part of the broadcast. Pulling sooner would slow the
    // broadcast for all who wait for it, and would finish this device no earlier.
    boolean listens =
        lacking.keySet().stream()
            .anyMatch(page -> coming.containsKey(page) || demand.worthBroadcasting(page, 0));
    boolean undecided =
        !listens
            && lacking.keySet().stream().anyMatch(page -> demand.worthBroadcasting(page, awaited));
    broadcaster.wake();
    long pause =
        undecided
            ? reportsTake(awaited)
            : Math.max(
                SHORTEST_PAUSE.toNanos(),
                Math.round((double) reportsTake(present.size()) / REPORTING));
    Share.Builder share = Share.newBuilder().setPull(!listens && !undecided).setReportAfter(pause);
    return new Reply.Message(Answer.newBuilder().setShare(share).build());
  }

  @Override
  public void left(String device) {
    present.remove(device);
    unheard.remove(device);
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

  /** The share of each page that the device will lack once the coming pieces have passed. */
  private Map<Integer, Double> stillLacking(Offer offer, Lack lack, Map<Integer, Integer> coming) {
    Map<Integer, Double> shares = new LinkedHashMap<>();
    for (int i = 0; i < offer.getPagesCount(); i++) {
      int page = offer.getPages(i);
      if (lack.getPieces(i) > 0) {
        double arriving =
            Math.min(lack.getPieces(i), coming.getOrDefault(page, 0)) * (1 - wlan.broadcastLoss());
        shares.put(page, (lack.getPieces(i) - arriving) / Pieces.count(catalog.size(page)));
      }
    }
    return shares;
  }

  private long reportsTake(int devices) {
    return wlan.up().nanosFor((long) devices * REPORT_BYTES);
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
