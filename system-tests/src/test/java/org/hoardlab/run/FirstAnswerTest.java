package org.hoardlab.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a newcomer is told first. */
class FirstAnswerTest {
  /** Ten pages of 100 KB, of which each has the same 80 KB of objects if they are shared. */
  private static final String SMALL_WEB =
      """
      duration: 1s
      web: {generate: {pages: 10, mean-size: 100KB, embedded: 4}}
      hoarding: {warm-up: 1}
      stations: {s: {at: [0, 0]}}
      devices: {d: {start: s, cache: 400KB}}
      """;

  @TempDir Path folder;

  @Test
  void readmesExampleGivesTheVerdictsThatTheReadmeTells() {
    Played tour = Played.run(Played.example("town-tour"), folder, "--backend", "sim").succeeded();

    assertThat(tour.err()).doesNotContain("warning");
    assertThat(tour.out())
        .contains("Mean latency: `pull` wins", "Cellular data: `pull` wins")
        .contains("it depends on the phone: this is the power model `5g`");
    double wait = tour.figure(0, "/latency_ms/mean");
    assertThat(tour.figure(1, "/latency_ms/mean") / wait).isBetween(0.75, 0.85);
    assertThat(tour.figure(2, "/latency_ms/mean") / wait).isBetween(0.55, 0.65);
  }

  @Test
  void hoardThatHoldsMostOfTheWebIsWarnedOf() {
    assertThat(Played.simulate(folder, SMALL_WEB).err()).doesNotContain("can hold");
    assertThat(Played.simulate(folder, SMALL_WEB, "--set", "devices.d.cache=700KB").err())
        .contains("devices.d.cache: 700KB can hold 70% of the web");
  }

  @Test
  void sharedObjectsCountOnceTowardsTheSizeOfTheWeb() {
    assertThat(Played.simulate(folder, SMALL_WEB, "--set", "web.generate.shared=true").err())
        .contains("400KB can hold all of the web's 280 KB");
  }

  @Test
  void hoardThatNothingFillsIsNotWarnedOf() {
    Played run =
        Played.simulate(
            folder, SMALL_WEB, "--set", "devices.d.cache=2MB", "--set", "delivery=none");

    assertThat(run.err()).doesNotContain("can hold");
  }
}
