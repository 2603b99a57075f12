package org.hoardlab.emulation.node.radio;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.InvalidProtocolBufferException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.jetty.client.BytesRequestContent;
import org.eclipse.jetty.client.HttpClient;
import org.eclipse.jetty.client.Response;
import org.eclipse.jetty.client.Result;
import org.eclipse.jetty.client.transport.HttpClientTransportOverHTTP;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.Promise;
import org.eclipse.jetty.util.component.LifeCycle;
import org.hoardlab.emulation.cluster.Failures;
import org.hoardlab.emulation.node.agent.AgentHost;
import org.hoardlab.emulation.node.monitoring.NetworkIncidents;
import org.hoardlab.link.shaper.ClientHeader;
import org.hoardlab.protocol.Connection;
import org.hoardlab.protocol.Exchange;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.radio.Answer;
import org.hoardlab.protocol.radio.Call;
import org.jspecify.annotations.Nullable;

/** Makes the real HTTP connections of a node's devices, and times them at the socket. */
final class WebClient implements AutoCloseable {
  private static final int FEWEST_WARM_UPS = 8;
  private static final int MOST_WARM_UPS = 300;

  /**
   * A server behind a shaped link.
   *
   * @param name for messages
   * @param node that hosts it
   * @param number at that node's {@link WebServer}
   * @param address of the link; absent while the node is gone
   */
  record Peer(String name, int node, int number, Optional<InetSocketAddress> address) {}

  private final HttpClient client;
  private final String token;
  private final NetworkIncidents incidents;

  WebClient(String token, NetworkIncidents incidents) {
    this.token = token;
    this.incidents = incidents;
    HttpClientTransportOverHTTP transport = new HttpClientTransportOverHTTP();
    transport.setHeaderCacheSize(LoopbackServer.HEADER_CACHE);
    client = new HttpClient(transport);
    client.setExecutor(LoopbackServer.threads("hoardlab-client"));
    client.setUserAgentField(null);
    client.setDefaultRequestContentType(null);
    client.setIdleTimeout(LoopbackServer.IDLE_TIMEOUT.toMillis());
    LifeCycle.start(client);
    client.getContentDecoderFactories().clear();
  }

  /** A connection that opens with its first request. */
  Connection connect(AgentHost device, Peer server, Supplier<Optional<ClientHeader>> header) {
    return new HttpConnection(device, server, header);
  }

  /** Sends the server's link a header and nothing else. */
  void report(AgentHost device, Peer server, ClientHeader header) {
    server
        .address()
        .ifPresent(
            address -> {
              Runnable idle = device.busy();
              var unused =
                  open(address, () -> Optional.of(header))
                      .thenAccept(org.eclipse.jetty.client.Connection::close)
                      .whenComplete(
                          (sent, failure) -> {
                            if (failure != null) {
                              incidents.transferBroke(
                                  "to " + server.name() + ": " + Failures.rootMessage(failure));
                            }
                            idle.run();
                          });
            });
  }

  /** Has threads started and code compiled before that many devices need them, all at once. */
  void warmUp(InetSocketAddress server, int devices) throws IOException {
    try {
      for (int i = 0; i < Math.min(FEWEST_WARM_UPS + devices, MOST_WARM_UPS); i++) {
        toHttp(server, WebServer.ORIGIN, new Request.Post(Call.getDefaultInstance()))
            .headers(headers -> headers.put(HttpHeader.CONNECTION, "close"))
            .send();
      }
    } catch (ExecutionException | TimeoutException | InterruptedException e) {
      throw new IOException("the node's own web server does not answer", e);
    }
  }

  /** Does in advance the set-up that would otherwise delay the first connection to that address. */
  void prepareFor(InetSocketAddress address) {
    client.resolveDestination(request(address));
  }

  @Override
  public void close() {
    LifeCycle.stop(client);
  }

  private CompletableFuture<org.eclipse.jetty.client.Connection> open(
      InetSocketAddress address, Supplier<Optional<ClientHeader>> header) {
    Promise.Completable<org.eclipse.jetty.client.Connection> opening = new Promise.Completable<>();
    client.resolveDestination(request(address)).newConnection(opening);
    return opening.thenCompose(
        socket ->
            header
                .get()
                .map(
                    first -> {
                      Callback.Completable written = new Callback.Completable();
                      ((org.eclipse.jetty.io.Connection) socket)
                          .getEndPoint()
                          .write(written, ByteBuffer.wrap(first.bytes()));
                      return written.thenApply(unused -> socket);
                    })
                .orElseGet(() -> CompletableFuture.completedFuture(socket)));
  }

  private org.eclipse.jetty.client.Request request(InetSocketAddress address) {
    return client.newRequest(address.getAddress().getHostAddress(), address.getPort());
  }

