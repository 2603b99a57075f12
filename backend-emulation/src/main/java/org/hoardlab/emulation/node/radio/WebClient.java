package org.hoardlab.emulation.node.radio;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.net.ssl.SNIHostName;
import javax.net.ssl.SSLContext;
import org.eclipse.jetty.client.HttpClient;
import org.eclipse.jetty.client.transport.HttpClientTransportOverHTTP;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http2.client.HTTP2Client;
import org.eclipse.jetty.io.ClientConnector;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.Invocable;
import org.hoardlab.emulation.cluster.Failures;
import org.hoardlab.emulation.node.agent.AgentHost;
import org.hoardlab.emulation.node.monitoring.NetworkIncidents;
import org.hoardlab.link.Deadline;
import org.hoardlab.link.shaper.ClientHeader;
import org.hoardlab.protocol.Connection;
import org.hoardlab.protocol.Exchange;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.control.BusyTime;
import org.hoardlab.protocol.radio.Call;
import org.hoardlab.web.Protocol;
import org.jspecify.annotations.Nullable;

/** Makes the real HTTP connections of a node's devices, and times them at the socket. */
final class WebClient implements Closeable {
  private static final int FEWEST_WARM_UPS = 8;
  private static final int MOST_WARM_UPS = 300;

  private static final String HEADER_KEY = ClientHeader.class.getName();

  /** The SNI name is long, so that the ClientHello has as many bytes as the simulator sends. */
  private static final SNIHostName HOST =
      new SNIHostName(("x".repeat(57) + ".").repeat(3) + "test");

  /**
   * A server behind a shaped link.
   *
   * @param name for messages
   * @param node that hosts it
   * @param number at that node's {@link WebServer}
   * @param prompt whether it answers at once, and has nothing to fetch first
   * @param address of the link; absent while the node is gone
   */
  record Peer(
      String name, int node, int number, boolean prompt, Optional<InetSocketAddress> address) {}

  private final HttpClient jetty;
  private final Http1Client plain;
  private final Map<Protocol, HttpVersionClient> clients = new EnumMap<>(Protocol.class);
  private final NetworkIncidents incidents;
  private final BusyTime.Builder plainTime = BusyTime.newBuilder();
  private final BusyTime.Builder tlsTime = BusyTime.newBuilder();

  /** Without TLS, it speaks only plain HTTP. */
  WebClient(String token, Optional<SSLContext> tls, NetworkIncidents incidents) {
    this.incidents = incidents;
    ClientConnector connector =
        new ClientConnector() {
          @Override
          protected org.eclipse.jetty.io.Connection newConnection(
              EndPoint socket, Map<String, Object> context) throws IOException {
            if (context.get(HEADER_KEY) instanceof ClientHeader header) {
              // The header always fits into a new socket's send buffer, so one flush writes all of
              // it.
              socket.flush(ByteBuffer.wrap(header.bytes()));
            }
            return super.newConnection(socket, context);
          }
        };
    HttpClientTransportOverHTTP transport = new HttpClientTransportOverHTTP(connector);
    transport.setHeaderCacheSize(LoopbackServer.HEADER_CACHE);
    // No listener blocks, so the selector's thread may call it, and need not wake another.
    transport.setInvocationType(Invocable.InvocationType.NON_BLOCKING);
    jetty = new HttpClient(transport);
    jetty.setExecutor(LoopbackServer.threads("hoardlab-client"));
    jetty.setUserAgentField(null);
    jetty.setDefaultRequestContentType(null);
    jetty.setIdleTimeout(LoopbackServer.NO_IDLE_TIMEOUT);
    plain = new Http1Client(jetty, "http", token);
    clients.put(Protocol.HTTP, plain);
    tls.ifPresent(context -> addTls(context, connector, token));
    LifeCycle.start(jetty);
    jetty.getContentDecoderFactories().clear();
  }

  private void addTls(SSLContext context, ClientConnector connector, String token) {
    SslContextFactory.Client tls = new SslContextFactory.Client();
    tls.setSslContext(context);
    // The context trusts one certificate, which names no host. And every host of a scenario is the
    // same server here, so a resumed session would spare a new host its full handshake.
    tls.setEndpointIdentificationAlgorithm(null);
    tls.setSessionCachingEnabled(false);
    tls.setSNIProvider((engine, names) -> List.of(HOST));
    connector.setSslContextFactory(tls);
    HTTP2Client http2 = new HTTP2Client(connector);
    http2.setIdleTimeout(LoopbackServer.NO_IDLE_TIMEOUT);
    jetty.addBean(http2);
    clients.put(Protocol.HTTPS, new Http1Client(jetty, "https", token));
    clients.put(Protocol.H2, new Http2Client(http2, tls, token));
  }

  /** A connection that opens with its first request. */
  Connection connect(
      AgentHost device, Peer server, Protocol protocol, Supplier<Optional<ClientHeader>> header) {
    return new HttpConnection(device, server, protocol, header);
  }

  /** For how long connections to prompt servers have had an exchange under way. */
  synchronized BusyTime.Builder busyTime(boolean tls) {
    return (tls ? tlsTime : plainTime).clone();
  }

  private synchronized void addBusyTime(boolean tls, long nanos) {
    BusyTime.Builder sum = tls ? tlsTime : plainTime;
    sum.setSpells(sum.getSpells() + 1).setExchanging(sum.getExchanging() + nanos);
  }

