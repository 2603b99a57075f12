package org.hoardlab.emulation.cluster;

import akka.serialization.JSerializer;
import com.google.protobuf.InvalidProtocolBufferException;
import org.hoardlab.protocol.control.Parcel;

/** Puts parcels on the wire as Protobuf. */
public final class ParcelSerializer extends JSerializer {
  @Override
  public int identifier() {
    return 0x484c;
  }

  @Override
  public boolean includeManifest() {
    return false;
  }

  @Override
  public byte[] toBinary(Object parcel) {
    return ((Parcel) parcel).toByteArray();
  }

  @Override
  public Object fromBinaryJava(byte[] bytes, Class<?> manifest) {
    try {
      return Parcel.parseFrom(bytes);
    } catch (InvalidProtocolBufferException e) {
      throw new IllegalArgumentException("not a parcel", e);
    }
  }
}
