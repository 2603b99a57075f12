package org.hoardlab.emulation.node;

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
import java.util.function.Consumer;
import org.eclipse.jetty.client.BytesRequestContent;
import org.eclipse.jetty.client.HttpClient;
import org.eclipse.jetty.client.Response;
import org.eclipse.jetty.client.Result;
import org.eclipse.jetty.client.transport.HttpClientTransportOverHTTP;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.util.Promise;
import org.eclipse.jetty.util.component.LifeCycle;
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

  private final HttpClient client;
  private final String token;

  WebClient(String token) {
    this.token = token;
    HttpClientTransportOverHTTP transport = new HttpClientTransportOverHTTP();
    transport.setHeaderCacheSize(Jetty.HEADER_CACHE);
    client = new HttpClient(transport);
    client.setExecutor(Jetty.threads("hoardlab-client"));
    client.setUserAgentField(null);
    client.setDefaultRequestContentType(null);
    client.setIdleTimeout(Jetty.SILENCE.toMillis());
    LifeCycle.start(client);
    client.getContentDecoderFactories().clear();
  }

  /**
   * A connection that opens with its first request.
   *
   * @param entrance of the link to the server; absent while the server's node is gone
   * @param server its number at the {@link WebServer}
   */
  Connection connect(AgentHost device, Optional<InetSocketAddress> entrance, int server) {
    return new HttpConnection(device, entrance, server);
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

  /** Sets up what the first connection to that entrance would otherwise have to. */
  void expect(InetSocketAddress entrance) {
    client.resolveDestination(request(entrance));
  }

  @Override
  public void close() {
    LifeCycle.stop(client);
  }

  private org.eclipse.jetty.client.Request request(InetSocketAddress entrance) {
    return client.newRequest(entrance.getAddress().getHostAddress(), entrance.getPort());
  }

  private org.eclipse.jetty.client.Request toHttp(
      InetSocketAddress entrance, int server, Request request) {
    var http = request(entrance);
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
    private final Optional<InetSocketAddress> entrance;
    private final int server;
    private @Nullable CompletableFuture<org.eclipse.jetty.client.Connection> socket;
    private @Nullable Timing current;
    private boolean closed;

    HttpConnection(AgentHost device, Optional<InetSocketAddress> entrance, int server) {
      this.device = device;
      this.entrance = entrance;
      this.server = server;
    }

    @Override
    public void send(Request request, Consumer<Exchange> done) {
      Timing timing =
          new Timing(
              device,
              request,
              exchange -> {
                if (!closed) {
                  done.accept(exchange);
                }
              });
      current = timing;
      if (entrance.isEmpty()) {
        timing.end(false);
        return;
      }
      var http = toHttp(entrance.get(), server, request);
      if (socket == null) {
        Promise.Completable<org.eclipse.jetty.client.Connection> opening =
            new Promise.Completable<>();
        client.resolveDestination(http).newConnection(opening);
        socket = opening;
      }
      var unused =
          socket
              .thenAccept(open -> open.send(http, timing))
              .exceptionally(
                  failure -> {
                    timing.end(false);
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
      if (socket != null) {
        var unused = socket.thenAccept(org.eclipse.jetty.client.Connection::close);
      }
      if (current != null) {
        current.idle.run();
      }
    }
  }

  /** Reads the clock on Jetty's threads, so that no wait in a mailbox counts as transfer time. */
  private static final class Timing implements Response.Listener {
    final Runnable idle;
    private final AgentHost device;
    private final Request request;
    private final Consumer<Exchange> done;
    private final long start;
    private final ByteArrayOutputStream message = new ByteArrayOutputStream(0);
    private long firstByte = Long.MAX_VALUE;
    private long headBytes;
    private long bodyBytes;
    private boolean granted;

    Timing(AgentHost device, Request request, Consumer<Exchange> done) {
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
      end(result.isSucceeded());
    }

    void end(boolean whole) {
      Exchange exchange = outcome(whole);
      device.post(() -> done.accept(exchange));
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
