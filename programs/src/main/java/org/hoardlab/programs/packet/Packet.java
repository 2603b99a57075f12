package org.hoardlab.programs.packet;

import java.nio.ByteBuffer;
import java.util.Optional;

/** An IPv4 packet. */
public final class Packet {
  public static final int ICMP = 1;
  public static final int TCP = 6;
  public static final int UDP = 17;

  private static final int IP_HEADER = 20;
  private static final int TCP_HEADER = 20;

  /** The length of a UDP header, and also of an ICMP header. */
  private static final int UDP_HEADER = 8;

  private static final int FIN = 0x01;
  private static final int SYN = 0x02;
  private static final int RST = 0x04;
  private static final int ACK = 0x10;
  private static final int ECHO_REPLY = 0;
  private static final int ECHO_REQUEST = 8;

  private final byte[] bytes;

  private Packet(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Copies the buffer's remaining bytes, unless they are not an IPv4 packet. */
  public static Optional<Packet> parse(ByteBuffer buffer) {
    Packet packet = new Packet(new byte[buffer.remaining()]);
    buffer.get(packet.bytes);
    return packet.length() >= IP_HEADER && packet.octet(0) >> 4 == 4
        ? Optional.of(packet)
        : Optional.empty();
  }

  public ByteBuffer buffer() {
    return ByteBuffer.wrap(bytes);
  }

  public int length() {
    return bytes.length;
  }

  public int protocol() {
    return octet(9);
  }

  public int source() {
    return word(12) << 16 | word(14);
  }

  public int destination() {
    return word(16) << 16 | word(18);
  }

  /** Whether the packet continues a fragmented datagram, and so has no transport header. */
  public boolean isLaterFragment() {
    return (word(6) & 0x1fff) != 0;
  }

  /** For an ICMP echo, the identifier stands in for the requester's port. */
  public int sourcePort() {
    return hasPorts() ? word(transport()) : isIcmp(ECHO_REQUEST) ? word(transport() + 4) : 0;
  }

  public int destinationPort() {
    return hasPorts() ? word(transport() + 2) : isIcmp(ECHO_REPLY) ? word(transport() + 4) : 0;
  }

  /** The bytes that follow the transport header. */
  public int payload() {
    int header = 0;
    if (!isLaterFragment()) {
      header =
          switch (protocol()) {
            case TCP -> (octet(transport() + 12) >> 4) * 4;
            case UDP, ICMP -> UDP_HEADER;
            default -> 0;
          };
    }
    return Math.max(0, length() - transport() - header);
  }

  /** Whether the packet carries anything but TCP's handshakes and acknowledgements. */
  public boolean isData() {
    return protocol() != TCP || payload() > 0;
  }

  public boolean opensConnection() {
    return (tcpFlags() & (SYN | ACK)) == SYN;
  }

  public boolean closesConnection() {
    return (tcpFlags() & (FIN | RST)) != 0;
  }

  public boolean isEchoRequest() {
    return isIcmp(ECHO_REQUEST);
  }

  /**
   * The reset with which a host answers this SYN if nothing listens (RFC 9293, section 3.10.7.1).
   */
  public Packet refusal() {
    int sequence = (word(transport() + 4) << 16) | word(transport() + 6);
    ByteBuffer reset = ByteBuffer.allocate(IP_HEADER + TCP_HEADER);
    reset.putShort((short) 0x4500).putShort((short) reset.capacity()).putInt(0);
    reset.put((byte) 64).put((byte) TCP).putShort((short) 0).putInt(destination()).putInt(source());
    reset.putShort((short) destinationPort()).putShort((short) sourcePort());
    reset
        .putInt(0)
        .putInt(sequence + 1)
        .put((byte) ((TCP_HEADER / 4) << 4))
        .put((byte) (RST | ACK));
    Packet packet = new Packet(reset.array());
    reset.putShort(10, packet.checksum(0, IP_HEADER, 0));
    // TCP's pseudo-header consists of the two addresses, which directly precede the TCP header, and
    // the protocol and length.
    reset.putShort(IP_HEADER + 16, packet.checksum(12, packet.length(), TCP + TCP_HEADER));
    return packet;
  }

  private short checksum(int from, int to, int initial) {
    int sum = initial;
    for (int at = from; at < to; at += 2) {
      sum += word(at);
      sum = (sum & 0xffff) + (sum >>> 16);
    }
    return (short) ~sum;
  }

  private boolean hasPorts() {
    return (protocol() == TCP || protocol() == UDP) && !isLaterFragment();
  }

  private boolean isIcmp(int type) {
    return protocol() == ICMP && !isLaterFragment() && octet(transport()) == type;
  }

  private int tcpFlags() {
    return protocol() == TCP && !isLaterFragment() ? octet(transport() + 13) : 0;
  }

  /** The offset of the transport header. */
  private int transport() {
    return (octet(0) & 0xf) * 4;
  }

  private int word(int at) {
    return octet(at) << 8 | octet(at + 1);
  }

  /** A raw socket may send a truncated header, whose missing bytes read as zero. */
  private int octet(int at) {
    return at < bytes.length ? bytes[at] & 0xff : 0;
  }
}
