package org.hoardlab.emulation.node.radio;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.hoardlab.emulation.node.agent.AgentHost;
import org.hoardlab.link.shaper.ShapedLink;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Pieces;
import org.hoardlab.protocol.Transmitter;
import org.hoardlab.protocol.radio.Frame;
import org.hoardlab.protocol.radio.Piece;

/**
 * A station's transmitter in emulation: it fills frames with real content and sends them over its
 * WLAN.
 */
final class StationRadio implements Transmitter {
  private final AgentHost host;
  private final ShapedLink wlan;
  private final ContentStreams contents;
  private final FrameCodec codec;
  private final Consumer<byte[]> receivers;

  /** The page last broadcast, read up to the end of that piece. */
  private InputStream reading = InputStream.nullInputStream();

  private Piece last = Piece.newBuilder().setPage(Catalog.UNKNOWN).build();

  /** The receivers get each datagram once it has crossed the WLAN. */
  StationRadio(
      AgentHost host,
      ShapedLink wlan,
      ContentStreams contents,
      FrameCodec codec,
      Consumer<byte[]> receivers) {
    this.host = host;
    this.wlan = wlan;
    this.contents = contents;
    this.codec = codec;
    this.receivers = receivers;
  }

  @Override
  public void broadcast(Frame frame, Runnable ready) {
    Runnable idle = host.busy();
    wlan.broadcast(
        codec.pack(frame, frame.hasPiece() ? content(frame.getPiece()) : new byte[0]),
        () -> host.post(ready),
        datagram -> {
          receivers.accept(datagram);
          idle.run();
        });
  }

  @Override
  public long airtime() {
    return wlan.airtime().total();
  }

  @Override
  public long broadcastAirtime() {
    return wlan.airtime().broadcast();
  }

  private byte[] content(Piece piece) {
    try {
      if (piece.getPage() != last.getPage() || piece.getNumber() != last.getNumber() + 1) {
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
