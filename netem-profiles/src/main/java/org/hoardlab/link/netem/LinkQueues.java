package org.hoardlab.link.netem;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.hoardlab.link.FrameCost;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.Traffic;
import org.hoardlab.link.netem.LinkQueueCommands.Direction;

/** The qdiscs of one link on a {@link Hop}. After {@link #remove}, changes are ignored. */
public final class LinkQueues {
  /** A regular expression is used because older versions of tc mix plain text into their JSON. */
  private static final Pattern COUNTERS =
      Pattern.compile(
          "\"kind\":\"netem\",\"handle\":\"(\\w+):\".*?"
              + "\"bytes\":(\\d+),\"packets\":(\\d+),\"drops\":(\\d+)",
          Pattern.DOTALL);

  private final Hop hop;
  private final LinkQueueCommands layout;
  private final Map<Direction, Long> stepEnds = new EnumMap<>(Direction.class);
  private final Map<Direction, Double> shares = new EnumMap<>(Direction.class);
  private volatile FrameCost cost;
  private volatile FrameCost wantedCost;
  private boolean up = true;
  private boolean broadcasts;
  private boolean removed;

  LinkQueues(Hop hop, LinkQueueCommands layout) {
    this.hop = hop;
    this.layout = layout;
    cost = FrameCost.of(layout.profile(), 0);
    wantedCost = cost;
  }

  public synchronized void setUp(boolean up) throws IOException {
    this.up = up;
    run(layout.change(up, cost));
  }

  /** The airtime that a frame entering the downlink queue now costs. */
  public FrameCost cost() {
    return cost;
  }

  /** Notes the cost for {@link #setWantedCost}, without waiting for {@code tc}. */
  public void wantCost(FrameCost wanted) {
    wantedCost = wanted;
  }

  /**
   * Applies the cost last given to {@link #wantCost}. Frames already in the queue keep their old
   * cost.
   */
  public synchronized void setWantedCost() throws IOException {
    FrameCost wanted = wantedCost;
    if (!wanted.equals(cost)) {
      run(layout.change(up, wanted));
      cost = wanted;
    }
  }

  /**
   * Gives one direction that share of its rate. On a link with a trace, the share applies from the
   * next step.
   */
  public synchronized void setShare(boolean upward, double share) throws IOException {
    Direction direction = upward ? Direction.UP : Direction.DOWN;
    shares.put(direction, share);
    if (layout.profile().traces().isEmpty()) {
      run(List.of(layout.setRate(direction, share * layout.fullRate(direction))));
    }
  }

  /** Lets datagrams to that UDP port at the near end share the down queue. */
  public synchronized void addBroadcasts(int port) throws IOException {
    run(List.of(layout.addBroadcasts(port)));
    broadcasts = true;
  }

  /**
   * Sets the rates that the traces have at that scenario time, if they are not set yet.
   *
   * @return whether any rate was changed; the kernel acts on a change only at the hop's next packet
   */
  public synchronized boolean followTraces(long now) throws IOException {
    LinkProfile.Traces traces = layout.profile().traces().orElseThrow();
    List<String> commands = new ArrayList<>();
    for (Direction direction : Direction.values()) {
      long ended = stepEnds.getOrDefault(direction, 0L);
      if (ended <= now) {
        TraceStep step =
            TraceStep.after(direction == Direction.UP ? traces.up() : traces.down(), ended, now);
        stepEnds.put(direction, step.end());
        commands.add(
            layout.setRate(
                direction, step.share(shares.getOrDefault(direction, 1.0)).rateAfterFirst(now)));
      }
    }
    run(commands);
    return !commands.isEmpty();
  }

  /** The counters of {@code tc -s}, with headers counted as those of IPv4. */
  public synchronized Traffic traffic() throws IOException {
    Traffic queued = counters(layout.hop().queues(), layout.queues());
    long lost = 0;
    if (layout.profile().packetLoss() > 0) {
      for (Direction direction : Direction.values()) {
        lost += counters(layout.origin(direction), List.of(direction)).dropped();
      }
    }
    return new Traffic(queued.bytes(), queued.packets(), lost, queued.dropped());
  }

  /** For how many nanoseconds of scenario time the down queue has been sending. */
  public synchronized long airtime() throws IOException {
    Traffic down = counters(layout.hop().queues(), List.of(Direction.DOWN));
    return layout.profile().down().nanosFor(down.bytes());
  }

  public synchronized void remove() throws IOException {
    if (!removed) {
      run(layout.remove(broadcasts));
      removed = true;
      hop.release(layout.number());
    }
  }

  private void run(List<String> commands) throws IOException {
    if (!removed && !commands.isEmpty()) {
      hop.run(commands);
    }
  }

  private Traffic counters(String device, List<Direction> directions) throws IOException {
    if (removed) {
      throw new IOException("the link is closed, and its counters are gone");
    }
    List<String> handles = directions.stream().map(layout::handle).toList();
    List<Traffic> queues =
        COUNTERS
            .matcher(String.join("\n", hop.run(List.of("qdisc show dev " + device))))
            .results()
            .filter(found -> handles.contains(found.group(1)))
            .map(LinkQueues::parse)
            .toList();
    if (queues.size() != handles.size()) {
      throw new IOException(
          "'tc -json -statistics qdisc show' gave no counters for the link's queues");
    }
    return queues.stream().reduce(Traffic.NONE, Traffic::plus);
  }

  private static Traffic parse(MatchResult counters) {
    long packets = Long.parseLong(counters.group(3));
    long bytes = Long.parseLong(counters.group(2)) - packets * HopCommands.EXTRA_HEADER;
    return new Traffic(bytes, packets, 0, Long.parseLong(counters.group(4)));
  }
}
