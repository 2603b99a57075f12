package org.hoardlab.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlannedFaultsTest {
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

  private Simulated with(String events) {
    return Simulated.run(folder, TOWN + "events: [" + events + "]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{at: 0s, stop: castle}, {at: 10min, start: castle}",
        "{at: 1min, cut: backhaul}, {at: 10min, heal: backhaul}",
        "{at: 1min, cut: backhaul}, {at: 5min, heal: market}, {at: 10min, heal: castle}",
        "{at: 1min, cut: castle}, {at: 3min, stop: market}, {at: 4min, heal: castle}, {at: 10min, start: market}"
      })
  void sessionReachesItsNeighbourOnceWhenTheWayIsOpenAgain(String events) {
    Simulated run = with(events);

    assertThat(run.sessions()).isEqualTo(ONCE);
    assertThat(run.numbers("sessions", "time_s", "event", "learned").get(0))
        .isBetween(600.0, 610.0);
    assertThat(run.views("reader")).containsExactly("/wall wlan", "/gate hoard");
  }

  @Test
  void restartedStationRemembersWhatItLearned() {
    Simulated run = with("{at: 3min, stop: castle}, {at: 19min, start: castle}");

    assertThat(run.sessions()).isEqualTo(ONCE);
    assertThat(run.views("reader")).containsExactly("/wall wlan", "/gate hoard");
  }

  @ParameterizedTest
  @ValueSource(strings = {"castle", "directory"})
  void deviceFallsBackOnCellularWhileItCannotFindTheStation(String stopped) {
    assertThat(with("{at: 19min, stop: " + stopped + "}").views("reader"))
        .containsExactly("/wall cellular", "/gate cellular");
  }

  @ParameterizedTest
  @ValueSource(strings = {"castle", "directory"})
  void deviceInRangeIsToldWhenServiceReturns(String stopped) {
    Simulated run =
        with("{at: 19min, stop: %s}, {at: 1250s, start: %s}".formatted(stopped, stopped));

    assertThat(run.numbers("visits", "entered_s", "device", "reader")).containsExactly(1250.0);
    assertThat(run.views("reader")).containsExactly("/wall wlan", "/gate hoard");
  }

  @Test
  void stationThatStopsUnknownToTheDirectoryIsPassedOver() {
    Simulated run = with("{at: 1240s, stop: directory}, {at: 1250s, stop: castle}");

    assertThat(run.views("reader")).containsExactly("/wall cellular", "/gate hoard");
    assertThat(run.column("transfers", "outcome", "device", "reader", "purpose", "page"))
        .containsExactly("ok");
  }

  @Test
  void signalFadesEvenWithTheDirectoryDown() {
    Simulated run =
        Simulated.run(folder, TOWN + "delivery: none\nevents: [{at: 1240s, stop: directory}]");

    assertThat(run.views("reader")).containsExactly("/wall wlan", "/gate cellular");
  }
}
