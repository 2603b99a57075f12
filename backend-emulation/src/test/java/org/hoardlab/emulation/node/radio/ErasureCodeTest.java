package org.hoardlab.emulation.node.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hoardlab.protocol.Block;
import org.hoardlab.protocol.Pieces;
import org.hoardlab.protocol.radio.Frame;
import org.hoardlab.protocol.radio.Index;
import org.hoardlab.protocol.radio.Piece;
import org.hoardlab.protocol.radio.Run;
import org.junit.jupiter.api.Test;

class ErasureCodeTest {
  private final List<Piece> pieces = new ArrayList<>();
  private final Map<Integer, byte[]> contents = new HashMap<>();
  private final BlockDecoder decoder = new BlockDecoder(piece -> contents.get(piece.getSlot()));

  @Property(tries = 40, seed = "1")
  void anyPiecesAsManyAsTheBlockHasGiveTheRest(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 1 + random.nextInt(Pieces.BLOCK);
    makeBlock(random, size, 1 + random.nextInt(Pieces.BLOCK));
    List<Piece> heard = new ArrayList<>(pieces);
    Collections.shuffle(heard, random);
    Map<Integer, byte[]> known = new HashMap<>();
    Map<Integer, byte[]> repairs = new HashMap<>();
    for (Piece piece : heard.subList(0, size)) {
      (piece.getRepair() ? repairs : known).put(piece.getNumber(), sent(piece));
    }
    List<Integer> lost =
        IntStream.range(0, size).filter(slot -> !known.containsKey(slot)).boxed().toList();

    assertThat(ReedSolomon.decode(known, repairs, lost))
        .containsExactlyElementsOf(
            lost.stream().map(slot -> Arrays.copyOf(contents.get(slot), Pieces.SIZE)).toList());
  }

  @Test
  void damagedRepairPieceIsNoticedOnlyIfTheDeviceUsesIt() {
    makeBlock(new Random(1), 5, 2);
    for (Piece piece : pieces) {
      byte[] content = sent(piece);
      content[0] = (byte) (content[0] ^ (piece.getSlot() == 6 ? 1 : 0));
      decoder.received(
          new FrameCodec.Datagram(
              Frame.newBuilder().setSegment(1).setPiece(piece).build(), content));
    }

    decoder.decode(new Block(pieces, BitSet.valueOf(new long[] {0b0111011})));
    assertThatThrownBy(
            () -> decoder.decode(new Block(pieces, BitSet.valueOf(new long[] {0b1011011}))))
        .hasMessage("piece 2 of page 0 came out of the erasure code damaged");
  }

  private void makeBlock(Random random, int size, int repairs) {
    pieces.clear();
    contents.clear();
    Index index =
        Index.newBuilder().addRuns(Run.newBuilder().setCount(size)).setRepairs(repairs).build();
    Pieces.frames(1, index).forEach(frame -> pieces.add(frame.getPiece()));
    for (int slot = 0; slot < size; slot++) {
      byte[] content =
          new byte[random.nextBoolean() ? Pieces.SIZE : 1 + random.nextInt(Pieces.SIZE)];
      random.nextBytes(content);
      contents.put(slot, content);
    }
  }

  private byte[] sent(Piece piece) {
    return piece.getRepair()
        ? ReedSolomon.repair(contents, piece.getNumber())
        : contents.get(piece.getSlot()).clone();
  }
}
