package org.hoardlab.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hoardlab.link.Frames;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.LinkProfiles;
import org.hoardlab.prefetching.PrefetchMethods;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PrefetchingIT {
  /** A site whose front page links to a small page and a large one; /other is not linked. */
  private static final String SITE =
      """
      web: {site: site}
      delivery: none
      devices:
        d: {start: [0, 0], script: [%s]}
      variants: {plain: {prefetch: none}, eager: {prefetch: all-links}}
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeSite() throws IOException {
    Path site = Files.createDirectory(folder.resolve("site"));
    Files.writeString(
        site.resolve("front.html"),
        "<a href='small.html'>small</a> <a href='large.html'>large</a>");
    Files.writeString(site.resolve("small.html"), "s".repeat(2_000));
    Files.writeString(site.resolve("large.html"), "l".repeat(1_000_000));
    Files.writeString(site.resolve("other.html"), "o".repeat(2_000));
  }

  @Test
  void linkedPagesAreFetchedWhileTheUserReadsAndTheirCostIsCounted() {
    Simulated run =
        Simulated.run(
            folder,
            SITE.formatted(
                "request: /front.html, wait: 1min, request: /small.html, request: /small.html"));

    assertThat(run.column("requests", "source", "variant", "eager"))
        .containsExactly("cellular", "prefetch", "cache");
    assertThat(run.figure(1, "/unused_bytes/prefetch")).isEqualTo(1_000_000);
    assertThat(run.figure(1, "/bytes/cellular")).isGreaterThan(1_000_000);
    assertThat(run.figure(1, "/energy_j/cellular"))
        .isGreaterThan(5 * run.figure(0, "/energy_j/cellular"));
  }

  @Test
  void prefetchInFlightDelaysARealRequestOnlyByWhatIsQueued() {
    Simulated run =
        Simulated.run(
            folder, SITE.formatted("request: /front.html, wait: 10s, request: /other.html"));
    LinkProfile umts = LinkProfiles.named("umts").orElseThrow();
    double fullQueue = (double) umts.down().nanosFor((long) umts.packetLimit() * Frames.FULL) / 1e6;
    List<Double> latency = run.numbers("requests", "latency_ms", "url", "/other.html");

    assertThat(latency.get(1) - latency.get(0)).isBetween(0.0, fullQueue);
    assertThat(run.numbers("transfers", "end_s", "outcome", "cancelled"))
        .contains(run.numbers("requests", "time_s", "url", "/other.html").get(1));
  }

  @Test
  void requestForThePageBeingPrefetchedWaitsOnlyForTheRest() {
    Simulated run =
        Simulated.run(
            folder, SITE.formatted("request: /front.html, wait: 10s, request: /large.html"));
    List<Double> latency = run.numbers("requests", "latency_ms", "url", "/large.html");

    assertThat(run.column("requests", "source", "url", "/large.html"))
        .containsExactly("cellular", "prefetch");
    assertThat(latency.get(0) - latency.get(1)).isBetween(8_000.0, 10_000.0);
  }

  @Test
  void prefetchedPageThatMovedToTheHoardCountsAsUsed() {
    Simulated run =
        Simulated.run(
            folder,
            """
            web: {site: site}
            stations: {s: {at: [500, 0]}}
            hoarding: {warm-up: 20}
            prefetch: all-links
            devices:
              d: {script: [request: /front.html, walk: s, request: /small.html, request: /small.html]}
            """);

    assertThat(run.column("requests", "source")).containsExactly("cellular", "hoard", "hoard");
    assertThat(run.figure(0, "/unused_bytes/prefetch")).isEqualTo(1_000_000);
  }

  @Test
  void folderAndItsIndexAreOnePage() throws IOException {
    Files.writeString(
        Files.createDirectory(folder.resolve("site/menu")).resolve("index.html"), "soup");
    Files.writeString(folder.resolve("site/front.html"), "<a href='menu/'>menu</a>");
    Simulated run =
        Simulated.run(
            folder,
            SITE.formatted(
                "request: /front.html, wait: 9s, request: /menu/, request: /menu/index.html"));

    assertThat(run.column("requests", "source", "variant", "eager"))
        .containsExactly("cellular", "prefetch", "cache");
  }

  static List<String> methods() {
    return PrefetchMethods.names();
  }

  @ParameterizedTest
  @MethodSource("methods")
  void everyMethodPrefetchesBesideAHoard(String method) {
    Simulated run =
        Simulated.run(
            folder,
            """
            duration: 30min
            web: {generate: {pages: 100, mean-size: 10KB, embedded: 0}}
            stations: {market: {at: [0, 0], range: 200m, area: 300m}}
            hoarding: {warm-up: 100}
            devices: {people: {count: 20, cache: 50KB, move: {random-waypoint: {}}}}
            prefetch: %s
            """
                .formatted(method));

    assertThat(run.figure(0, "/hits")).isPositive();
    assertThat(run.figure(0, "/sources/prefetch")).isPositive();
  }
}
