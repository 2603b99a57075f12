package org.hoardlab.workload.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.util.HexFormat;
import java.util.function.Supplier;
import org.hoardlab.units.Bytes;

/**
 * Made-up content of an exact size: a head, as much filler as it takes, and a tail. A size too
 * small for head and tail cuts them short.
 */
record Padded(String contentType, Bytes size, Supplier<byte[]> head, String filler, String tail)
    implements Resource {
  /** A grey GIF of one pixel. Decoders ignore what follows its trailer. */
  private static final byte[] PIXEL =
      HexFormat.of()
          .parseHex(
              "474946383961"
                  + "01000100800000"
                  + "999999ffffff"
                  + "2c000000000100010000"
                  + "0202440100"
                  + "3b");

  static final int LEAST_IMAGE = PIXEL.length;

  /**
   * The compression ratio of gzip on real text. Filler would shrink to almost nothing, so it is not
   * really compressed.
   */
  private static final double COMPRESSED_SHARE = 0.25;

  /** An embedded object, of the type that its URL suggests. */
  static Padded object(WebPage.Embedded object) {
    String type = ContentTypes.of(object.url());
    boolean text = type.startsWith("text/");
    return new Padded(
        text ? type : "image/gif", object.size(), () -> text ? new byte[0] : PIXEL, " ", "");
  }

  @Override
  public Resource compressed() {
    return ContentTypes.isText(contentType)
        ? new Padded(
            contentType,
            new Bytes((long) Math.ceil(COMPRESSED_SHARE * (double) size.count())),
            head,
            filler,
            tail)
        : this;
  }

  @Override
  public InputStream open() {
    byte[] start = head.get();
    // The filler is repeated, so that it is not copied byte by byte.
    byte[] middle = filler.repeat(1 + 512 / filler.length()).getBytes(UTF_8);
    byte[] end = tail.getBytes(UTF_8);
    long tailFrom = Math.max(start.length, size.count() - end.length);
    return new InputStream() {
      private long position;

      @Override
      public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
      }

      @Override
      public int read(byte[] into, int offset, int length) {
        if (position == size.count()) {
          return length == 0 ? 0 : -1;
        }
        int wanted = (int) Math.min(length, size.count() - position);
        for (int done = 0; done < wanted; ) {
          done += copyPiece(into, offset + done, wanted - done);
        }
        return wanted;
      }

      private int copyPiece(byte[] into, int offset, int most) {
        boolean filling = position >= start.length && position < tailFrom;
        byte[] piece = filling ? middle : position < start.length ? start : end;
        int from =
            (int)
                (filling
                    ? (position - start.length) % middle.length
                    : position < start.length ? position : position - tailFrom);
        int count =
            (int)
                Math.min(Math.min(most, piece.length - from), filling ? tailFrom - position : most);
        System.arraycopy(piece, from, into, offset, count);
        position += count;
        return count;
      }
    };
  }
}
