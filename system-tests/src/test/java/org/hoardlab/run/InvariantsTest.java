package org.hoardlab.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.hoardlab.report.Results;
import org.hoardlab.report.model.Diagnosis;
import org.hoardlab.report.model.LatencyPart;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds in every scenario. {@code -Dhoardlab.scenarios=N} tries more of them. */
class InvariantsTest {
  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.rangeClosed(1, Integer.getInteger("hoardlab.scenarios", 40));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void holdInARandomScenario(int seed) {
    RandomScenario scenario = new RandomScenario(seed);
    try {
      Played run = Played.simulate(folder, scenario.yaml);

      noTransferBeatsItsLink(scenario, run);
      localViewsUseNoRadio(run);
      filesAddUp(run);
      stoppedStationsSendNothing(scenario, run);
      wlanIsUsedOnlyWithinAStay(run);
      waitsFitIntoTheirViews(run);
    } catch (AssertionError e) {
      throw new AssertionError(e.getMessage() + "\nin this scenario:\n" + scenario.yaml, e);
    }
  }

  private static void noTransferBeatsItsLink(RandomScenario scenario, Played run) {
    for (CSVRecord row : run.rows("transfers")) {
      RandomScenario.Link link =
          row.get("radio").equals("wlan") ? scenario.wlan : scenario.cellular;
      double down = row.get("purpose").equals("broadcast") ? link.broadcast() : link.down();
      double seconds = number(row, "end_s") - number(row, "start_s") + 1e-6;

      assertThat(
              Stream.of("requested_s", "start_s", "sent_s", "first_byte_s", "end_s")
                  .map(it -> number(row, it))
                  .toList())
          .as("%s", row.toMap())
          .isSorted();
      assertThat(8 * number(row, "bytes_down"))
          .as("%s", row.toMap())
          .isLessThanOrEqualTo(down * seconds);
      assertThat(8 * (number(row, "bytes_up") - 1))
          .as("%s", row.toMap())
          .isLessThanOrEqualTo(link.up() * seconds);
    }
  }

  private static void localViewsUseNoRadio(Played run) {
    List<CSVRecord> local =
        run.rows("requests").stream()
            .filter(row -> !row.get("source").equals("failed") && number(row, "latency_ms") == 0)
            .toList();

    assertThat(local)
        .allMatch(row -> Set.of("hoard", "cache", "prefetch").contains(row.get("source")));
    assertThat(local)
        .filteredOn(row -> row.get("source").equals("hoard"))
        .hasSize((int) run.figure(0, "/hits"));
    assertThat(run.figure(0, "/local_ratio") * run.figure(0, "/requests"))
        .isCloseTo(local.size(), within(1e-6));
  }

  private static void filesAddUp(Played run) {
    assertThat(run.rows("requests")).hasSize((int) run.figure(0, "/requests"));
    assertThat(run.rows("requests", "source", "hoard")).hasSize((int) run.figure(0, "/hits"));
    for (String radio : List.of("wlan", "cellular")) {
      assertThat(run.figure(0, "/bytes/" + radio))
          .isEqualTo(
              sum(run, "transfers", "bytes_up", "radio", radio)
                  + sum(run, "transfers", "bytes_down", "radio", radio))
          .isEqualTo(sum(run, "devices", "bytes_" + radio));
      double byState = 0;
      for (JsonNode joules : run.summary().at("/variants/0/energy_by_state_j/" + radio)) {
        assertThat(joules.asDouble()).isNotNegative();
        byState += joules.asDouble();
      }
      assertThat(run.figure(0, "/energy_j/" + radio))
          .isCloseTo(byState, within(1e-6))
          .isCloseTo(sum(run, "devices", "energy_j_" + radio), within(1e-6));
    }
    assertThat(sum(run, "stations", "bytes_from_store"))
        .isLessThanOrEqualTo(sum(run, "stations", "bytes_asked"));
    assertThat(sum(run, "visits", "bytes_pulled") + sum(run, "visits", "bytes_pushed"))
        .isLessThanOrEqualTo(sum(run, "transfers", "bytes_down", "radio", "wlan"));
  }

  private static void stoppedStationsSendNothing(RandomScenario scenario, Played run) {
    for (RandomScenario.Outage outage : scenario.outages) {
      assertThat(run.rows("transfers", "station", outage.station()))
          .as("%s", outage)
          .noneMatch(
              row ->
                  number(row, "end_s") > outage.from() && number(row, "start_s") < outage.until());
      assertThat(run.numbers("sessions", "time_s", "station", outage.station()))
          .as("%s", outage)
          .noneMatch(time -> time > outage.from() && time < outage.until());
    }
  }

  private static void wlanIsUsedOnlyWithinAStay(Played run) {
    List<CSVRecord> stays = run.rows("visits");
    assertThat(stays)
        .allMatch(
            stay ->
                number(stay, "entered_s") <= number(stay, "end_s")
                    && number(stay, "end_s") <= number(stay, "left_s"));
    assertThat(run.rows("transfers", "radio", "wlan"))
        .filteredOn(
            row -> number(row, "bytes_down") > 0 && number(row, "end_s") < RandomScenario.SECONDS)
        .allMatch(
            row ->
                stays.stream()
                    .anyMatch(
                        stay ->
                            stay.get("device").equals(row.get("device"))
                                && stay.get("station").equals(row.get("station"))
                                && number(stay, "entered_s") <= number(row, "start_s")
                                && number(row, "end_s") <= number(stay, "left_s")));
  }

  /**
   * Transfer is what the waits leave of a latency, so waits that overlap would make it negative.
   */
  private static void waitsFitIntoTheirViews(Played run) {
    Diagnosis diagnosis = Results.read(run.results()).results().get(0).diagnosis();

    assertThat(diagnosis.latency().parts()).doesNotContain(LatencyPart.UNSPLIT);
    assertThat(diagnosis.scene().timelines().stream().flatMap(it -> it.views().stream()))
        .allMatch(view -> view.latency().micros().stream().allMatch(part -> part >= 0));
  }

  private static double sum(Played run, String table, String column, String... where) {
    return run.numbers(table, column, where).stream().mapToDouble(it -> it).sum();
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }
}