  /** Sends the server's link a header and nothing else. */
  void report(AgentHost device, Peer server, ClientHeader header) {
    server
        .address()
        .ifPresent(
            address -> {
              Runnable idle = device.busy();
              var unused =
                  open(Protocol.HTTP, address, Optional.of(header))
                      .thenAccept(HttpVersionClient.Socket::close)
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
    exchange(
        Protocol.HTTP,
        server,
        new Request.Post(Call.getDefaultInstance()),
        Math.min(FEWEST_WARM_UPS + devices, MOST_WARM_UPS));
  }

  /**
   * Has the code for the handshake of that protocol compiled, by asking for the first page's first
   * object.
   */
  void warmUp(InetSocketAddress server, Protocol protocol) throws IOException {
    exchange(protocol, server, new Request.Get(0, 1, false), MOST_WARM_UPS);
  }

  private void exchange(
      Protocol protocol, InetSocketAddress server, Request request, int connections)
      throws IOException {
    Deadline deadline = new Deadline("the node's own web server", Duration.ofMinutes(1));
    for (int i = 0; i < connections; i++) {
      HttpVersionClient.Socket socket = deadline.await(open(protocol, server, Optional.empty()));
      Discard response = new Discard();
      socket.send(WebServer.ORIGIN, request, response);
      deadline.await(response.ended);
      socket.close();
    }
  }

  /** Does in advance the set-up that would otherwise delay the first connection to that address. */
  void prepareFor(InetSocketAddress address) {
    plain.destination(address);
  }

  @Override
  public void close() {
    LifeCycle.stop(jetty);
  }

  private CompletableFuture<HttpVersionClient.Socket> open(
      Protocol protocol, InetSocketAddress address, Optional<ClientHeader> header) {
    Map<String, Object> context = new ConcurrentHashMap<>();
    header.ifPresent(first -> context.put(HEADER_KEY, first));
    return requireNonNull(clients.get(protocol)).open(address, context);
  }

  private static final class Discard implements HttpVersionClient.Listener {
    final CompletableFuture<Boolean> ended = new CompletableFuture<>();

    @Override
    public void head(int status, HttpFields fields) {}

    @Override
    public void content(ByteBuffer content) {}

    @Override
    public void complete() {
      ended.complete(true);
    }

    @Override
    public void fail(String cause) {
      ended.completeExceptionally(new IOException("the node's own web server failed: " + cause));
    }
  }

  private final class HttpConnection implements Connection {
    private final AgentHost device;
    private final Peer server;
    private final Protocol protocol;
    private final Supplier<Optional<ClientHeader>> header;
    private final IdentityHashMap<Request, ExchangeTimer> underWay = new IdentityHashMap<>(1);

    /** Completes once the requests so far have been sent, so that they go in order. */
    private @Nullable CompletableFuture<HttpVersionClient.Socket> socket;

    private Runnable endWait = () -> {};
    private volatile @Nullable Runnable progress;
    private boolean closed;
    private long busySince;

    HttpConnection(
        AgentHost device, Peer server, Protocol protocol, Supplier<Optional<ClientHeader>> header) {
      this.device = device;
      this.server = server;
      this.protocol = protocol;
      this.header = header;
    }

    @Override
    public Supplier<Exchange> send(Request request, Consumer<Exchange> done) {
      ExchangeTimer timer =
          new ExchangeTimer(
              device,
              request,
              protocol,
              () -> Optional.ofNullable(progress).ifPresent(device::post),
              (exchange, failure) -> {
                underWay.remove(request);
                if (!closed) {
                  if (underWay.isEmpty()) {
                    busyUntil(exchange.end());
                  }
                  failure.ifPresent(
                      cause -> incidents.transferBroke("to " + server.name() + ": " + cause));
                  done.accept(exchange);
                }
              });
      if (underWay.isEmpty()) {
        busySince = device.now();
      }
      underWay.put(request, timer);
      if (server.address().isEmpty()) {
        timer.fail("its node is gone");
      } else {
        socket =
            Objects.requireNonNullElseGet(socket, () -> connect(server.address().get()))
                .whenComplete(
                    (open, failure) -> {
                      if (failure == null) {
                        open.send(server.number(), request, timer);
                      } else {
                        timer.fail(Failures.rootMessage(failure));
                      }
                    });
      }
      return timer::soFar;
    }

    /**
     * Connects, and measures the real network's delay. The shaper accepts at once and applies the
     * emulated handshake to the first bytes, so any wait here is real. HTTP/2 is not measured,
     * because it opens only after the TLS handshake.
     */
    private CompletableFuture<HttpVersionClient.Socket> connect(InetSocketAddress address) {
      Runnable connected = protocol == Protocol.H2 ? () -> {} : incidents.waitFor(server.node());
      endWait = connected;
      return open(protocol, address, header.get()).whenComplete((open, failure) -> connected.run());
    }

    private void busyUntil(long time) {
      if (server.prompt()) {
        addBusyTime(protocol.usesTls(), time - busySince);
      }
    }

    @Override
    public void onProgress(Runnable action) {
      progress = action;
    }

    @Override
    public void close() {
      if (!closed && !underWay.isEmpty()) {
        busyUntil(device.now());
      }
      closed = true;
      endWait.run();
      if (socket != null) {
        var unused = socket.thenAccept(HttpVersionClient.Socket::close);
      }
      underWay.values().forEach(ExchangeTimer::abandon);
    }
  }
}
