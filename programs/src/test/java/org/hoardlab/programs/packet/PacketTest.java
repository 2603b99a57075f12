package org.hoardlab.programs.packet;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class PacketTest {
  /** A SYN of Linux from 100.64.0.1:41824 to 198.18.0.1:8000. */
  private static final String SYN =
      "4500003c1c4640004006f41f64400001c6120001a3601f40a1b2c3d400000000a002faf000000000020405b40402080a0000000100000000"
          + "01030307";

  private static Packet parse(String hex) {
    return Packet.parse(ByteBuffer.wrap(HexFormat.of().parseHex(hex))).orElseThrow();
  }

  @Test
  void refusalIsAResetThatAcknowledgesTheSynWithSoundChecksums() {
    Packet syn = parse(SYN);
    Packet reset = syn.refusal();

    assertThat(syn.opensConnection()).isTrue();
    assertThat(syn.isData()).isFalse();
    assertThat(reset.closesConnection()).isTrue();
    assertThat(
            List.of(
                reset.source(), reset.sourcePort(), reset.destination(), reset.destinationPort()))
        .containsExactly(0xc6120001, 8000, 0x64400001, 41824);
    assertThat(reset.buffer().getInt(28)).isEqualTo(0xa1b2c3d5);
    assertThat(sum(reset, 0, 20) % 0xffff).isZero();
    assertThat((sum(reset, 12, 40) + Packet.TCP + 20) % 0xffff).isZero();
  }

  @Property(seed = "1", tries = 500)
  void anyBytesThatARawSocketSendsCanBeRead(
      @ForAll @Size(min = 20, max = 70) byte[] bytes, @ForAll boolean tcp) {
    bytes[0] = (byte) (0x40 | (bytes[0] & 0xf));
    bytes[9] = (byte) (tcp ? Packet.TCP : Packet.ICMP);
    Packet packet = Packet.parse(ByteBuffer.wrap(bytes)).orElseThrow();

    assertThat(packet.payload()).isBetween(0, bytes.length);
    assertThat(packet.sourcePort()).isBetween(0, 65_535);
    assertThat(packet.refusal().destination()).isEqualTo(packet.source());
  }

  @Property(seed = "1", tries = 500)
  void everyAddressIsInASubnetOrInOnePartOfItsComplement(@ForAll int address) {
    Subnet devices = AddressPlan.DEVICES;
    for (int each : List.of(address, devices.address() + (address & 0x7fffff))) {
      assertThat(
              Stream.concat(Stream.of(devices), devices.complement().stream())
                  .filter(it -> it.contains(each)))
          .hasSize(1);
    }
  }

  private static int sum(Packet packet, int from, int to) {
    return IntStream.range(from / 2, to / 2).map(word -> packet.buffer().getChar(2 * word)).sum();
  }
}
