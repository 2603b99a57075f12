package org.hoardlab.link.netem;

import java.util.ArrayList;
import java.util.List;

/**
 * The interfaces of a hop, and the commands that make them.
 *
 * <p>The two ends of a veth pair, near and far, have link-local IPv6 addresses. Those are bound to
 * their interface, so packets between them really cross the pair although both ends are in one
 * namespace, and no address or route of the host is touched. What arrives at either end takes a
 * detour through an IFB device, where the links' queues are.
 *
 * @param id tells this hop from others in the namespace
 */
record HopCommands(int id) {
  /** What IPv6 adds to the headers of IPv4. The MTU makes room for it, and netem leaves it out. */
  static final int EXTRA_HEADER = 20;

  /** What {@link #marker} prints. */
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

  /** Commands for {@code ip}. One segment per packet is what turns segmentation offload off. */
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
   * The route fixes TCP's settings. Its locks keep Linux from reusing what it measured on one link
   * for connections on another.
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
   * dropped, so that a queued packet does not count against its socket's send buffer, as it would
   * not on a real path.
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

  /** A command for {@code tc} whose answer shows that those before it are done. */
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
