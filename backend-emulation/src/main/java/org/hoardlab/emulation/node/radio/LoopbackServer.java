package org.hoardlab.emulation.node.radio;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.eclipse.jetty.alpn.server.ALPNServerConnectionFactory;
import org.eclipse.jetty.http2.server.HTTP2ServerConnectionFactory;
import org.eclipse.jetty.io.ByteBufferPool;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.DetectorConnectionFactory;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** A Jetty server on loopback that adds no headers of its own. */
public final class LoopbackServer implements Closeable {
  /**
   * Sockets never time out. The scenario's keep-alive is kept by the device, in scenario time, and
   * an outage may hold up a transfer for any length of time.
   */
  static final long NO_IDLE_TIMEOUT = 0;

  /**
   * The size of Jetty's header cache. One would take 100 KB for each open connection, to save
   * parsing three short headers.
   */
  static final int HEADER_CACHE = 0;

  /**
   * No handler blocks, so few threads are enough. Starting more during a burst of requests would
   * only delay it.
   */
  private static final int THREADS = 6 + Runtime.getRuntime().availableProcessors();

  /** The size of the output buffer. Together with a response head, it fits into one TLS record. */
  static final int BUFFER = 16_000;

  /**
   * A cap on the socket's send buffer. By default loopback buffers megabytes, so a crowd's hoards
   * would all be generated at once, long before the link can carry them.
   */
  private static final int SEND_BUFFER = 128 * 1024;

  private final Server server = new Server(threads("hoardlab-server"));
  private final ServerConnector connector;

  public LoopbackServer(int port, Handler handler) {
    this(port, handler, Optional.empty());
  }

  LoopbackServer(int port, Handler handler, Optional<SSLContext> tls) {
    HttpConfiguration http = new HttpConfiguration();
    http.setSendDateHeader(false);
    http.setSendServerVersion(false);
    http.setHeaderCacheSize(HEADER_CACHE);
    connector = new ServerConnector(server, 1, 1, protocols(http, tls));
    connector.setHost(InetAddress.getLoopbackAddress().getHostAddress());
    connector.setPort(port);
    connector.setAcceptQueueSize(4_096);
    connector.setAcceptedSendBufferSize(SEND_BUFFER);
    connector.setIdleTimeout(NO_IDLE_TIMEOUT);
    server.addConnector(connector);
    // Jetty calls a non-blocking handler on the selector thread only if the server is not dynamic.
    server.setDynamic(false);
    server.setHandler(handler);
    try {
      connector.open();
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot listen on port " + port + " of loopback; is it in use?", e);
    }
    LifeCycle.start(server);
  }

  /**
   * A connection that does not begin as TLS is plain HTTP. Within TLS, the client chooses by ALPN.
   */
  private static ConnectionFactory[] protocols(HttpConfiguration http, Optional<SSLContext> tls) {
    HttpConnectionFactory http1 = new HttpConnectionFactory(http);
    if (tls.isEmpty()) {
      return new ConnectionFactory[] {http1};
    }
    ALPNServerConnectionFactory alpn = new ALPNServerConnectionFactory("h2", "http/1.1");
    alpn.setDefaultProtocol(http1.getProtocol());
    SslContextFactory.Server context = new SslContextFactory.Server();
    context.setSslContext(tls.get());
    SslConnectionFactory secure = new SslConnectionFactory(context, alpn.getProtocol());
    secure.setEnsureSecureRequestCustomizer(false);
    return new ConnectionFactory[] {
      new DetectorConnectionFactory(secure), http1, alpn, new HTTP2ServerConnectionFactory(http)
    };
  }

  static QueuedThreadPool threads(String name) {
    QueuedThreadPool threads = new QueuedThreadPool(THREADS, THREADS);
    threads.setName(name);
    threads.setDaemon(true);
    return threads;
  }

  /** Streams a body without holding a thread while the link is slow. */
  public static void send(InputStream body, Response response, Callback callback) {
    ByteBufferPool pool = response.getRequest().getComponents().getByteBufferPool();
    Content.copy(
        Content.Source.from(new ByteBufferPool.Sized(pool, false, BUFFER), body),
        response,
        callback);
  }

  public InetSocketAddress address() {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), connector.getLocalPort());
  }

  @Override
  public void close() {
    LifeCycle.stop(server);
  }
}
