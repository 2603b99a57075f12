package org.hoardlab.emulation.cluster;

import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import org.HdrHistogram.Histogram;

/** Encodes and decodes histograms for Protobuf messages. */
public final class Histograms {
  private Histograms() {}

  public static ByteString encode(Histogram live) {
    Histogram copy = live.copy();
    ByteBuffer bytes = ByteBuffer.allocate(copy.getNeededByteBufferCapacity());
    return ByteString.copyFrom(bytes.array(), 0, copy.encodeIntoCompressedByteBuffer(bytes));
  }

  /** Decodes a histogram. Empty input gives an empty histogram. */
  public static Histogram decode(ByteString bytes) {
    try {
      return bytes.isEmpty()
          ? new Histogram(2)
          : Histogram.decodeFromCompressedByteBuffer(ByteBuffer.wrap(bytes.toByteArray()), 0);
    } catch (DataFormatException e) {
      throw new IllegalArgumentException("a node sent a damaged histogram", e);
    }
  }
}
