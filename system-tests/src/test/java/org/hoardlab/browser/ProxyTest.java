package org.hoardlab.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.hoardlab.cli.Main;
import org.hoardlab.testing.Await;
import org.hoardlab.testing.FreePort;
import org.hoardlab.testing.ResultReader;
import org.hoardlab.testing.Scenarios;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real browser, or another HTTP client, on an emulated device. */
class ProxyTest {
  /** The device hoards /map at the market, then walks off; only its cellular link differs. */
  private static final String SCENARIO =
      """
      format: 1
      name: proxy
      duration: 25s
      web: {pages: {/map: {size: 20KB, embedded: 2}, "/search?q": 60KB}}
      stations: {market: {at: [0, 0], range: 60m, area: 500m}}
      hoarding: {warm-up: 20}
      devices:
        offline: {start: market, proxy: %d, script: [wait: 3s, walk: {to: [99, 0], speed: 999m/s}, cellular: off]}
        roaming: {start: [99, 0], proxy: %d}
      """;

  @TempDir Path folder;
  private final StringWriter log = new StringWriter();
  private final ResultReader results = () -> folder.resolve("results");

  @Test
  void chromiumLoadsFromTheHoardWhileOfflineAndSlowlyOverUmtsOtherwise() throws Exception {
    int offlinePort = FreePort.find();
    int roamingPort = FreePort.find();
    Path scenario =
        Files.writeString(
            folder.resolve("proxy.yaml"), SCENARIO.formatted(offlinePort, roamingPort));
    try (Chromium offline = through(offlinePort);
        Chromium roaming = through(roamingPort)) {
      // By then the walk is over.
      CompletableFuture<Integer> run = start(scenario, 2);

      offline.open(URI.create("http://localhost/map"));
      assertThat(offline.text()).contains("/map");
      assertThat(offline.findAll("img"))
          .hasSize(2)
          .allMatch(image -> !"0".equals(image.getDomProperty("naturalWidth")));
      offline.open(URI.create("http://localhost/search?q"));
      assertThat(offline.text()).contains("offline");
      long began = System.nanoTime();
      roaming.open(URI.create("http://localhost/search?q"));
      assertThat(Duration.ofNanos(System.nanoTime() - began))
          .as("60 KB at 300 kbit/s")
          .isGreaterThan(Duration.ofSeconds(2));
      assertThat(roaming.text()).contains("/search?q");

      assertThat(run.get()).as(log.toString()).isZero();
    }
    assertThat(results.text("requests.csv"))
        .contains("/map,20000,hoard,0", "/search?q,60000,failed", "/search?q,60000,cellular");
  }

  @Test
  void chromiumFindsPagesWithOddNames() throws Exception {
    List<String> pages =
        List.of(
            "/a//b",
            "/a%2Fb",
            "/50%25",
            "/100%",
            "/caf%E9",
            "/a|b",
            "/a[1]",
            "/é ^%20",
            "/x/../y\\z",
            "/s?q=é |");
    int port = FreePort.find();
    Path scenario =
        Files.writeString(
            folder.resolve("names.yaml"),
            """
            format: 1
            duration: 25s
            web: {pages: {'%s': 2KB}}
            links: {cellular: lte}
            delivery: none
            devices: {d: {start: [0, 0], proxy: %d}}
            """
                .formatted(String.join("': 2KB, '", pages), port));
    try (Chromium browser = through(port)) {
      CompletableFuture<Integer> run = start(scenario, 1);
      for (String page : pages) {
        browser.open("http://localhost" + page);
        assertThat(browser.text()).startsWith(page);
      }
      assertThat(run.get()).as(log.toString()).isZero();
    }
  }

  @Test
  void proxyServesOnlyTheScenariosWeb() throws Exception {
    int port = FreePort.find();
    Path scenario =
        Scenarios.write(
            folder,
            "duration: 15s\nweb: {pages: {/a: 2KB}}\ndelivery: none\ndevices: {d: {start: [0, 0], proxy: "
                + port
                + "}}");
    HttpClient client =
        HttpClient.newBuilder()
            .proxy(ProxySelector.of(new InetSocketAddress(InetAddress.getLoopbackAddress(), port)))
            .build();
    CompletableFuture<Integer> run = start(scenario, 1);

    HttpResponse<byte[]> page =
        client.send(
            HttpRequest.newBuilder(URI.create("http://localhost/a")).build(),
            HttpResponse.BodyHandlers.ofByteArray());
    try (ServerSocket bystander = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String target = "localhost:" + bystander.getLocalPort();

      assertThat(statusOf(port, "GET http://" + target + "/secret", target))
          .isEqualTo("HTTP/1.1 404");
      assertThat(statusOf(port, "CONNECT " + target, target)).isEqualTo("HTTP/1.1 405");
      bystander.setSoTimeout(100);
      assertThatThrownBy(bystander::accept).isInstanceOf(SocketTimeoutException.class);
    }
    assertThat(run.get()).as(log.toString()).isZero();
    assertThat(results.views("d")).containsExactly("/a cellular");
    assertThat(page.body()).hasSize(2_000);
    assertThat(page.headers().firstValue("Hoardlab-Source")).contains("cellular");
  }

  /** Starts the run, and waits until it has played at least so many tenths of its time. */
  private CompletableFuture<Integer> start(Path scenario, int tenths) throws InterruptedException {
    PrintWriter out = new PrintWriter(log, true);
    String[] arguments = {"run", scenario.toString(), "--out", results.results().toString()};
    CompletableFuture<Integer> run =
        CompletableFuture.supplyAsync(() -> Main.execute(out, out, arguments));
    Pattern progress = Pattern.compile(" [" + tenths + "-9]\\d% ");
    Await.until(
        Duration.ofSeconds(60),
        () -> progress + " in: " + log,
        () -> progress.matcher(log.toString()).find() || run.isDone());
    assertThat(run).as(log.toString()).isNotDone();
    return run;
  }

  private static Chromium through(int port) {
    return Chromium.start("--proxy-server=127.0.0.1:" + port, "--proxy-bypass-list=<-loopback>");
  }

  private static String statusOf(int port, String request, String host) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket
          .getOutputStream()
          .write((request + " HTTP/1.1\r\nHost: " + host + "\r\n\r\n").getBytes(UTF_8));
      return new String(socket.getInputStream().readNBytes(12), UTF_8);
    }
  }
}
