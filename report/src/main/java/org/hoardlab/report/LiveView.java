package org.hoardlab.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.hoardlab.input.BadInputException;
import org.hoardlab.report.html.LivePage;
import org.hoardlab.report.model.NodeLoad;
import org.hoardlab.report.model.RunEnd;
import org.jspecify.annotations.Nullable;

/** Serves the moving map and running figures of a run, on loopback only. */
public final class LiveView implements AutoCloseable {
  /** How long viewers get to take the last figures and the report. */
  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(5);

  /**
   * The accepted Host headers. Other names are refused, because a web site could point its own name
   * at loopback (DNS rebinding). Any port is accepted, so that a tunnel works.
   */
  private static final Pattern OWN_HOST =
      Pattern.compile("(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?", Pattern.CASE_INSENSITIVE);

  private final HttpServer server;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "live-view");
            thread.setDaemon(true);
            return thread;
          });
  private volatile @Nullable LiveFeed feed;

  private LiveView(HttpServer server) {
    this.server = server;
  }

  /**
   * Binds the port, or any free port for 0. The server answers 503 until it has a run to {@link
   * #show}.
   */
  public static LiveView listen(int port) {
    try {
      LiveView view =
          new LiveView(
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

  /** Serves the run whose results go to that folder. */
  public void show(Results results, Path folder, Supplier<List<NodeLoad>> nodes) {
    feed = new LiveFeed(results, folder, nodes);
  }

  /** Tells the viewers how the run has ended, and stops. Later calls do nothing. */
  public void end(RunEnd how) {
    if (threads.isShutdown()) {
      return;
    }
    Optional.ofNullable(feed).ifPresent(shown -> shown.end(how));
    threads.shutdown();
    try {
      threads.awaitTermination(CLOSE_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    server.stop(0);
  }

  /** A run that did not get as far as {@link #end} has failed to write its results. */
  @Override
  public void close() {
    end(new RunEnd(false, List.of("the results were not written; the terminal says why"), false));
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String host = exchange.getRequestHeaders().getFirst("Host");
      String path = exchange.getRequestURI().getPath();
      LiveFeed shown = feed;
      exchange.getResponseHeaders().set("Cache-Control", "no-store");
      if (host == null || !OWN_HOST.matcher(host).matches()) {
        exchange.sendResponseHeaders(403, -1);
      } else if (!exchange.getRequestMethod().equals("GET")) {
        exchange.sendResponseHeaders(405, -1);
      } else if (shown == null) {
        exchange.sendResponseHeaders(503, -1);
      } else if ("/".equals(path)) {
        begin(exchange, "text/html")
            .append(LivePage.of(shown.scenario(), address().getPort()))
            .flush();
      } else if ("/events".equals(path)) {
        shown.writeTo(begin(exchange, "text/event-stream"));
      } else {
        exchange.sendResponseHeaders(404, -1);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static Writer begin(HttpExchange exchange, String type) throws IOException {
    exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
    exchange.sendResponseHeaders(200, 0);
    return new BufferedWriter(new OutputStreamWriter(exchange.getResponseBody(), UTF_8));
  }
}
