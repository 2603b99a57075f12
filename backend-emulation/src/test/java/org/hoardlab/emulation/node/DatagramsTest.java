package org.hoardlab.emulation.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import org.hoardlab.link.Frames;
import org.hoardlab.protocol.Pieces;
import org.hoardlab.protocol.radio.Frame;
import org.hoardlab.protocol.radio.Piece;
import org.junit.jupiter.api.Test;

class DatagramsTest {
  private static final Frame LARGEST =
      Frame.newBuilder()
          .setSegment(-1)
          .setPiece(Piece.newBuilder().setSlot(63).setPage(-1).setNumber(2_000_000))
          .build();

  private final Datagrams datagrams = new Datagrams("token");
  private final byte[] packed = datagrams.pack(LARGEST, new byte[Pieces.SIZE]);

  @Test
  void largestFrameFitsOnePacketAndComesBackWhole() {
    assertThat(packed.length).isLessThanOrEqualTo(Frames.MAX_DATAGRAM);
    assertThat(datagrams.unpack(ByteBuffer.wrap(packed))).contains(LARGEST);
  }

  @Test
  void datagramWithAnyFlippedBitOrCutShortIsDropped() {
    for (int i = 0; i < packed.length; i++) {
      byte[] damaged = packed.clone();
      damaged[i] ^= (byte) (1 << i % 8);

      assertThat(datagrams.unpack(ByteBuffer.wrap(damaged))).isEmpty();
      assertThat(datagrams.unpack(ByteBuffer.wrap(packed, 0, i))).isEmpty();
    }
  }

  @Test
  void anotherRunsDatagramIsDropped() {
    assertThat(new Datagrams("other").unpack(ByteBuffer.wrap(packed))).isEmpty();
  }
}
