package org.hoardlab.run;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.hoardlab.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The conclusions that whole runs print. */
class ComparisonsTest {
  @TempDir Path folder;

  @Test
  void variantThatCompletesFewestHoardsDoesNotWinOnHoardTime() throws URISyntaxException {
    Path scenario =
        Path.of(requireNonNull(ComparisonsTest.class.getResource("survivors.yaml")).toURI());
    Played run = Played.run(scenario, folder, "--backend", "sim").succeeded();

    assertThat(run.figure(2, "/hoard_time_s/mean")).isLessThan(run.figure(0, "/hoard_time_s/mean"));
    assertThat(run.out())
        .contains("Mean hoard time: `hybrid` wins", "hoards incomplete, and takes at least")
        .doesNotContain("`pull` wins");
    assertThat(run.text("report.html")).doesNotContain("“pull” wins");
    for (JsonNode pair : run.summary().get("differences")) {
      assertThat(pair.at("/hoard_time_s/mean").has("no_verdict"))
          .isEqualTo(pair.get("variant").asText().equals("pull"));
    }
  }

  @Test
  void comingBackWithTheWholeHoardLeavesTheHoardTimeAlone() {
    Played run =
        Played.simulate(
            folder,
            """
            web: {pages: {/a: 500KB}}
            stations: {market: {at: [0, 0], range: 60m, area: 500m}}
            hoarding: {warm-up: 5}
            devices:
              d: {start: market, script: [wait: 5s, walk: {to: [100, 0]}, walk: {to: [0, 0]}]}
            """,
            "--all-figures");

    assertThat(run.column("visits", "bytes_pulled")).containsExactly("500000", "0");
    assertThat(run.figure(0, "/hoard_time_s/mean"))
        .isEqualTo(run.numbers("visits", "end_s").get(0));
    assertThat(run.figure(0, "/hoard_visits/nothing_to_fetch")).isEqualTo(1);
    assertThat(run.out()).containsPattern("Nothing to fetch +1\n");
  }

  @Test
  void localRatioCreditsTheBrowserCacheWithoutAHoard() {
    Played run =
        Played.simulate(
            folder,
            """
            web: {pages: {/a: 10KB}}
            stations: {market: {at: [0, 0], range: 60m, area: 500m}}
            hoarding: {warm-up: 5}
            devices:
              d: {start: market, script: [wait: 5s, request: /a, request: /a]}
            variants: {none: {delivery: none}, pull: {delivery: pull}}
            repeat: 2
            """);

    assertThat(run.out())
        .containsPattern("From the hoard +0.0% +100.0%\nNeeded no radio +50.0% +100.0%");
    assertThat(run.figure(0, "/ci95/local_ratio/mean")).isEqualTo(0.5);
    assertThat(run.summary().at("/differences/0/local_ratio/mean").asDouble()).isEqualTo(0.5);
  }

  @Test
  void closedFormIsPrintedOnlyOnRequestAndAlwaysStored() throws IOException {
    String scenario =
        """
        web: {pages: {/a: 10KB}}
        devices: {d: {start: [0, 0], script: [request: /a]}}
        """;
    Played plain = Played.simulate(Files.createDirectory(folder.resolve("plain")), scenario);
    Played asked = Played.simulate(folder, scenario, "--closed-form");

    assertThat(plain.out()).contains("Where the energy went").doesNotContain("closed form");
    assertThat(plain.figure(0, "/closed_form_energy_j")).isPositive();
    assertThat(asked.out()).containsPattern("Energy, closed form +[0-9.]+ J");
  }

  @Test
  void strictRunFailsWithTheCauseThatTheBackendGave() {
    Path scenario =
        Played.write(
            folder,
            """
            web: {pages: {/a: 200KB}}
            devices: {d: {start: [0, 0], script: [request: /a]}}
            """);
    Played run = Played.run(scenario, folder, "--speed", "10000", "--strict");

    String cause = run.summary().at("/warnings/0").asText();
    assertThat(cause).isNotEmpty();
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("error: the run is not valid: " + cause);
    assertThat(run.out()).contains("Not valid: " + cause);
  }

  @Test
  void pictureNamesTheWinnerAtEachPoint() throws IOException {
    Played run =
        Played.simulate(
            folder,
            """
            web: {generate: {pages: 2000, mean-size: 20KB, embedded: 4}}
            links: {wlan: {profile: wifi-g, join: 0s}}
            stations: {gate: {at: [0, 0], range: 200m, area: 600m}}
            hoarding: {warm-up: 100}
            devices:
              crowd: {count: 20, cache: 1MB, start: gate, script: [wait: 3min]}
            repeat: 2
            variants: {turns: {delivery: turns}, <coded>: {delivery: coded}}
            sweep: {devices.crowd.count: [2, 32]}
            """);
    Path picture = folder.resolve("winners.svg");
    PrintWriter quiet = new PrintWriter(new StringWriter());

    assertThat(
            Main.execute(
                quiet,
                quiet,
                "report",
                run.results().toString(),
                "--winners",
                "--plot",
                picture.toString()))
        .isZero();
    // By hoard time with 2 and with 32 devices, and then by energy.
    assertThat(
            Pattern.compile("<title>“(\\S+)” is")
                .matcher(Files.readString(picture))
                .results()
                .map(it -> it.group(1)))
        .containsExactly("turns", "&lt;coded&gt;", "turns", "turns");
  }
}
