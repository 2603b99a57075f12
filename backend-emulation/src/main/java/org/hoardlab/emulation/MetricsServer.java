package org.hoardlab.emulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.input.BadInputException;

/** Serves pages of metrics to Prometheus. */
public final class MetricsServer implements AutoCloseable {
  /** How long a node has to answer a scrape. */
  static final Duration SCRAPE_TIMEOUT = Duration.ofSeconds(5);

  private final HttpServer server;
  private final Map<String, Supplier<CompletableFuture<String>>> pages = new ConcurrentHashMap<>();
  private final ExecutorService threads = Executors.newFixedThreadPool(4);

  public MetricsServer(InetSocketAddress address) {
    try {
      server = HttpServer.create(address, 0);
    } catch (IOException e) {
      throw new BadInputException(
          "--metrics", "cannot listen on " + Member.text(address) + ": " + e.getMessage());
    }
    server.createContext("/", this::answer);
    server.setExecutor(threads);
    server.start();
  }

  /** The URL path at which the orchestrator serves a node's metrics. */
  public static String pathOf(int node) {
    return "/nodes/" + node + "/metrics";
  }

  /** A {@code prometheus.yml} that scrapes nodes 0 to {@code lastNode} at the given address. */
  public static String scrapeConfiguration(InetSocketAddress address, int lastNode) {
    StringBuilder yaml =
        new StringBuilder(
            """
        scrape_configs:
          - job_name: hoardlab
            scrape_interval: 2s
            static_configs:
        """);
    for (int node = 0; node <= lastNode; node++) {
      yaml.append("      - targets: ['" + Member.text(address) + "']\n");
      yaml.append(
          "        labels: {instance: node-"
              + node
              + ", __metrics_path__: "
              + pathOf(node)
              + "}\n");
    }
    return yaml.toString();
  }

  /** The address at which a client on this host reaches this server. */
  public InetSocketAddress address() {
    return reach(server.getAddress().getAddress(), server.getAddress().getPort());
  }

  /** Where a client on this host reaches a server that listens at that address and port. */
  public static InetSocketAddress reach(InetAddress host, int port) {
    return new InetSocketAddress(
        host.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : host, port);
  }

  public void serve(String path, Supplier<CompletableFuture<String>> page) {
    pages.put(path, page);
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      Supplier<CompletableFuture<String>> page = pages.get(exchange.getRequestURI().getPath());
      if (page == null) {
        send(
            exchange,
            404,
            "Metrics are at " + String.join(", ", new TreeSet<>(pages.keySet())) + "\n");
        return;
      }
      try {
        send(exchange, 200, page.get().join());
      } catch (CompletionException e) {
        send(exchange, 503, "The node does not answer.\n");
      }
    }
  }

  private static void send(HttpExchange exchange, int status, String text) throws IOException {
    exchange.getResponseHeaders().set("Content-Type", "text/plain; version=0.0.4; charset=utf-8");
    exchange.sendResponseHeaders(status, 0);
    exchange.getResponseBody().write(text.getBytes(UTF_8));
  }
}
