package org.hoardlab.delivery.methods;

import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hoardlab.delivery.Broadcaster;
import org.hoardlab.delivery.Redundancy;
import org.hoardlab.delivery.StationContext;
import org.hoardlab.delivery.StationHalf;
import org.hoardlab.hoarding.broadcast.Demand;
import org.hoardlab.link.Frames;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Pieces;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.radio.Call;
import org.hoardlab.protocol.radio.Instruction;
import org.hoardlab.protocol.radio.Lack;
import org.hoardlab.protocol.radio.Offer;
import org.hoardlab.time.Clock;

/** Broadcasts what enough devices lack, and leaves the rest to a {@link TurnsStation}. */
final class HybridStation implements StationHalf {
  /** The share of the airtime that listeners' reports may take. */
  private static final double REPORTING = 0.02;

  /** About what a report and its answer come to, with heads and acknowledgements. */
  private static final int REPORT_BYTES = 1_000;

  private static final int REPORT_FRAMES = 4;

  private static final Duration SHORTEST_PAUSE = Duration.ofMillis(500);

  /** About what a datagram has besides its piece. */
  private static final int PIECE_HEADERS = Pieces.FRAMING + 14;

  private final Clock clock;
  private final Catalog catalog;
  private final LinkProfile wlan;
  private final TurnsStation turns;

  /** The devices that still want pages, and those of them that have not reported yet. */
  private final Set<String> present = new HashSet<>();

  private final Set<String> unheard = new HashSet<>();

  /** The demand model gets no loss rate, because the erasure code turns loss into airtime. */
  private final Demand demand = new Demand(new Airtime(), 0);

  private final Broadcaster broadcaster;

  /**
   * The airtime of a byte for a device in the fastest mode, and the time that a full piece takes in
   * a broadcast.
   */
  private final double unicastByte;

  private final double broadcastPiece;

  HybridStation(StationContext station) {
    clock = station.clock();
    catalog = station.catalog();
    wlan = station.wlan();
    turns = new TurnsStation(station);
    broadcaster = Broadcaster.coded(catalog, station.transmitter(), this::nextBatch);
    unicastByte = byteNanos(0);
    broadcastPiece =
        (double) wlan.broadcastSpacingNanos(Pieces.SIZE + PIECE_HEADERS)
            / (1 - wlan.broadcastLoss());
  }

  @Override
  public void came(String device) {
    unheard.add(device);
    present.add(device);
  }

  @Override
  public Offer offered(String device, Offer offer) {
    came(device);
    demand.report(device, Map.of());
    return turns.offered(device, offer);
  }

  @Override
  public Reply answer(Call call) {
    String device = call.getDevice();
    if (ReportsCompletion.isComplete(call)) {
      left(device);
      return Reply.acknowledged();
    }
    Optional<Offer> offer = turns.offerOf(call);
    if (offer.isEmpty()) {
      return new Reply.Refusal();
    }
    // After a device's first report, the station holds back its pull until the devices that arrived
    // with it have reported, since they may lack the same pages. They are assumed to have this
    // device's rate.
    int awaited = unheard.remove(device) ? unheard.size() : 0;
    double slowness = byteNanos(call.getLack().getMode()) / unicastByte;
    Map<Integer, Integer> coming = broadcaster.coming(call.getLack().getHeard());
    Map<Integer, Double> lacking =
        call.getLack().getBeyondBroadcasts()
            ? Map.of()
            : stillLacking(offer.get(), call.getLack(), coming, slowness);
    demand.report(device, lacking);
    // A device pulls the rest only after its part of the broadcast. Pulling sooner would slow the
    // broadcast for all who wait for it, and would finish this device no earlier.
    boolean listens =
        lacking.keySet().stream()
            .anyMatch(page -> coming.containsKey(page) || demand.worthBroadcasting(page, 0));
    boolean undecided =
        !listens
            && lacking.keySet().stream()
                .anyMatch(
                    page -> demand.worthBroadcasting(page, (int) Math.round(awaited * slowness)));
    broadcaster.wake();
    if (!listens && !undecided) {
      return turns.answer(call);
    }
    turns.skip(device);
    // Each awaited device must still fetch its list and send a report.
    long pause =
        undecided
            ? 2 * reportsTake(awaited)
            : Math.max(
                SHORTEST_PAUSE.toNanos(),
                Math.round((double) reportsTake(present.size()) / REPORTING));
    return TurnsStation.reply(
        Instruction.newBuilder()
            .setListenUntil(clock.now() + wlan.roundTrip().toNanos() + pause)
            .build());
  }

  @Override
  public void servedPage(long bytes) {
    turns.servedPage(bytes);
  }

  @Override
  public void left(String device) {
    present.remove(device);
    unheard.remove(device);
    turns.left(device);
    demand.report(device, Map.of());
    if (present.isEmpty()) {
      broadcaster.clear();
    }
  }

  @Override
  public void stop() {
    broadcaster.stop();
  }

  /** Listeners pull what they cannot repair, which also costs them a report. */
  private Broadcaster.Batch nextBatch() {
    Demand.Batch batch = demand.takeAlike(Pieces.BLOCK * broadcastPiece);
    return new Broadcaster.Batch(
        batch.pages(),
        pieces ->
            Redundancy.cheapest(
                pieces, wlan.broadcastLoss(), missed -> batch.gain() * (missed + 1)));
  }

  /**
   * The share of each page that the device will still lack after the scheduled pieces, weighted by
   * the device's unicast airtime per byte.
   */
  private Map<Integer, Double> stillLacking(
      Offer offer, Lack lack, Map<Integer, Integer> coming, double slowness) {
    Map<Integer, Double> shares = new LinkedHashMap<>();
    int[] pieces = Lacks.pieces(lack, offer, catalog);
    for (int i = 0; i < offer.getPagesCount(); i++) {
      int page = offer.getPages(i);
      if (pieces[i] > 0) {
        int left = Math.max(0, pieces[i] - coming.getOrDefault(page, 0));
        shares.put(page, slowness * left / Pieces.count(catalog.size(page)));
      }
    }
    return shares;
  }

  private double byteNanos(int mode) {
    return (double) wlan.downloadNanos(Frames.SEGMENT, mode) / Frames.SEGMENT;
  }

  private long reportsTake(int devices) {
    return devices
        * (Math.round(unicastByte * REPORT_BYTES) + REPORT_FRAMES * wlan.overheadNanos());
  }

  /** In nanoseconds. */
  private final class Airtime implements Demand.Airtime {
    @Override
    public double unicast(int page) {
      return unicastByte * (double) catalog.size(page);
    }

    @Override
    public double broadcast(int page) {
      long size = catalog.size(page);
      long fullPieces = size / Pieces.SIZE;
      return (double) fullPieces * broadcastPiece
          + (double) wlan.broadcastSpacingNanos((int) (size % Pieces.SIZE) + PIECE_HEADERS);
    }

    /**
     * The margin at which the mean hoard time is least. A broadcast delays all N devices, and a
     * download by turns on average (N + 1) / 2 of them.
     */
    @Override
    public double margin() {
      int devices = Math.max(1, present.size());
      return 2.0 * devices / (devices + 1);
    }
  }
}
