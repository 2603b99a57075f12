package org.hoardlab.emulation.node.radio;

import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.http.HttpVersion;
import org.eclipse.jetty.http.MetaData;
import org.eclipse.jetty.http2.HTTP2Session;
import org.eclipse.jetty.http2.api.Session;
import org.eclipse.jetty.http2.api.Stream;
import org.eclipse.jetty.http2.client.HTTP2Client;
import org.eclipse.jetty.http2.frames.DataFrame;
import org.eclipse.jetty.http2.frames.HeadersFrame;
import org.eclipse.jetty.http2.frames.ResetFrame;
import org.eclipse.jetty.io.Transport;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.IteratingCallback;
import org.eclipse.jetty.util.Promise;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.hoardlab.emulation.cluster.Failures;
import org.hoardlab.protocol.Request;

/**
 * HTTP/2 over TLS. Jetty's high-level client would wait for the server's settings before its first
 * request, which is a round trip that browsers do not take.
 */
record Http2Client(HTTP2Client client, SslContextFactory.Client tls, String token)
    implements HttpVersionClient {
  @Override
  public CompletableFuture<Socket> open(InetSocketAddress address, Map<String, Object> context) {
    Promise.Completable<Session> opening = new Promise.Completable<>();
    client.connect(Transport.TCP_IP, tls, address, new Session.Listener() {}, opening, context);
    return opening.thenApply(
        session ->
            new Socket() {
              @Override
              public void send(int server, Request request, Listener listener) {
                long upload = WebServer.upload(request);
                MetaData.Request head =
                    new MetaData.Request(
                        upload == 0 ? "GET" : "POST",
                        HttpURI.from("https://hoardlab" + WebServer.path(server, request)),
                        HttpVersion.HTTP_2,
                        WebServer.fields(token, request));
                session.newStream(
                    new HeadersFrame(head, null, upload == 0),
                    Promise.from(
                        stream -> sendBody(stream, upload),
                        failure -> listener.fail(Failures.rootMessage(failure))),
                    new Adapter(listener));
              }

              /** Closes the connection without a goodbye, as when a device loses its link. */
              @Override
              public void close() {
                ((HTTP2Session) session).disconnect();
              }
            });
  }

  /** Sends that many zeros. The stream's listener hears of a failure. */
  private static void sendBody(Stream stream, long bytes) {
    new IteratingCallback() {
      private long left = bytes;

      @Override
      protected Action process() {
        if (left == 0) {
          return Action.SUCCEEDED;
        }
        int next = (int) Math.min(left, LoopbackServer.BUFFER);
        left -= next;
        stream.data(new DataFrame(stream.getId(), ByteBuffer.allocate(next), left == 0), this);
        return Action.SCHEDULED;
      }
    }.iterate();
  }

  private record Adapter(HttpVersionClient.Listener listener) implements Stream.Listener {
    @Override
    public void onHeaders(Stream stream, HeadersFrame frame) {
      if (frame.getMetaData() instanceof MetaData.Response response) {
        listener.head(response.getStatus(), response.getHttpFields());
      }
      if (frame.isEndStream()) {
        listener.complete();
      } else {
        stream.demand();
      }
    }

    @Override
    public void onDataAvailable(Stream stream) {
      for (Stream.Data data = stream.readData(); data != null; data = stream.readData()) {
        boolean last = data.frame().isEndStream();
        listener.content(data.frame().getByteBuffer());
        data.release();
        if (last) {
          listener.complete();
          return;
        }
      }
      stream.demand();
    }

    @Override
    public void onReset(Stream stream, ResetFrame frame, Callback callback) {
      listener.fail("the server reset the stream");
      callback.succeeded();
    }

    @Override
    public void onFailure(
        Stream stream, int error, String reason, Throwable failure, Callback callback) {
      listener.fail(Failures.rootMessage(failure));
      callback.succeeded();
    }
  }
}
