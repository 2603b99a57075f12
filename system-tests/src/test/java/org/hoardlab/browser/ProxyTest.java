package org.hoardlab.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.hoardlab.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real browser on an emulated device. */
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

  @Test
  void chromiumLoadsFromTheHoardWhileOfflineAndSlowlyOverUmtsOtherwise() throws Exception {
    int offlinePort = freePort();
    int roamingPort = freePort();
    Path scenario =
        Files.writeString(
            folder.resolve("proxy.yaml"), SCENARIO.formatted(offlinePort, roamingPort));
    Path results = folder.resolve("results");
    try (Chromium offline = through(offlinePort);
        Chromium roaming = through(roamingPort)) {
      // By then the walk is over.
      CompletableFuture<Integer> run = start(scenario, offline, " 20% ");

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
    assertThat(Files.readString(results.resolve("requests.csv")))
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
    int port = freePort();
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
      CompletableFuture<Integer> run = start(scenario, browser, " 10% ");
      for (String page : pages) {
        browser.open("http://localhost" + page);
        assertThat(browser.text()).startsWith(page);
      }
      assertThat(run.get()).as(log.toString()).isZero();
    }
  }

  /** Starts the run, and waits until it shows that progress. */
  private CompletableFuture<Integer> start(Path scenario, Chromium browser, String progress)
      throws InterruptedException {
    PrintWriter out = new PrintWriter(log, true);
    String results = folder.resolve("results").toString();
    CompletableFuture<Integer> run =
        CompletableFuture.supplyAsync(
            () -> Main.execute(out, out, "run", scenario.toString(), "--out", results));
    browser.await(
        "the run is at" + progress, () -> log.toString().contains(progress) || run.isDone());
    assertThat(run).as(log.toString()).isNotDone();
    return run;
  }

  private static Chromium through(int port) {
    return Chromium.start("--proxy-server=127.0.0.1:" + port, "--proxy-bypass-list=<-loopback>");
  }

  private static int freePort() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }
}
