package org.hoardlab.emulation.node.radio;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.SSLContext;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.Promise;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.RequestHandler;
import org.hoardlab.protocol.radio.Call;

/**
 * A node's HTTP server, behind the shaped links: its copy of the origin server, and its stations. A
 * request for a part names {@code /server/page/part}, and a call {@code /server}, all by number.
 */
final class WebServer implements Closeable {
  /** The number of the origin server. The other servers follow in the topology's order. */
  static final int ORIGIN = 0;

  /** The header with the trial's token, without which nothing is served. */
  static final String TOKEN = "Token";

  private static final int LARGEST_CALL = 64_000_000;

  private final ContentStreams contents;
  private final String token;
  private final Map<Integer, RequestHandler> servers = new ConcurrentHashMap<>();
  private final LoopbackServer jetty;

  /** With TLS, it takes that and HTTP/2 on the same port as plain HTTP. */
  WebServer(ContentStreams contents, String token, Optional<SSLContext> tls) {
    this.contents = contents;
    this.token = token;
    jetty = new LoopbackServer(0, new Serving(), tls);
  }

  static String path(int server, Request request) {
    return "/"
        + server
        + (request instanceof Request.Get get ? "/" + get.page() + "/" + get.part() : "");
  }

  /** The fields that a request needs to be understood. */
  static HttpFields fields(String token, Request request) {
    HttpFields.Mutable fields = HttpFields.build().put(TOKEN, token);
    if (upload(request) > 0) {
      fields.put(HttpHeader.CONTENT_LENGTH, upload(request));
    }
    return request instanceof Request.Get get && get.unchanged()
        ? fields.put(HttpHeader.IF_NONE_MATCH, "*")
        : fields;
  }

  /** The bytes of the made-up body that a request for a part has. */
  static long upload(Request request) {
    return request instanceof Request.Get get ? get.upload() : 0;
  }

  void add(int number, RequestHandler server) {
    servers.put(number, server);
  }

  InetSocketAddress address() {
    return jetty.address();
  }

  @Override
  public void close() {
    jetty.close();
  }

  private final class Serving extends Handler.Abstract.NonBlocking {
    @Override
    public boolean handle(
        org.eclipse.jetty.server.Request http, Response response, Callback callback) {
      if (!token.equals(http.getHeaders().get(TOKEN))) {
        response.setStatus(HttpStatus.FORBIDDEN_403);
        callback.succeeded();
        return true;
      }
      int[] path =
          Arrays.stream(http.getHttpURI().getPath().substring(1).split("/", -1))
              .mapToInt(Integer::parseInt)
              .toArray();
      CompletableFuture<Request> request =
          path.length == 1 ? post(http) : get(http, path[1], path[2]);
      var unused =
          request
              .thenAccept(
                  it ->
                      requireNonNull(servers.get(path[0]))
                          .handle(it, new StreamedResponse(contents, response, callback)))
              .exceptionally(
                  failure -> {
                    callback.failed(failure);
                    return null;
                  });
      return true;
    }

    /** A request with a body is answered only when all of that has arrived. */
    private CompletableFuture<Request> get(
        org.eclipse.jetty.server.Request http, int page, int part) {
      Request get =
          new Request.Get(
              page,
              part,
              http.getHeaders().contains(HttpHeader.IF_NONE_MATCH),
              Math.max(0, http.getLength()));
      if (upload(get) == 0) {
        return CompletableFuture.completedFuture(get);
      }
      Callback.Completable arrived = new Callback.Completable();
      Content.Source.consumeAll(http, arrived);
      return arrived.thenApply(unused -> get);
    }

    /** Holds no thread while the body crosses a slow link. */
    private CompletableFuture<Request> post(Content.Source body) {
      CompletableFuture<byte[]> bytes = new CompletableFuture<>();
      Content.Source.asByteArrayAsync(body, LARGEST_CALL, Promise.Invocable.toPromise(bytes));
      return bytes.thenApply(
          whole -> {
            try {
              return new Request.Post(Call.parseFrom(whole));
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    }
  }
}
