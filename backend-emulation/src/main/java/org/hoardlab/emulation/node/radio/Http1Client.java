package org.hoardlab.emulation.node.radio;

import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.commons.io.input.NullInputStream;
import org.eclipse.jetty.client.BytesRequestContent;
import org.eclipse.jetty.client.Connection;
import org.eclipse.jetty.client.Destination;
import org.eclipse.jetty.client.HttpClient;
import org.eclipse.jetty.client.InputStreamRequestContent;
import org.eclipse.jetty.client.Response;
import org.eclipse.jetty.client.Result;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.io.ByteBufferPool;
import org.eclipse.jetty.io.ClientConnectionFactory;
import org.eclipse.jetty.io.ClientConnector;
import org.eclipse.jetty.io.Transport;
import org.eclipse.jetty.util.Promise;
import org.hoardlab.emulation.cluster.Failures;
import org.hoardlab.protocol.Request;

/** HTTP/1.1, plain or over TLS, with each request's head padded to its counted size. */
record Http1Client(HttpClient client, String scheme, String token) implements HttpVersionClient {
  /**
   * Opens the connection through the transport, because Jetty's usual API does not let a caller add
   * to the connection's context.
   */
  @Override
  public CompletableFuture<Socket> open(InetSocketAddress address, Map<String, Object> context) {
    Promise.Completable<Connection> opening = new Promise.Completable<>();
    context.put(ClientConnector.HTTP_CLIENT_CONTEXT_KEY, client);
    context.put(Destination.CONTEXT_KEY, destination(address));
    context.put(Connection.PROMISE_CONTEXT_KEY, opening);
    context.put(Transport.CONTEXT_KEY, Transport.TCP_IP);
    context.put(ClientConnectionFactory.CONTEXT_KEY, client.getHttpClientTransport());
    if (scheme.equals("https")) {
      context.put(ClientConnector.SSL_CONTEXT_FACTORY_CONTEXT_KEY, client.getSslContextFactory());
    }
    client.getHttpClientTransport().connect(address, context);
    return opening.thenApply(
        connection ->
            new Socket() {
              @Override
              public void send(int server, Request request, Listener listener) {
                connection.send(toHttp(address, server, request), new Adapter(listener));
              }

              @Override
              public void close() {
                connection.close();
              }
            });
  }

  /** The destination for that address, which Jetty creates slowly on first use. */
  Destination destination(InetSocketAddress address) {
    return client.resolveDestination(request(address));
  }

  private org.eclipse.jetty.client.Request request(InetSocketAddress address) {
    return client
        .newRequest(address.getAddress().getHostAddress(), address.getPort())
        .scheme(scheme);
  }

  private org.eclipse.jetty.client.Request toHttp(
      InetSocketAddress address, int server, Request request) {
    var http = request(address).path(WebServer.path(server, request));
    HttpFields.Mutable fields =
        HttpFields.build().put(HttpHeader.HOST, "hoardlab").add(WebServer.fields(token, request));
    if (request instanceof Request.Post post) {
      byte[] body = post.call().toByteArray();
      http.method(HttpMethod.POST).body(new BytesRequestContent((String) null, body));
      fields.put(HttpHeader.CONTENT_LENGTH, body.length);
    } else if (WebServer.upload(request) > 0) {
      http.method(HttpMethod.POST)
          .body(
              new InputStreamRequestContent(
                  null,
                  new NullInputStream(WebServer.upload(request)),
                  new ByteBufferPool.Sized(
                      client.getByteBufferPool(), false, LoopbackServer.BUFFER)));
    }
    int unpadded =
        (http.getMethod() + " " + http.getPath() + " HTTP/1.1\r\nPad: \r\n\r\n").length()
            + fields.stream()
                .mapToInt(field -> (field.getName() + ": " + field.getValue() + "\r\n").length())
                .sum();
    return http.headers(
        headers -> headers.add(fields).put("Pad", "x".repeat(Request.HEAD - unpadded)));
  }

  private record Adapter(HttpVersionClient.Listener listener) implements Response.Listener {
    @Override
    public void onHeaders(Response response) {
      listener.head(response.getStatus(), response.getHeaders());
    }

    @Override
    public void onContent(Response response, ByteBuffer content) {
      listener.content(content);
    }

    @Override
    public void onComplete(Result result) {
      if (result.isFailed()) {
        listener.fail(Failures.rootMessage(result.getFailure()));
      } else {
        listener.complete();
      }
    }
  }
}
