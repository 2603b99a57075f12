package org.hoardlab.link.netem;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hoardlab.link.FrameCost;
import org.hoardlab.link.Frames;
import org.hoardlab.link.LinkProfile;

/**
 * The {@code tc} commands of one link on a hop. Each direction has an HTB class with a netem qdisc;
 * a half-duplex link has one class for both directions. Random loss is a separate qdisc on the
 * egress of each end of the hop. That qdisc spares broadcasts, whose loss is drawn for each
 * receiver.
 *
 * @param number distinguishes this link from others on the hop, from 1 to {@link #MAX_NUMBER}
 * @param port the TCP port at the far end, by which filters classify the link's packets
 * @param shared whether the link gets only a varying share of its rates, as in a shared cell
 */
record LinkQueueCommands(
    HopCommands hop, int number, int port, LinkProfile profile, double speed, boolean shared) {
  static final int MAX_NUMBER = 0x3fff;

  private static final int TRACE_HANDLES = 0x8000;
  private static final int FRAME = Frames.FULL + HopCommands.EXTRA_HEADER;

  /** High enough never to be the bottleneck. */
  private static final double UNLIMITED = 2e11;

  enum Direction {
    DOWN,
    UP
  }

  List<String> add() {
    List<String> commands = new ArrayList<>();
    for (Direction direction : queues()) {
      commands.add(addClass(hop.queues(), direction));
      commands.add(netem("add", direction, true, FrameCost.of(profile, 0)));
      if (hasBucket()) {
        commands.add(tokenBucket("add", direction, fullRate(direction)));
      }
    }
    for (Direction direction : Direction.values()) {
      commands.add(tcpFilter(hop.queues(), direction, queueOf(direction)));
      if (profile.packetLoss() > 0) {
        String end = origin(direction);
        commands.add(addClass(end, direction));
        commands.add(
            String.format(
                Locale.ROOT,
                "qdisc add dev %s parent 1:%x handle %2$x: netem loss %.7f%%",
                end,
                id(direction),
                profile.packetLoss() * 100));
        commands.add(tcpFilter(end, direction, direction));
      }
    }
    return commands;
  }

  /** Sends datagrams to that port at the near end through the down queue. */
  String addBroadcasts(int udpPort) {
    return filter("add", hop.queues(), broadcastFilter())
        + String.format(
            Locale.ROOT, " ip_proto udp dst_port %d classid 1:%x", udpPort, id(Direction.DOWN));
  }

  /** Changes the qdiscs in place, so that they keep their backlog. */
  List<String> change(boolean up, FrameCost down) {
    return queues().stream().map(direction -> netem("change", direction, up, down)).toList();
  }

  /**
   * Sets the token bucket's rate, in packets per second of scenario time. The change also lets one
   * packet through at once.
   */
  String setRate(Direction direction, double packetsPerSecond) {
    return tokenBucket("change", direction, packetsPerSecond);
  }

  List<String> remove(boolean withBroadcasts) {
    List<String> commands = new ArrayList<>();
    if (withBroadcasts) {
      commands.add(filter("delete", hop.queues(), broadcastFilter()));
    }
    for (Direction direction : Direction.values()) {
      commands.add(filter("delete", hop.queues(), id(direction)));
      if (profile.packetLoss() > 0) {
        commands.add(filter("delete", origin(direction), id(direction)));
        commands.add(removeClass(origin(direction), direction));
      }
    }
    queues().forEach(direction -> commands.add(removeClass(hop.queues(), direction)));
    return commands;
  }

  /** The handle of that direction's netem queue, and of its loss stage, as {@code tc} prints it. */
  String handle(Direction direction) {
    return Integer.toHexString(id(direction));
  }

  List<Direction> queues() {
    return profile.halfDuplex() ? List.of(Direction.DOWN) : List.of(Direction.values());
  }

  /**
   * netem keeps packets in order under jitter only if it has a rate. So netem gets a very high rate
   * even where a token bucket sets the real rate.
   */
  private String netem(String verb, Direction direction, boolean up, FrameCost down) {
    FrameCost cost =
        direction == Direction.DOWN ? down : new FrameCost(8e9 / profile.up().bitsPerSecond(), 0);
    return String.format(
        Locale.ROOT,
        "qdisc %s dev %s parent 1:%x handle %3$x: netem limit %d delay %dus %dus loss %d%%"
            + " rate %.0fbit %d",
        verb,
        hop.queues(),
        id(direction),
        profile.packetLimit(),
        micros(profile.delay()),
        micros(profile.jitter()),
        up ? 0 : 100,
        hasBucket() ? UNLIMITED : 8e9 / cost.nanosPerByte() * speed,
        Math.round(cost.nanosPerFrame() / cost.nanosPerByte()) - HopCommands.EXTRA_HEADER);
  }

  /**
   * The token bucket that replays a trace or holds a link to its share. Unlike a change of netem's
   * rate, a change of the bucket's rate also applies to the packets that are already waiting.
   */
  private String tokenBucket(String verb, Direction direction, double packetsPerSecond) {
    return String.format(
        Locale.ROOT,
        "qdisc %s dev %s parent %x:1 handle %x: tbf rate %.0fbit burst %d limit %d",
        verb,
        hop.queues(),
        id(direction),
        TRACE_HANDLES + id(direction),
        Math.max(FRAME / 8.0, packetsPerSecond * speed * FRAME * 8),
        FRAME + FRAME / 10,
        Math.min(Integer.MAX_VALUE, (long) profile.packetLimit() * FRAME));
  }

  private String addClass(String device, Direction direction) {
    return String.format(
        Locale.ROOT,
        "class add dev %s parent 1: classid 1:%x htb rate %.0fbit burst 100m cburst 100m quantum %d",
        device,
        id(direction),
        UNLIMITED,
        FRAME);
  }

  private String removeClass(String device, Direction direction) {
    return String.format(Locale.ROOT, "class delete dev %s classid 1:%x", device, id(direction));
  }

  private String tcpFilter(String device, Direction direction, Direction queue) {
    return filter("add", device, id(direction))
        + String.format(
            Locale.ROOT,
            " ip_proto tcp %s_ip %s %1$s_port %d classid 1:%x",
            direction == Direction.UP ? "dst" : "src",
            hop.farAddress(),
            port,
            id(queue));
  }

  private static String filter(String verb, String device, int handle) {
    return String.format(
        Locale.ROOT,
        "filter %s dev %s parent 1: protocol ipv6 prio 1 handle %d flower",
        verb,
        device,
        handle);
  }

  private int id(Direction direction) {
    return 2 * number + (direction == Direction.UP ? 1 : 0);
  }

  private int broadcastFilter() {
    return 2 * (MAX_NUMBER + 1) + number;
  }

  private Direction queueOf(Direction direction) {
    return profile.halfDuplex() ? Direction.DOWN : direction;
  }

  String origin(Direction direction) {
    return direction == Direction.UP ? hop.near() : hop.far();
  }

  private boolean hasBucket() {
    return shared || profile.traces().isPresent();
  }

  /** The link's full rate, in packets per second. */
  double fullRate(Direction direction) {
    return (direction == Direction.UP ? profile.up() : profile.down()).bitsPerSecond()
        / 8
        / Frames.FULL;
  }

  private long micros(Duration scenarioTime) {
    return Math.round(scenarioTime.toNanos() / speed / 1_000);
  }
}
