package org.hoardlab.programs.packet;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.hoardlab.protocol.measure.Transfer;

/**
 * A capture in the pcapng format (Tüxen and others, "PCAP Now Generic Capture File Format"). Each
 * radio is an interface of raw IP packets. Timestamps are scenario time, as in the result files.
 */
public final class PcapngWriter implements Capture {
  private static final int SECTION_HEADER = 0x0A0D0D0A;
  private static final int INTERFACE = 1;
  private static final int ENHANCED_PACKET = 6;
  private static final int BYTE_ORDER_MAGIC = 0x1A2B3C4D;
  private static final short LINKTYPE_RAW = 101;
  private static final short OPTION_NAME = 2;
  private static final short OPTION_RESOLUTION = 9;
  private static final byte NANOSECONDS = 9;

  private final OutputStream out;
  private final ByteBuffer block = ByteBuffer.allocate(2_048);

  public PcapngWriter(OutputStream file) {
    out = new BufferedOutputStream(file, 1 << 16);
    begin(SECTION_HEADER)
        .putInt(BYTE_ORDER_MAGIC)
        .putShort((short) 1)
        .putShort((short) 0)
        .putLong(-1);
    end();
    for (Transfer.Radio radio : List.of(Transfer.Radio.CELLULAR, Transfer.Radio.WLAN)) {
      begin(INTERFACE).putShort(LINKTYPE_RAW).putShort((short) 0).putInt(0);
      option(OPTION_NAME, interfaceName(radio).getBytes(US_ASCII));
      option(OPTION_RESOLUTION, new byte[] {NANOSECONDS});
      block.putInt(0);
      end();
    }
  }

  /** The name of a radio's interface, in a capture and in the device's kernel. */
  public static String interfaceName(Transfer.Radio radio) {
    return radio == Transfer.Radio.WLAN ? "wlan0" : "cell0";
  }

  @Override
  public void add(Transfer.Radio radio, long time, Packet packet) {
    begin(ENHANCED_PACKET).putInt(radio.getNumber()).putLong(time);
    block.putInt(packet.length()).putInt(packet.length()).put(packet.buffer());
    end();
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  private ByteBuffer begin(int type) {
    return block.clear().putInt(type).putInt(0);
  }

  private void option(short code, byte[] value) {
    block.putShort(code).putShort((short) value.length).put(value);
    pad();
  }

  /** A block has its length at both ends. */
  private void end() {
    pad();
    int length = block.position() + Integer.BYTES;
    block.putInt(length).putInt(Integer.BYTES, length);
    try {
      out.write(block.array(), 0, length);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write the capture: " + e.getMessage(), e);
    }
  }

  private void pad() {
    while (block.position() % 4 != 0) {
      block.put((byte) 0);
    }
  }
}
