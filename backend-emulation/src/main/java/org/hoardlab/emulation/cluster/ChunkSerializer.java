package org.hoardlab.emulation.cluster;

import akka.serialization.JSerializer;
import com.google.protobuf.InvalidProtocolBufferException;
import org.hoardlab.protocol.control.Chunk;

/** Serializes a {@link Chunk} as Protobuf. Its identifier must stay the same in all versions. */
public final class ChunkSerializer extends JSerializer {
  @Override
  public int identifier() {
    return 0x484c;
  }

  @Override
  public boolean includeManifest() {
    return false;
  }

  @Override
  public byte[] toBinary(Object chunk) {
    return ((Chunk) chunk).toByteArray();
  }

  @Override
  public Object fromBinaryJava(byte[] bytes, Class<?> manifest) {
    try {
      return Chunk.parseFrom(bytes);
    } catch (InvalidProtocolBufferException e) {
      throw new IllegalArgumentException("not a chunk", e);
    }
  }
}
