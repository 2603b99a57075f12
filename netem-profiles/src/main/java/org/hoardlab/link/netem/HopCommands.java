package org.hoardlab.link.netem;

import java.util.ArrayList;
import java.util.List;

/**
 * The interfaces of a hop, and the commands that make them.
 *
 * <p>The two ends of a veth pair, near and far, have link-local IPv6 addresses. Such addresses are
 * bound to their interface, so packets between them really cross the pair although both ends are in
 * one namespace, and no address or route of the host is touched. Packets that arrive at either end
 * are redirected through an IFB device, which holds the links' qdiscs.
 *
 * @param id distinguishes this hop from others in the namespace
 */
record HopCommands(int id) {
  /**
   * The bytes by which an IPv6 header exceeds an IPv4 header. The MTU is raised by this much, and
   * netem's rate does not count these bytes.
   */
  static final int EXTRA_HEADER = 20;

  /** A word in the output of the {@link #marker} command. */
  static final String MARKER = "mirred";

  String near() {
    return "hl%08xn".formatted(id);
  }

  String far() {
    return "hl%08xf".formatted(id);
  }

  String queues() {
    return "hl%08xq".formatted(id);
  }

  String nearAddress() {
    return address(1);
  }

  String farAddress() {
    return address(2);
  }

  /** Commands for {@code ip}. {@code gso_max_segs 1} turns segmentation offload off. */
  List<String> interfaces(RunLabel label) {
    String options = " mtu " + (1_500 + EXTRA_HEADER) + " gso_max_segs 1";
    List<String> commands = new ArrayList<>();
    commands.add("link add " + queues() + options + " txqueuelen 1000 type ifb");
    commands.add("link set " + queues() + " alias " + label + " addrgenmode none");
    commands.add("link set " + queues() + " up");
    commands.add(
        "link add %s address %s%s type veth peer name %s address %s%s"
            .formatted(near(), mac(1), options, far(), mac(2), options));
    for (String end : List.of(near(), far())) {
      commands.add("link set " + end + " alias " + label + " addrgenmode none");
      commands.add("link set " + end + " up");
    }
    commands.addAll(addresses(near(), 1, 2));
    commands.addAll(addresses(far(), 2, 1));
    return commands;
  }

  /**
   * The route sets TCP's congestion control and initial window. Its locked metrics keep Linux from
   * reusing values measured on one link for connections on another link.
   */
  private List<String> addresses(String end, int own, int peer) {
    return List.of(
        "address add %s/64 dev %s nodad noprefixroute".formatted(address(own), end),
        "neighbour add %s lladdr %s dev %s nud permanent".formatted(address(peer), mac(peer), end),
        "route add %s/128 dev %s congctl cubic initcwnd 10".formatted(address(peer), end)
            + " rtt lock 0 rttvar lock 0 ssthresh lock 0 reordering lock 3");
  }

  /**
   * Commands for {@code tc}. A copy of each packet goes to the IFB device and the original is
   * dropped, so that, as on a real path, a queued packet does not count against its socket's send
   * buffer.
   */
  List<String> roots() {
    List<String> commands = new ArrayList<>();
    commands.add("qdisc add dev " + queues() + " root handle 1: htb");
    for (String end : List.of(near(), far())) {
      commands.add("qdisc add dev " + end + " root handle 1: htb direct_qlen 1000");
      commands.add("qdisc add dev " + end + " ingress");
      commands.add(
          "filter add dev %s ingress protocol ipv6 prio 1 u32 match u32 0 0".formatted(end)
              + " action mirred egress redirect dev %s pipe action drop".formatted(queues()));
    }
    return commands;
  }

  /** A {@code tc} command whose output shows that all earlier commands have completed. */
  String marker() {
    return "filter show dev " + near() + " ingress";
  }

  private String address(int end) {
    return "fe80::%x:%x:%x".formatted(id >>> 16, id & 0xffff, end);
  }

  private static String mac(int end) {
    return "02:00:00:00:00:0" + end;
  }
}
