package org.hoardlab.emulation.node;

import com.google.protobuf.ByteString;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.hoardlab.emulation.cluster.Endpoints;
import org.hoardlab.emulation.cluster.HostSockets;
import org.hoardlab.emulation.node.agent.Placement;
import org.hoardlab.emulation.node.radio.RadioPlane;
import org.hoardlab.link.Deadline;
import org.hoardlab.link.shaper.ScenarioTime;
import org.hoardlab.link.shaper.SocketLoop;
import org.hoardlab.link.shaper.UserSpaceShaper;
import org.hoardlab.programs.ProgramPlane;
import org.hoardlab.programs.packet.PacketTunnels;
import org.hoardlab.protocol.Recorder;
import org.hoardlab.protocol.control.Endpoint;
import org.hoardlab.protocol.control.PeerList;
import org.hoardlab.protocol.control.Prepare;
import org.hoardlab.protocol.control.ProgramData;
import org.hoardlab.report.model.ProgramFile;
import org.hoardlab.run.Closer;
import org.hoardlab.run.World;

/**
 * One node's part in a trial's programs. Their output and captures are spooled to unlinked files
 * until the trial ends, so that sending them disturbs no measurement.
 */
final class NodePrograms implements Closeable {
  private static final int PIECE = 1 << 20;

  private final SocketLoop loop;
  private final PacketTunnels tunnels;
  private final ProgramPlane plane;
  private final boolean capture;
  private final Map<ProgramFile, FileChannel> spools = new LinkedHashMap<>();

  NodePrograms(
      World world,
      Prepare setup,
      Placement placement,
      RadioPlane radios,
      ScenarioTime time,
      Recorder recorder) {
    if (!(radios.shaper() instanceof UserSpaceShaper shaper)) {
      throw new IllegalStateException("programs need the user-space shaper");
    }
    loop = shaper.loop();
    capture = setup.getCapture();
    tunnels = new PacketTunnels(loop, setup.getNode(), placement::nodeOf, setup.getToken());
    plane =
        new ProgramPlane(
            world,
            new ProgramPlane.Node(
                loop,
                time,
                (link, device) -> shaper.client(link.name(), radios.numberOf(device)),
                tunnels,
                recorder,
                this::spool));
  }

  ProgramPlane plane() {
    return plane;
  }

  /** Listens for packets from other nodes, and returns the endpoint to advertise. */
  Endpoint listen(HostSockets sockets) throws IOException {
    ServerSocketChannel listener = ServerSocketChannel.open();
    sockets.ports().bind(sockets.listen(), listener::bind);
    tunnels.listen(listener, plane.router());
    return sockets.endpoint(listener.socket().getLocalPort());
  }

  void setPeers(PeerList peers) {
    peers
        .getNodesMap()
        .forEach(
            (node, peer) -> {
              if (peer.getReady().hasPackets()) {
                loop.execute(
                    () -> tunnels.connect(node, Endpoints.socket(peer.getReady().getPackets())));
              }
            });
  }

  /**
   * Stops the programs and sends their files, a piece at a time.
   *
   * @return how many packets were lost outside the model
   */
  long finish(Function<ProgramData, CompletableFuture<?>> send) throws IOException {
    long lost = plane.finish() + loop.call(tunnels::lost);
    for (Map.Entry<ProgramFile, FileChannel> spool : spools.entrySet()) {
      InputStream in = Channels.newInputStream(spool.getValue().position(0));
      byte[] piece;
      do {
        piece = in.readNBytes(PIECE);
        ProgramData data =
            ProgramData.newBuilder()
                .setKind(spool.getKey().kind().name())
                .setOwner(spool.getKey().owner())
                .setData(ByteString.copyFrom(piece))
                .build();
        new Deadline("the orchestrator", Duration.ofMinutes(1)).await(send.apply(data));
      } while (piece.length == PIECE);
    }
    return lost;
  }

  @Override
  public void close() throws IOException {
    try (Closer all = new Closer()) {
      spools.values().forEach(all::add);
      all.add(plane);
    }
  }

  private Optional<OutputStream> spool(ProgramFile file) throws IOException {
    if (file.kind() == ProgramFile.Kind.CAPTURE && !capture) {
      return Optional.empty();
    }
    // Linux removes such a file's name as soon as it is open.
    FileChannel spool =
        FileChannel.open(
            Files.createTempFile("hoardlab-", null),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    spools.put(file, spool);
    return Optional.of(CloseShieldOutputStream.wrap(Channels.newOutputStream(spool)));
  }
}
