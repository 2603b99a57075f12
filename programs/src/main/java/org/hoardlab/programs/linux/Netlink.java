package org.hoardlab.programs.linux;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.hoardlab.programs.linux.Libc.C;

import com.sun.jna.LastErrorException;
import com.sun.jna.NativeLong;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.hoardlab.programs.packet.Subnet;

/** Sets up interfaces, addresses and routes, as rtnetlink(7) describes. Addresses are IPv4. */
final class Netlink implements Closeable {
  private static final int AF_NETLINK = 16;
  private static final int HEADER_BYTES = 16;

  private static final int RTM_NEWLINK = 16;
  private static final int RTM_NEWADDR = 20;
  private static final int RTM_NEWROUTE = 24;
  private static final int RTM_DELROUTE = 25;
  private static final int NLM_F_REQUEST_ACK = 0x5;
  private static final int NLM_F_CREATE_REPLACE = 0x500;

  private static final int IFF_UP = 1;
  private static final int IFLA_TXQLEN = 13;
  private static final int IFLA_AF_SPEC = 26;
  private static final int IFLA_INET_CONF = 1;
  private static final int IPV4_DEVCONF_RP_FILTER = 8;
  private static final int RP_FILTER_LOOSE = 2;
  private static final int IFA_LOCAL = 2;

  private static final int RTA_DST = 1;
  private static final int RTA_OIF = 4;
  private static final int RTA_PRIORITY = 6;
  private static final int RTA_PREFSRC = 7;
  private static final int RTA_METRICS = 8;
  private static final int RTAX_CC_ALGO = 16;
  private static final int RT_TABLE_LOCAL = 255;
  private static final int RT_TABLE_MAIN = 254;
  private static final int RTPROT_BOOT = 3;
  private static final int RT_SCOPE_LINK = 253;
  private static final int RT_SCOPE_HOST = 254;
  private static final int RTN_UNICAST = 1;
  private static final int RTN_LOCAL = 2;

  static final int LOOPBACK = 1;

  private final int socket = C.socket(AF_NETLINK, Libc.SOCK_RAW | Libc.O_CLOEXEC, 0);

  /**
   * Brings an interface up with loose reverse-path filtering, which accepts packets whose replies
   * would leave by another interface.
   */
  void bringUp(int index, int queue) throws IOException {
    byte[] looseFilter = attribute(IPV4_DEVCONF_RP_FILTER, number(RP_FILTER_LOOSE));
    request(
        "bring an interface up",
        RTM_NEWLINK,
        0,
        number(0),
        number(index),
        number(IFF_UP),
        number(IFF_UP),
        attribute(IFLA_TXQLEN, number(queue)),
        attribute(IFLA_AF_SPEC, attribute(Libc.AF_INET, attribute(IFLA_INET_CONF, looseFilter))));
  }

  void addAddress(int index, int address) throws IOException {
    request(
        "give an interface its address",
        RTM_NEWADDR,
        NLM_F_CREATE_REPLACE,
        octets(Libc.AF_INET, 32, 0, 0),
        number(index),
        attribute(IFA_LOCAL, address(address)));
  }

  /** Adds a route, or replaces the one with the same destination and metric. */
  void addRoute(Subnet to, int index, int source, int metric, String congestion)
      throws IOException {
    request(
        "use the congestion control '"
            + congestion
            + "' (for links.congestion, modprobe tcp_"
            + congestion
            + ", or take cubic or reno)",
        RTM_NEWROUTE,
        NLM_F_CREATE_REPLACE,
        route(to, index, RT_TABLE_MAIN, RT_SCOPE_LINK, RTN_UNICAST),
        attribute(RTA_PRIORITY, number(metric)),
        attribute(RTA_PREFSRC, address(source)),
        attribute(RTA_METRICS, attribute(RTAX_CC_ALGO, (congestion + '\0').getBytes(US_ASCII))));
  }

  void removeRoute(Subnet to, int index) throws IOException {
    request(
        "remove a route",
        RTM_DELROUTE,
        0,
        route(to, index, RT_TABLE_MAIN, RT_SCOPE_LINK, RTN_UNICAST));
  }

  /** Makes every address of the subnet this host's own. */
  void addLocalRoute(Subnet to) throws IOException {
    request(
        "add a local route",
        RTM_NEWROUTE,
        NLM_F_CREATE_REPLACE,
        route(to, LOOPBACK, RT_TABLE_LOCAL, RT_SCOPE_HOST, RTN_LOCAL));
  }

  @Override
  public void close() {
    C.close(socket);
  }

  private synchronized void request(String action, int type, int flags, byte[]... parts)
      throws IOException {
    byte[] body = join(parts);
    byte[] message = new byte[HEADER_BYTES + body.length];
    ByteBuffer header = ByteBuffer.wrap(message).order(ByteOrder.nativeOrder());
    header
        .putInt(message.length)
        .putShort((short) type)
        .putShort((short) (flags | NLM_F_REQUEST_ACK));
    header.put(HEADER_BYTES, body);
    byte[] reply = new byte[1_024];
    try {
      C.send(socket, message, new NativeLong(message.length), 0);
      C.recv(socket, reply, new NativeLong(reply.length), 0);
    } catch (LastErrorException e) {
      throw Libc.failure(action, e);
    }
    int error = -ByteBuffer.wrap(reply).order(ByteOrder.nativeOrder()).getInt(HEADER_BYTES);
    if (error != 0) {
      throw Libc.failure(action, new LastErrorException(error));
    }
  }

  private static byte[] route(Subnet to, int index, int table, int scope, int type) {
    return join(
        octets(Libc.AF_INET, to.prefix(), 0, 0, table, RTPROT_BOOT, scope, type),
        number(0),
        attribute(RTA_DST, address(to.address())),
        attribute(RTA_OIF, number(index)));
  }

  private static byte[] attribute(int type, byte[] value) {
    int length = 4 + value.length;
    return buffer((length + 3) & ~3)
        .putShort((short) length)
        .putShort((short) type)
        .put(value)
        .array();
  }

  private static byte[] number(int value) {
    return buffer(4).putInt(value).array();
  }

  private static byte[] address(int value) {
    return ByteBuffer.allocate(4).putInt(value).array();
  }

  private static byte[] octets(int... values) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Arrays.stream(values).forEach(bytes::write);
    return bytes.toByteArray();
  }

  private static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
  }
}