  private org.eclipse.jetty.client.Request toHttp(
      InetSocketAddress address, int server, Request request) {
    var http = request(address);
    String fields = "Host: hoardlab\r\n" + WebServer.TOKEN + ": " + token + "\r\nPad: \r\n";
    if (request instanceof Request.Get get) {
      http.path("/" + server + "/" + get.page() + "/" + get.part());
    } else if (request instanceof Request.Post post) {
      byte[] body = post.call().toByteArray();
      http.method(HttpMethod.POST)
          .path("/" + server)
          .body(new BytesRequestContent((String) null, body));
      fields += "Content-Length: " + body.length + "\r\n";
    }
    int unpadded =
        (http.getMethod() + " " + http.getPath() + " HTTP/1.1\r\n" + fields + "\r\n").length();
    return http.headers(
        headers ->
            headers
                .put(HttpHeader.HOST, "hoardlab")
                .put(WebServer.TOKEN, token)
                .put("Pad", "x".repeat(Request.HEAD - unpadded)));
  }

  private final class HttpConnection implements Connection {
    private final AgentHost device;
    private final Peer server;
    private final Supplier<Optional<ClientHeader>> header;
    private @Nullable CompletableFuture<org.eclipse.jetty.client.Connection> socket;
    private @Nullable ExchangeTimer current;
    private Runnable endWait = () -> {};
    private boolean closed;

    HttpConnection(AgentHost device, Peer server, Supplier<Optional<ClientHeader>> header) {
      this.device = device;
      this.server = server;
      this.header = header;
    }

    @Override
    public void send(Request request, Consumer<Exchange> done) {
      ExchangeTimer timer =
          new ExchangeTimer(
              device,
              request,
              (exchange, failure) -> {
                if (!closed) {
                  failure.ifPresent(
                      cause -> incidents.transferBroke("to " + server.name() + ": " + cause));
                  done.accept(exchange);
                }
              });
      current = timer;
      if (server.address().isEmpty()) {
        timer.end(Optional.of("its node is gone"));
        return;
      }
      var http = toHttp(server.address().get(), server.number(), request);
      if (socket == null) {
        // The link's listener accepts at once, and the shaped handshake delays the first bytes
        // instead.
        Runnable connected = incidents.waitFor(server.node());
        endWait = connected;
        socket =
            open(server.address().get(), header).whenComplete((open, failure) -> connected.run());
      }
      var unused =
          socket
              .thenAccept(open -> open.send(http, timer))
              .exceptionally(
                  failure -> {
                    timer.end(Optional.of(Failures.rootMessage(failure)));
                    return null;
                  });
    }

    @Override
    public Exchange progress() {
      return requireNonNull(current).soFar(false, Answer.getDefaultInstance());
    }

    @Override
    public void close() {
      closed = true;
      endWait.run();
      if (socket != null) {
        var unused = socket.thenAccept(org.eclipse.jetty.client.Connection::close);
      }
      if (current != null) {
        current.idle.run();
      }
    }
  }

  /** Reads the clock on Jetty's threads, so that no wait in a mailbox counts as transfer time. */
  private static final class ExchangeTimer implements Response.Listener {
    final Runnable idle;
    private final AgentHost device;
    private final Request request;
    private final BiConsumer<Exchange, Optional<String>> done;
    private final long start;
    private final ByteArrayOutputStream message = new ByteArrayOutputStream(0);
    private long firstByte = Long.MAX_VALUE;
    private long headBytes;
    private long bodyBytes;
    private boolean granted;

    /**
     * Calls back with the exchange, and with the cause if it failed. A station's refusal is no
     * failure.
     */
    ExchangeTimer(AgentHost device, Request request, BiConsumer<Exchange, Optional<String>> done) {
      this.device = device;
      this.request = request;
      this.done = done;
      idle = device.busy();
      start = device.now();
    }

    @Override
    public synchronized void onHeaders(Response response) {
      firstByte = device.now();
      granted = response.getStatus() == HttpStatus.OK_200;
      headBytes = Reply.headBytes(response.getHeaders().getLongField(HttpHeader.CONTENT_LENGTH));
    }

    @Override
    public synchronized void onContent(Response response, ByteBuffer content) {
      byte[] kept =
          new byte
              [request instanceof Request.Post post && !post.call().hasFetch()
                  ? content.remaining()
                  : 0];
      bodyBytes += content.remaining();
      content.get(kept);
      message.writeBytes(kept);
    }

    @Override
    public void onComplete(Result result) {
      int status = result.getResponse().getStatus();
      if (result.isFailed()) {
        end(Optional.of(Failures.rootMessage(result.getFailure())));
      } else if (status != HttpStatus.OK_200 && status != HttpStatus.SERVICE_UNAVAILABLE_503) {
        end(Optional.of("HTTP status " + status));
      } else {
        end(Optional.empty());
      }
    }

    void end(Optional<String> failure) {
      Exchange exchange = outcome(failure.isEmpty());
      device.post(() -> done.accept(exchange, failure));
      idle.run();
    }

    synchronized Exchange soFar(boolean ok, Answer answer) {
      long now = device.now();
      return new Exchange(
          start,
          Math.min(firstByte, now),
          now,
          request.bytes(),
          headBytes + bodyBytes,
          granted ? bodyBytes : 0,
          ok,
          answer);
    }

    private synchronized Exchange outcome(boolean whole) {
      try {
        return soFar(whole && granted, Answer.parseFrom(message.toByteArray()));
      } catch (InvalidProtocolBufferException e) {
        return soFar(false, Answer.getDefaultInstance());
      }
    }
  }
}
