package org.hoardlab.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.Random;
import org.hoardlab.emulation.cluster.Subprocesses;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class TunnelTest {
  @Test
  void connectionTravelsAsAnOpeningFrameItsDataAndAClosingFrame() throws IOException {
    byte[] data = new byte[300_000];
    new Random(1).nextBytes(data);
    Pipe pipe = Pipe.open();
    try (Pipe.SinkChannel sink = pipe.sink();
        DataInputStream frames = new DataInputStream(Channels.newInputStream(pipe.source()));
        Tunnel tunnel = new Tunnel(Channels.newOutputStream(sink));
        ServerSocket listener = Tunnel.listen(0);
        Socket client = new Socket(listener.getInetAddress(), listener.getLocalPort())) {
      tunnel.forward(listener);
      Subprocesses.inBackground(
          () -> {
            client.getOutputStream().write(data);
            client.shutdownOutput();
          });

      assertThat(countOfNextFrame(frames)).isEqualTo(-listener.getLocalPort());
      ByteArrayOutputStream carried = new ByteArrayOutputStream();
      for (int count = countOfNextFrame(frames); count != 0; count = countOfNextFrame(frames)) {
        carried.write(frames.readNBytes(count));
      }
      assertThat(carried.toByteArray()).isEqualTo(data);
      assertThat(client.getInputStream().read()).isEqualTo(-1);
    }
  }

  private static int countOfNextFrame(DataInputStream frames) throws IOException {
    assertThat(frames.readInt()).as("connection number").isEqualTo(1);
    return frames.readInt();
  }
}
