package org.hoardlab.programs.linux;

import static org.hoardlab.programs.linux.Libc.C;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hoardlab.programs.packet.Subnet;

/** The kernel's network stack for one emulated host: a namespace with loopback and TUN devices. */
public final class NetworkStack implements Closeable {
  /**
   * The kernel drops silently what does not fit into a TUN device's queue, by default 500 packets.
   */
  private static final int QUEUE = 10_000;

  /** The column of /proc/net/dev that counts the packets dropped on sending. */
  private static final int TX_DROP = 12;

  private final String congestion;
  private final Namespace namespace;
  private final Netlink netlink;
  private final List<Tun> tuns = new ArrayList<>();

  /** Makes a stack whose TCP uses that congestion control on every route. */
  public NetworkStack(String congestion) throws IOException {
    this.congestion = congestion;
    namespace = new Namespace(Namespace.Kind.NET, NetworkStack::allowUnprivilegedSockets);
    netlink = namespace.call(Netlink::new);
    netlink.bringUp(Netlink.LOOPBACK, QUEUE);
  }

  public Namespace namespace() {
    return namespace;
  }

  public Tun addTun(String name) throws IOException {
    Tun tun = namespace.call(() -> new Tun(name));
    tuns.add(tun);
    netlink.bringUp(tun.index, QUEUE);
    return tun;
  }

  /**
   * Assigns the address to the TUN device, and adds a route to the subnet with that source address.
   * The route with the lowest metric wins.
   */
  public void connect(Tun tun, int address, Subnet to, int metric) throws IOException {
    netlink.addAddress(tun.index, address);
    netlink.addRoute(to, tun.index, address, metric, congestion);
  }

  /** Removes the route. The address stays, so that its connections time out and are not reset. */
  public void disconnect(Tun tun, Subnet to) throws IOException {
    netlink.removeRoute(to, tun.index);
  }

  /** Makes every address outside the subnet local to this stack. */
  public void ownAllBut(Subnet others) throws IOException {
    for (Subnet subnet : others.complement()) {
      netlink.addLocalRoute(subnet);
    }
  }

  /** The packets that the kernel dropped at its TUN devices, independently of the link model. */
  public long drops() throws IOException {
    return tuns.stream().mapToLong(Tun::refused).sum()
        + namespace.call(() -> table("dev")).stream()
            .filter(row -> tuns.stream().anyMatch(tun -> row.get(0).equals(tun.name + ":")))
            .mapToLong(row -> Long.parseLong(row.get(TX_DROP)))
            .sum();
  }

  @Override
  public void close() throws IOException {
    try (namespace;
        netlink) {
      for (Tun tun : tuns) {
        tun.close();
      }
    }
  }

  /**
   * The words of each line of a file in the calling thread's /proc/net. A missing file, as without
   * IPv6, gives no lines.
   */
  static List<List<String>> table(String name) throws IOException {
    Path file = Path.of("/proc/thread-self/net", name);
    return (Files.exists(file) ? Files.readAllLines(file) : List.<String>of())
        .stream().map(line -> List.of(line.strip().split("\\s+"))).toList();
  }

  /** Lets a user without root ping, and listen on ports such as 80. */
  private static boolean allowUnprivilegedSockets() {
    Path settings = Path.of("/proc/sys/net/ipv4");
    try {
      Files.writeString(settings.resolve("ping_group_range"), C.getgid() + " " + C.getgid());
      Files.writeString(settings.resolve("ip_unprivileged_port_start"), "0");
      return true;
    } catch (IOException readOnlyInAContainer) {
      return false;
    }
  }
}
