package org.hoardlab.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.hoardlab.input.BadInputException;
import org.hoardlab.report.html.LivePage;
import org.hoardlab.report.model.NodeLoad;
import org.hoardlab.report.model.TrialProgress;

/** Serves the moving map and running figures of a run, on loopback only. */
public final class LiveView implements AutoCloseable {
  private static final Duration UPDATE_PAUSE = Duration.ofMillis(500);
  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(2);
  private static final int MAX_VIEWERS = 8;

  /**
   * Other names are refused, because a web site could point its own name at loopback (DNS
   * rebinding). Any port is accepted, so that a tunnel works.
   */
  private static final Pattern OWN_HOST =
      Pattern.compile("(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?", Pattern.CASE_INSENSITIVE);

  private final Results results;
  private final Supplier<List<NodeLoad>> nodes;
  private final HttpServer server;
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Semaphore viewerPermits = new Semaphore(MAX_VIEWERS);
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "live-view");
            thread.setDaemon(true);
            return thread;
          });

  private LiveView(Results results, Supplier<List<NodeLoad>> nodes, HttpServer server) {
    this.nodes = nodes;
    this.results = results;
    this.server = server;
  }

  /** Starts serving on that port, or on any free one for 0. */
  public static LiveView start(Results results, Supplier<List<NodeLoad>> nodes, int port) {
    try {
      LiveView view =
          new LiveView(
              results,
              nodes,
              HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0));
      view.server.createContext("/", view::answer);
      view.server.setExecutor(view.threads);
      view.server.start();
      return view;
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(
          "--live", "cannot listen on port " + port + ": " + e.getMessage());
    }
  }

  public URI address() {
    InetSocketAddress bound = server.getAddress();
    String host = bound.getAddress() instanceof Inet6Address ? "[::1]" : "127.0.0.1";
    return URI.create("http://" + host + ":" + bound.getPort() + "/");
  }

  /** Sends the viewers the last figures, and stops. */
  @Override
  public void close() {
    closed.countDown();
    threads.shutdown();
    try {
      threads.awaitTermination(CLOSE_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    server.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String host = exchange.getRequestHeaders().getFirst("Host");
      String path = exchange.getRequestURI().getPath();
      exchange.getResponseHeaders().set("Cache-Control", "no-store");
      if (host == null || !OWN_HOST.matcher(host).matches()) {
        exchange.sendResponseHeaders(403, -1);
      } else if (!exchange.getRequestMethod().equals("GET")) {
        exchange.sendResponseHeaders(405, -1);
      } else if ("/".equals(path)) {
        begin(exchange, "text/html");
        send(exchange, LivePage.of(results.soFar().run()));
      } else if (!"/events".equals(path)) {
        exchange.sendResponseHeaders(404, -1);
      } else if (viewerPermits.tryAcquire()) {
        stream(exchange);
      } else {
        exchange.sendResponseHeaders(503, -1);
      }
    }
  }

  private void stream(HttpExchange exchange) throws IOException {
    try {
      begin(exchange, "text/event-stream");
      Optional<TrialRecorder> watched = Optional.empty();
      boolean over = false;
      while (true) {
        // After the last trial, its final state stays in view.
        Optional<TrialRecorder> before = watched;
        watched = results.running().stream().findFirst().or(() -> before);
        TrialProgress progress = watched.map(TrialRecorder::progress).orElse(null);
        send(exchange, "data: " + LivePage.update(results.soFar(), progress, nodes.get()) + "\n\n");
        if (over) {
          break;
        }
        over = closed.await(UPDATE_PAUSE.toMillis(), TimeUnit.MILLISECONDS);
      }
      send(exchange, "event: end\ndata:\n\n");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      viewerPermits.release();
    }
  }

  private static void begin(HttpExchange exchange, String type) throws IOException {
    exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
    exchange.sendResponseHeaders(200, 0);
  }

  private static void send(HttpExchange exchange, String text) throws IOException {
    exchange.getResponseBody().write(text.getBytes(UTF_8));
    exchange.getResponseBody().flush();
  }
}
