package org.hoardlab.link.shaper;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.hoardlab.link.BackgroundLoad;
import org.hoardlab.link.CellLoad;
import org.hoardlab.link.Frames;
import org.hoardlab.time.Clock;
import org.hoardlab.units.Rate;
import org.jspecify.annotations.Nullable;

/**
 * Makes netem links share the time of cells. No qdisc shares time among links of different rates,
 * so a controller holds each link to a share of its own rate. Backlogged links get equal parts of
 * the time that the background load and the other links leave. Only the loop's thread may use this
 * class.
 */
final class NetemCells {
  private static final long TICK = Duration.ofMillis(20).toNanos();

  /** The nanoseconds over which a link's use is averaged. */
  private static final double MEMORY = 100e6;

  /**
   * A link that uses this much of its share counts as backlogged, until the link has no bytes in
   * flight.
   */
  private static final double BACKLOGGED = 0.6;

  /** A smaller change is not worth a call of {@code tc}. */
  private static final double WORTH_SETTING = 0.05;

  /** One direction of a cell, with the lanes that have bytes in flight. */
  private record Channel(CellLoad load, boolean upward, Set<Lane> active) {}

  private final Clock clock;
  private final Map<String, CellLoad> loads = new LinkedHashMap<>();
  private final Map<Map.Entry<String, Boolean>, Channel> channels = new HashMap<>();
  private boolean ticking;

  NetemCells(Map<String, BackgroundLoad> backgrounds, Clock clock) {
    this.clock = clock;
    backgrounds.forEach((name, background) -> loads.put(name, new CellLoad(background)));
  }

  Map<String, List<CellLoad.Interval>> use() {
    Map<String, List<CellLoad.Interval>> use = new LinkedHashMap<>();
    loads.forEach((name, load) -> use.put(name, load.intervals(clock.now())));
    return use;
  }

  /** One direction of a device's link. */
  final class Lane {
    private final boolean upward;
    private final Rate alone;
    private final DoubleConsumer setShare;
    private @Nullable Channel channel;
    private long underWay;
    private double share = 1;
    private boolean backlogged;

    /** The lane's recent share of the cell's time, as of its last delivery. */
    private double use;

    private long usedAt;

    Lane(boolean upward, Rate alone, DoubleConsumer setShare) {
      this.upward = upward;
      this.alone = alone;
      this.setShare = setShare;
    }

    void handOver(String cell) {
      if (channel != null) {
        channel.active.remove(this);
      }
      channel =
          channels.computeIfAbsent(
              Map.entry(cell, upward),
              unused -> new Channel(requireNonNull(loads.get(cell)), upward, new HashSet<>()));
      addUnderWay(0);
    }

    /**
     * Adds to the count of bytes in flight. The count is negative for bytes that have left the
     * link.
     */
    void addUnderWay(long bytes) {
      underWay += bytes;
      if (channel == null) {
        return;
      }
      if (underWay <= 0) {
        backlogged = false;
        channel.active.remove(this);
      } else if (channel.active.add(this)) {
        divide(channel);
        tickLater();
      }
    }

    void delivered(int bytes) {
      long frames = Frames.onTheWire(bytes);
      double airtime = (double) alone.nanosFor(frames);
      use = use() + airtime / MEMORY;
      usedAt = clock.now();
      if (channel != null) {
        CellLoad.Tally tally = channel.load.tally(upward, usedAt);
        tally.bytes += frames;
        tally.busy += airtime;
      }
    }

    private double use() {
      return use * Math.exp((double) (usedAt - clock.now()) / MEMORY);
    }
  }

  private void tickLater() {
    if (!ticking) {
      ticking = true;
      clock.at(
          clock.now() + TICK,
          () -> {
            ticking = false;
            channels.values().stream()
                .filter(channel -> !channel.active.isEmpty())
                .forEach(
                    channel -> {
                      divide(channel);
                      tickLater();
                    });
          });
    }
  }

  private void divide(Channel channel) {
    double free = 1 - channel.load.background().at(clock.now());
    double left = free;
    int backlogged = 0;
    for (Lane lane : channel.active) {
      lane.backlogged |= lane.use() >= BACKLOGGED * lane.share;
      backlogged += lane.backlogged ? 1 : 0;
      left -= lane.backlogged ? 0 : lane.use();
    }
    double equal = free / channel.active.size();
    double share =
        channel.active.size() == 1 ? free : Math.max(equal, left / Math.max(1, backlogged));
    for (Lane lane : channel.active) {
      if (share != lane.share
          && (share == equal || Math.abs(share / lane.share - 1) > WORTH_SETTING)) {
        lane.share = share;
        lane.setShare.accept(share);
      }
    }
  }
}
