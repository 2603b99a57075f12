package org.hoardlab.emulation.node.radio;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.InvalidProtocolBufferException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.zip.CRC32C;
import org.hoardlab.protocol.Pieces;
import org.hoardlab.protocol.radio.Frame;

/**
 * A frame on the air: a checksum, the length of the frame's message, the message, and the content
 * of its piece. The checksum covers the trial's token too, so no other run's frame passes.
 */
final class FrameCodec {
  @SuppressWarnings("ArrayRecordComponent") // The devices of a node share it, and only read it.
  record Datagram(Frame frame, byte[] content) {}

  private final byte[] token;

  FrameCodec(String token) {
    this.token = token.getBytes(UTF_8);
  }

  byte[] pack(Frame frame, byte[] content) {
    byte[] message = frame.toByteArray();
    ByteBuffer datagram = ByteBuffer.allocate(Pieces.FRAMING + message.length + content.length);
    datagram.putInt(0).putShort((short) message.length).put(message).put(content);
    return datagram.putInt(0, checksum(datagram.rewind())).array();
  }

  /** Nothing if the datagram is damaged in any way. */
  Optional<Datagram> unpack(ByteBuffer datagram) {
    if (datagram.remaining() < Pieces.FRAMING || datagram.getInt(0) != checksum(datagram)) {
      return Optional.empty();
    }
    try {
      int length = datagram.getShort(Integer.BYTES);
      Frame frame = Frame.parseFrom(datagram.slice(Pieces.FRAMING, length));
      byte[] content = new byte[datagram.limit() - Pieces.FRAMING - length];
      datagram.get(Pieces.FRAMING + length, content);
      return Optional.of(new Datagram(frame, content));
    } catch (InvalidProtocolBufferException | IndexOutOfBoundsException e) {
      return Optional.empty();
    }
  }

  private int checksum(ByteBuffer datagram) {
    CRC32C sum = new CRC32C();
    sum.update(token);
    sum.update(datagram.slice(Integer.BYTES, datagram.limit() - Integer.BYTES));
    return (int) sum.getValue();
  }
}
