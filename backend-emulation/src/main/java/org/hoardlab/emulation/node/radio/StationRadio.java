package org.hoardlab.emulation.node.radio;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.hoardlab.emulation.node.agent.AgentHost;
import org.hoardlab.link.shaper.ShapedLink;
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
  private final PieceReader pages;
  private final FrameCodec codec;
  private final Consumer<byte[]> receivers;

  /** The pieces of the present segment by slot, of which its repair pieces are made. */
  private final Map<Integer, byte[]> segment = new HashMap<>();

  /** The receivers get each datagram once it has crossed the WLAN. */
  StationRadio(
      AgentHost host,
      ShapedLink wlan,
      ContentStreams contents,
      FrameCodec codec,
      Consumer<byte[]> receivers) {
    this.host = host;
    this.wlan = wlan;
    pages = new PieceReader(contents);
    this.codec = codec;
    this.receivers = receivers;
  }

  @Override
  public void broadcast(Frame frame, Runnable ready) {
    Runnable idle = host.busy();
    wlan.broadcast(
        codec.pack(frame, content(frame)),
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

  @Override
  public long bytes() {
    return wlan.traffic().bytes();
  }

  private byte[] content(Frame frame) {
    Piece piece = frame.getPiece();
    if (frame.hasIndex()) {
      segment.clear();
      return new byte[0];
    } else if (piece.getRepair()) {
      return ReedSolomon.repair(segment, piece.getNumber());
    }
    byte[] content = pages.read(piece);
    segment.put(piece.getSlot(), content);
    return content;
  }
}
