package org.hoardlab.link.shaper;

import java.nio.ByteBuffer;

/**
 * The first bytes that a client writes on a connection to a Wi-Fi link, or to a port that several
 * links share. The header identifies the sender, as a MAC header would, and is neither shaped nor
 * forwarded.
 *
 * @param device distinguishes the client from the others at that port
 * @param mode the Wi-Fi mode of all the device's frames from now on
 * @param opensConnection false if the client only reports its mode, and then closes
 */
public record ClientHeader(int device, int mode, boolean opensConnection) {
  static final int BYTES = Integer.BYTES + 2;

  public byte[] bytes() {
    return ByteBuffer.allocate(BYTES)
        .putInt(device)
        .put((byte) mode)
        .put((byte) (opensConnection ? 1 : 0))
        .array();
  }

  static ClientHeader read(ByteBuffer bytes) {
    return new ClientHeader(bytes.getInt(), Byte.toUnsignedInt(bytes.get()), bytes.get() != 0);
  }
}
