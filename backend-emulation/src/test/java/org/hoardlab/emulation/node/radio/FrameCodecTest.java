package org.hoardlab.emulation.node.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import org.hoardlab.link.Frames;
import org.hoardlab.protocol.Pieces;
import org.hoardlab.protocol.radio.Frame;
import org.hoardlab.protocol.radio.Piece;
import org.junit.jupiter.api.Test;

class FrameCodecTest {
  private static final Frame LARGEST =
      Frame.newBuilder()
          .setSegment(-1)
          .setPiece(Piece.newBuilder().setSlot(63).setPage(-1).setNumber(2_000_000))
          .build();

  private final FrameCodec codec = new FrameCodec("token");
  private final byte[] packed = codec.pack(LARGEST, new byte[Pieces.SIZE]);

  @Test
  void largestFrameFitsOnePacketAndComesBackWhole() {
    assertThat(packed.length).isLessThanOrEqualTo(Frames.MAX_DATAGRAM);
    assertThat(codec.unpack(ByteBuffer.wrap(packed)).map(FrameCodec.Datagram::frame))
        .contains(LARGEST);
  }

  @Test
  void datagramWithAnyFlippedBitOrCutShortIsDropped() {
    for (int i = 0; i < packed.length; i++) {
      byte[] damaged = packed.clone();
      damaged[i] ^= (byte) (1 << i % 8);

      assertThat(codec.unpack(ByteBuffer.wrap(damaged))).isEmpty();
      assertThat(codec.unpack(ByteBuffer.wrap(packed, 0, i))).isEmpty();
    }
  }

  @Test
  void anotherRunsDatagramIsDropped() {
    assertThat(new FrameCodec("other").unpack(ByteBuffer.wrap(packed))).isEmpty();
  }
}
