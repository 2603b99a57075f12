package org.hoardlab.emulation.node.radio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.ActorSystem;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.HdrHistogram.ConcurrentHistogram;
import org.eclipse.jetty.http.HttpFields;
import org.hoardlab.emulation.node.agent.AgentHost;
import org.hoardlab.emulation.node.agent.NodeClock;
import org.hoardlab.emulation.node.agent.ScaledClock;
import org.hoardlab.emulation.node.monitoring.NetworkIncidents;
import org.hoardlab.protocol.Agent;
import org.hoardlab.protocol.Connection;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.Responder;
import org.hoardlab.protocol.backhaul.Signal;
import org.hoardlab.protocol.radio.Call;
import org.hoardlab.testing.FakePorts;
import org.hoardlab.units.Bytes;
import org.hoardlab.web.Protocol;
import org.hoardlab.workload.web.ListedWeb;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The bytes that results count, and that the simulator sends, are those on the real sockets. */
@Timeout(60)
class HttpFramingTest {
  private static final String TOKEN = UUID.randomUUID().toString();
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  @Test
  void requestHeadIsPaddedTo320Bytes() throws IOException {
    ActorSystem system = ActorSystem.create();
    try (NodeClock clock = new NodeClock(new ScaledClock(1), status -> {});
        WebClient client =
            new WebClient(TOKEN, Optional.empty(), new NetworkIncidents(clock.time()));
        ServerSocket server = new ServerSocket(0, 1, LOOPBACK)) {
      AgentHost host =
          new AgentHost(
              new AgentHost.Shared(system, clock, new ConcurrentHistogram(2), fault -> {}, false));
      for (Request request :
          List.of(
              new Request.Get(12_345, 6, false),
              new Request.Get(1, 0, true),
              new Request.Post(Call.newBuilder().setDevice("x".repeat(999)).build()))) {
        Connection connection =
            client.connect(
                host,
                new WebClient.Peer(
                    "a station",
                    1,
                    3,
                    true,
                    Optional.of(new InetSocketAddress(LOOPBACK, server.getLocalPort()))),
                Protocol.HTTP,
                Optional::empty);
        connection.send(request, exchange -> {});
        try (Socket socket = server.accept()) {
          String sent =
              new String(
                  socket.getInputStream().readNBytes((int) request.bytes()),
                  StandardCharsets.ISO_8859_1);

          assertThat(sent.indexOf("\r\n\r\n") + 4).as(sent).isEqualTo(320);
        }
        connection.close();
      }
    } finally {
      var unused = system.terminate();
    }
  }

  @Test
  void answerThatCannotBeReadIsABrokenTransferAndNoRefusal() throws IOException {
    ActorSystem system = ActorSystem.create();
    try (NodeClock clock = new NodeClock(new ScaledClock(1), status -> {})) {
      AgentHost host =
          new AgentHost(
              new AgentHost.Shared(system, clock, new ConcurrentHistogram(2), fault -> {}, false));
      clock.time().set(0);
      host.host(
          new Agent() {
            @Override
            public void start() {}

            @Override
            public void receive(String sender, Signal signal) {}
          });
      CompletableFuture<Optional<String>> failure = new CompletableFuture<>();
      ExchangeTimer timer =
          new ExchangeTimer(
              host,
              new Request.Post(Call.getDefaultInstance()),
              Protocol.HTTP,
              () -> {},
              (exchange, cause) -> failure.complete(cause));

      timer.head(200, HttpFields.EMPTY);
      timer.content(ByteBuffer.wrap(new byte[] {-1, -1}));
      timer.complete();

      assertThat(failure.join()).get().asString().startsWith("its answer cannot be read");
    } finally {
      var unused = system.terminate();
    }
  }

  @Test
  void responseHasOnlyTheHeadThatIsCountedAndNeedsTheToken() throws IOException {
    ListedWeb web = ListedWeb.of(List.of(new ListedWeb.Listing("/0", Bytes.kilo(50), 0)));
    Reply reply = new Reply.Part(0, 0, 50_000);
    try (WebServer server =
        new WebServer(
            new ContentStreams(web, FakePorts.catalog(1, Bytes.kilo(50))),
            TOKEN,
            Optional.empty())) {
      server.add(0, (request, responder) -> responder.sendWhole(reply));
      byte[] response = get(server, TOKEN, reply.headBytes() + 50_000);

      assertThat(Arrays.copyOfRange(response, reply.headBytes(), response.length))
          .isEqualTo(web.resource("/0").orElseThrow().bytes());
      assertThat(new String(get(server, "wrong", 12), UTF_8)).isEqualTo("HTTP/1.1 403");
    }
  }

  @Test
  void bodyLeavesAsItsHandlerReleasesIt() throws IOException {
    ListedWeb web = ListedWeb.of(List.of(new ListedWeb.Listing("/0", Bytes.kilo(50), 0)));
    Reply reply = new Reply.Part(0, 0, 50_000);
    CompletableFuture<Responder> asked = new CompletableFuture<>();
    try (WebServer server =
            new WebServer(
                new ContentStreams(web, FakePorts.catalog(1, Bytes.kilo(50))),
                TOKEN,
                Optional.empty());
        Socket socket = new Socket(LOOPBACK, server.address().getPort())) {
      server.add(0, (request, responder) -> asked.complete(responder));
      request(socket, TOKEN);
      InputStream in = socket.getInputStream();
      ByteArrayOutputStream body = new ByteArrayOutputStream();

      asked.join().begin(reply, 0);
      in.skipNBytes(reply.headBytes());
      for (int piece : List.of(20_000, 1, 29_999)) {
        assertThat(in.available()).isZero();
        asked.join().release(piece);
        body.write(in.readNBytes(piece));
      }

      assertThat(body.toByteArray()).isEqualTo(web.resource("/0").orElseThrow().bytes());
    }
  }

  private static void request(Socket socket, String token) throws IOException {
    socket
        .getOutputStream()
        .write(("GET /0/0/0 HTTP/1.1\r\nHost: h\r\nToken: " + token + "\r\n\r\n").getBytes(UTF_8));
  }

  private static byte[] get(WebServer server, String token, int bytes) throws IOException {
    try (Socket socket = new Socket(LOOPBACK, server.address().getPort())) {
      request(socket, token);
      return socket.getInputStream().readNBytes(bytes);
    }
  }
}
