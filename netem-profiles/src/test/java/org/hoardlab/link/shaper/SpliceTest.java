package org.hoardlab.link.shaper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class SpliceTest {
  private final SocketChannel client;
  private final SocketChannel server;
  private final SocketChannel toClient;
  private final SocketChannel toServer;
  private final Thread splice;

  SpliceTest() throws IOException {
    try (ServerSocketChannel listener = ServerSocketChannel.open()) {
      listener.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      client = SocketChannel.open(listener.getLocalAddress());
      toClient = listener.accept();
      toServer = SocketChannel.open(listener.getLocalAddress());
      server = listener.accept();
    }
    splice = new Thread(() -> Sockets.splice(toClient, toServer));
    splice.start();
  }

  @AfterEach
  void close() {
    List.of(client, server, toClient, toServer).forEach(Sockets::close);
  }

  @Test
  void serverAnswersAfterTheClientsHalfClose() throws Exception {
    sendAndHalfClose(client, server);
    sendAndHalfClose(server, client);
    splice.join();
  }

  @Test
  void clientSendsAfterTheServersHalfClose() throws Exception {
    sendAndHalfClose(server, client);
    sendAndHalfClose(client, server);
    splice.join();
  }

  @Test
  void receiverThatDoesNotReadStopsTheSenderAndThenGetsEveryByte() throws Exception {
    client.configureBlocking(false);
    long sent = 0;
    for (int stalls = 0; stalls < 20; ) {
      int count = client.write(ByteBuffer.allocate(1 << 16));
      sent += count;
      stalls = count > 0 ? 0 : stalls + 1;
      Thread.sleep(stalls);
      assertThat(sent).as("more than the sockets' buffers hold").isLessThan(200_000_000);
    }
    client.shutdownOutput();

    assertThat(server.socket().getInputStream().transferTo(OutputStream.nullOutputStream()))
        .isEqualTo(sent);
  }

  @Test
  void resetReachesTheOtherEnd() throws Exception {
    Sockets.reset(client);

    assertThatThrownBy(() -> server.read(ByteBuffer.allocate(1)))
        .isInstanceOf(SocketException.class);
    splice.join();
  }

  @Test
  void closingOneSocketEndsBothDirections() throws Exception {
    toServer.close();

    splice.join();
    assertThat(toClient.isOpen()).isFalse();
  }

  private static void sendAndHalfClose(SocketChannel from, SocketChannel to) throws IOException {
    from.write(ByteBuffer.wrap(new byte[] {1, 2, 3}));
    from.shutdownOutput();
    assertThat(to.socket().getInputStream().readAllBytes()).containsExactly(1, 2, 3);
  }
}
