package org.hoardlab.emulation.node.radio;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Pieces;
import org.hoardlab.protocol.radio.Piece;

/**
 * Reads pieces of pages. It keeps a page open, as the next piece is most often a later one of it.
 */
final class PieceReader {
  private final ContentStreams contents;
  private InputStream reading = InputStream.nullInputStream();
  private Piece last = Piece.newBuilder().setPage(Catalog.UNKNOWN).build();

  PieceReader(ContentStreams contents) {
    this.contents = contents;
  }

  byte[] read(Piece piece) {
    try {
      if (piece.getPage() == last.getPage() && piece.getNumber() > last.getNumber()) {
        reading.skipNBytes((long) (piece.getNumber() - last.getNumber() - 1) * Pieces.SIZE);
      } else {
        reading.close();
        reading = contents.from(piece.getPage(), piece.getNumber());
      }
      last = piece;
      return reading.readNBytes(Pieces.SIZE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
