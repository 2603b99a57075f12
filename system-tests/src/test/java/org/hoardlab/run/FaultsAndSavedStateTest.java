package org.hoardlab.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Planned faults on real nodes, and the state that {@code --save-state} writes. */
class FaultsAndSavedStateTest {
  /**
   * The scout uploads at the market after about 100 s; the reader comes to the castle at 20 min.
   */
  private static final String TOWN =
      """
      web: {pages: {/gate: 10KB, /wall: 10KB}}
      stations:
        market: {at: [0, 0], range: 60m, area: 400m}
        castle: {at: [1000, 0], range: 60m, area: 400m}
      hoarding: {epoch: 5min}
      devices:
        scout: {start: [800, 0], script: [request: /gate, close: browser, walk: {to: market, speed: 7.4m/s}]}
        reader:
          start: [1100, 0]
          script: [wait: 20min, walk: {to: castle}, request: /wall, walk: {to: [900, 0]}, request: /gate]
      """;

  private static final List<String> ONCE =
      List.of(
          "scout#1 forwarded market castle", "scout#1 learned castle", "scout#1 uploaded market");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"sim", "local"})
  void stationThatIsDownFromTheStartIsNeverVisited(String backend) {
    String yaml =
        """
    web: {pages: {/a: 10KB}}
    stations:
      gate: {at: [0, 0], range: 60m, area: 400m}
    hoarding: {warm-up: 5}
    cluster: {place: {directory: 1, phone: 1, gate: 2}}
    devices:
      phone: {start: gate, script: [wait: 30s, request: /a]}
    events: [{at: 0s, stop: gate}]
    repeat: 6
    """;

    Played run = Played.run(Played.write(folder, yaml), folder, "--backend", backend).succeeded();

    assertThat(run.rows("visits")).isEmpty();
    assertThat(run.column("transfers", "radio")).containsOnly("cellular");
  }

  @Test
  void realNodesComeThroughAStopAndAPartitionAndSaveStateThatSeedsAnotherRun() {
    String events =
        "events: [{at: 1min, cut: castle}, {at: 3min, stop: market}, {at: 4min, heal: castle}, {at: 10min, start: market}]";
    Path state = folder.resolve("state");
    Played first =
        Played.run(Played.write(folder, TOWN + events), folder, "--save-state", state.toString())
            .succeeded();
    Played second =
        Played.simulate(
            folder,
            TOWN,
            "--set",
            "hoarding.state=" + state,
            "--set",
            "devices.scout.script=[wait: 1s]");

    assertThat(first.sessions()).isEqualTo(ONCE);
    assertThat(second.sessions()).isEmpty();
    assertThat(second.views("reader")).containsExactly("/wall wlan", "/gate hoard");
  }

  @Test
  void savedWarmUpGivesTheSameRunAsTheWarmUpItself() {
    String yaml =
        """
        web: {generate: {pages: 300}}
        stations: {"a/../b": {at: [0, 0], range: 60m, area: 400m}}
        devices: {d: {count: 3, cache: 300KB, start: [0, 0], script: [wait: 30s, walk: {to: [99, 0]}, browse: 5min]}}
        """;
    Path state = folder.resolve("state");
    Played warmed =
        Played.simulate(
            folder, yaml, "--set", "hoarding.warm-up=50", "--save-state", state.toString());
    Played seeded = Played.simulate(folder, yaml, "--set", "hoarding.state=" + state);

    assertThat(warmed.figure(0, "/hits")).isPositive();
    assertThat(seeded.text("requests.csv")).isEqualTo(warmed.text("requests.csv"));
  }
}
