package org.hoardlab.programs.packet;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A range of IPv4 addresses. An address is a 32-bit integer, with the first octet most significant.
 */
public record Subnet(int address, int prefix) {
  public static final Subnet ALL = new Subnet(0, 0);

  static Subnet of(int first, int second, int prefix) {
    return new Subnet(first << 24 | second << 16, prefix);
  }

  public boolean contains(int other) {
    return Integer.numberOfLeadingZeros(address ^ other) >= prefix;
  }

  /** The subnets that together hold every other address. */
  public List<Subnet> complement() {
    return IntStream.rangeClosed(1, prefix)
        .mapToObj(bits -> new Subnet(((address >>> (32 - bits)) ^ 1) << (32 - bits), bits))
        .toList();
  }

  public static InetAddress inet(int address) {
    try {
      return InetAddress.getByAddress(ByteBuffer.allocate(4).putInt(address).array());
    } catch (UnknownHostException e) {
      throw new AssertionError("four bytes are an address", e);
    }
  }
}
