package org.hoardlab.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a run says of figures that are right, but could mislead. */
class CaveatsTest {
  private static final String WALKERS =
      """
      duration: 10min
      repeat: 3
      web: {pages: {/a: 20KB, /b: 20KB, /c: 20KB}}
      links: {wlan: wlan-g, cellular: 3g}
      stations: {gate: {at: [0, 0]}}
      hoarding: {warm-up: 20}
      devices:
        people:
          count: 8
          cache: 1MB
          start: gate
          script: [wait: 30s, walk: {to: [300, 0], speed: 10m/s}, browse: 9min]
      """;

  @TempDir Path folder;

  @Test
  void winnerThatShowsOutdatedCopiesIsSaidTo() {
    Simulated run =
        Simulated.run(
            folder,
            WALKERS,
            "freshness={changes: 1min, max-age: 10s}",
            "variants={online: {}, offline: {links.cellular: none}}");

    assertThat(run.text("report.html"))
        .contains("“offline” wins")
        .containsPattern("9\\d\\.\\d% of the views were stale with “offline”, against \\d\\.");
  }

  @Test
  void winnerThatDeliversSmallerHoardsIsSaidTo() {
    Simulated run =
        Simulated.run(folder, WALKERS, "variants={all: {}, one: {devices.people.cache: 25KB}}");

    assertThat(run.text("report.html"))
        .contains("“one” delivered 160 KB of hoards, against 480 KB with “all”");
  }

  @Test
  void verdictBetweenTwoPhonesNamesBothPowerModels() {
    Simulated run =
        Simulated.run(folder, WALKERS, "variants={a: {energy: lte}, b: {energy: linear}}");

    assertThat(run.text("report.html"))
        .contains("different phones, with the power models “lte” and “linear”")
        .doesNotContain("so try another");
  }

  @Test
  void onlyTheVariantWhoseLinkCannotCarryTheLoadIsWarnedOf() {
    Simulated run =
        Simulated.run(
            folder,
            WALKERS,
            "web={generate: {pages: 200, mean-size: 1MB}}",
            "links.wlan=none",
            "variants={fast: {}, slow: {links.cellular: 2g}}");

    assertThat(run.summary().get("warnings"))
        .filteredOn(warning -> warning.asText().contains("still loading"))
        .singleElement()
        .matches(warning -> warning.asText().startsWith("in 'slow'"));
  }
}
