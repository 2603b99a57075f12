package org.hoardlab.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoardlab.protocol.measure.PageLoad.Source.CACHE;
import static org.hoardlab.protocol.measure.PageLoad.Source.CELLULAR;
import static org.hoardlab.protocol.measure.PageLoad.Source.FAILED;
import static org.hoardlab.report.Samples.trial;
import static org.hoardlab.report.Samples.view;
import static org.hoardlab.report.Samples.visit;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.report.model.TrialEnd;
import org.hoardlab.report.model.TrialId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** When the terminal, summary.json and the report name a winner, and when they must not. */
class VerdictsTest {
  private static final String LOST = "node 2 was lost and came back";

  @TempDir Path temp;
  private final List<TrialId> planned = new ArrayList<>();
  private final Map<TrialId, List<Measurement>> played = new LinkedHashMap<>();
  private final Map<TrialId, TrialEnd> endings = new HashMap<>();

  private record Shown(String terminal, JsonNode summary, String page) {
    String objection(String figure) {
      return summary.at("/differences/0/" + figure + "/no_verdict").asText();
    }
  }

  @Test
  void incompleteHoardsThatCouldReverseTheOrderLeaveNoVerdict() throws IOException {
    twice("push", visit(30, true, 9), visit(30, true, 9));
    twice("pull", visit(2, true, 9), visit(20, false, 9));
    Shown shown = run("a");

    assertThat(shown.terminal)
        .contains("Mean hoard time: no verdict, as pull left 2 of 4 hoards incomplete")
        .doesNotContain("below", "significant");
    assertThat(shown.page)
        .contains("No verdict")
        .doesNotContain("pull wins", "% below", "class=\"sure\"");
    assertThat(shown.objection("hoard_time_s/mean"))
        .isEqualTo("pull left 2 of 4 hoards incomplete");
    assertThat(shown.summary.at("/differences/0/hoard_time_s/mean/mean").asDouble()).isEqualTo(-28);
  }

  @Test
  void incompleteHoardsThatTookLongerAlreadyLose() throws IOException {
    twice("push", visit(30, true, 9), visit(30, true, 9));
    twice("pull", visit(2, true, 9), visit(78, false, 9));
    Shown shown = run("a");

    assertThat(shown.terminal).contains("push is at least 25.0% below pull (significant");
    assertThat(shown.page).contains("push wins", "30.0 s against at least 40.0 s");
    assertThat(shown.objection("hoard_time_s/mean")).isNotEmpty();
    assertThat(shown.objection("hoard_time_s/at_least")).isEmpty();
  }

  @Test
  void variantThatCompletesNoHoardCanStillLose() throws IOException {
    twice("push", visit(30, true, 9));
    twice("pull", visit(60, false, 9));

    assertThat(run("a").terminal).contains("push is at least 50.0% below pull");
  }

  @Test
  void slowerVariantsBriefIncompleteStaysCouldReverseTheOrderToo() throws IOException {
    twice("push", visit(30, true, 9), visit(30, true, 9));
    twice("pull", visit(40, true, 9), visit(1, false, 9));
    Shown shown = run("a");

    assertThat(shown.terminal).contains("Mean hoard time: no verdict");
    assertThat(shown.objection("hoard_time_s/mean")).contains("pull left");
  }

  @Test
  void failingMoreViewsWinsNeitherLatencyNorEnergyNorData() throws IOException {
    twice("offline", view(1, CACHE, 0), view(2, FAILED, 0));
    twice("online", view(1, CACHE, 0), view(2, CELLULAR, 1), use(Transfer.Radio.CELLULAR, 1));
    Shown shown = run("a");

    String why = "2 of 4 page views failed with offline, against 0 of 4 with online";
    assertThat(Stream.of("Mean latency", "Radio energy", "Cellular data"))
        .allMatch(cost -> shown.terminal.contains(cost + ": no verdict, as " + why));
    assertThat(
            Stream.of("latency_ms/mean", "energy_j/total", "bytes/cellular").map(shown::objection))
        .containsOnly(why);
    assertThat(shown.objection("latency_ms/p95")).isNotEmpty();
    assertThat(shown.objection("local_ratio")).isEmpty();
    assertThat(shown.page).doesNotContain("offline wins", "% below");
  }

  @Test
  void leadOfTheVariantThatFailsNoMoreViewsStands() throws IOException {
    twice("none", view(1, CELLULAR, 4), view(2, FAILED, 0));
    twice("pull", view(1, CELLULAR, 1), view(2, FAILED, 0));
    Shown shown = run("a");

    assertThat(shown.terminal).contains("pull is 75.0% below none (significant");
    assertThat(shown.objection("latency_ms/mean")).isEmpty();
  }

  @Test
  void repeatInWhichEveryViewFailedCountsAgainstItsVariant() throws IOException {
    twice("none", view(1, CELLULAR, 4));
    play(trial("pull", 1), view(1, CELLULAR, 1));
    play(trial("pull", 2), view(1, FAILED, 0));

    assertThat(run("a").terminal).contains("Mean latency: no verdict");
  }

  @Test
  void withoutPageViewsUndeliveredHoardsSaveNoEnergy() throws IOException {
    twice("none");
    twice("pull", visit(9, true, 9), use(Transfer.Radio.WLAN, 9));
    twice("push", visit(1, false, 9), use(Transfer.Radio.WLAN, 1));
    Shown shown = run("a");

    assertThat(shown.terminal).contains("Radio energy: no verdict, as none delivered fewer hoards");
    assertThat(shown.summary.at("/differences/2/energy_j/total/no_verdict").asText())
        .contains("push left 2 of 2");
  }

  @Test
  void servingTheSameViewsWithoutAHoardCanWinOnEnergy() throws IOException {
    twice("none", view(1, CACHE, 0), use(Transfer.Radio.WLAN, 1));
    twice("pull", view(1, CACHE, 0), visit(4, true, 9), use(Transfer.Radio.WLAN, 4));

    assertThat(run("a").terminal).contains("Radio energy: none is 75.0% below pull");
  }

  @Test
  void interruptedRunComparesTheRepeatsThatBothHave() throws IOException {
    play(trial("none", 1), view(1, CELLULAR, 1));
    play(trial("none", 2), view(1, CELLULAR, 9));
    play(trial("pull", 1), view(1, CELLULAR, 2));
    planned.add(trial("pull", 2));
    Shown shown = run("a");

    assertThat(shown.terminal)
        .contains(
            "none is 50.0% below pull; each pair is compared over the repeats that both have");
    assertThat(shown.page).contains("none leads", "1,000 ms against 2,000 ms");
  }

  @Test
  void figureOfOnlySomeRepeatsIsComparedOverThose() throws IOException {
    play(trial("push", 1), visit(1, true, 9));
    play(trial("push", 2), visit(9, true, 9));
    play(trial("pull", 1), visit(2, true, 9));
    play(trial("pull", 2));

    assertThat(run("a").terminal).contains("Mean hoard time: push is 50.0% below pull");
  }

  @Test
  void bestPointOfAnInterruptedSweepIsFoundOverSharedRepeats() throws IOException {
    play(new TrialId("pull", Map.of("cache", "1MB"), 1, 1), view(1, CELLULAR, 1));
    play(new TrialId("pull", Map.of("cache", "1MB"), 2, 2), view(1, CELLULAR, 9));
    play(new TrialId("pull", Map.of("cache", "2MB"), 1, 1), view(1, CELLULAR, 2));
    planned.add(new TrialId("pull", Map.of("cache", "2MB"), 2, 2));

    assertThat(run("a").page)
        .contains("Only the repeats that all have")
        .doesNotContain("with cache = 2MB");
  }

  @Test
  void runsAreComparedOverTheirCommonSeedsOrNotAtAll() throws IOException {
    play(trial("pull", 1), view(1, CELLULAR, 1));
    play(trial("pull", 2), view(1, CELLULAR, 9));
    run("long");
    play(trial("pull", 1), view(1, CELLULAR, 2));
    run("short");
    play(trial("pull", 3), view(1, CELLULAR, 2));
    run("other");

    assertThat(compare("long", "short")).contains("long/pull is 50.0% below short/pull");
    assertThat(compare("long", "other")).contains("for no common seed").doesNotContain("below");
  }

  @Test
  void spoiledTrialGivesItsCauseAndNoVerdict() throws IOException {
    twice("pull", view(1, CELLULAR, 1));
    twice("push", view(1, CELLULAR, 4));
    endings.put(
        trial("push", 2),
        new TrialEnd(true, false, List.of(LOST), Duration.ZERO, Duration.ZERO, null));
    Shown shown = run("a");
    twice("pull", view(1, CELLULAR, 2));
    run("b");

    assertThat(List.of(shown.terminal, shown.page))
        .allSatisfy(
            text ->
                assertThat(text)
                    .contains("Not valid: " + LOST, "a trial of push is not valid")
                    .doesNotContain("keep up", "% below", "are equal", "class=\"sure\""));
    assertThat(shown.objection("hit_ratio")).isEqualTo("a trial of push is not valid");
    assertThat(compare("a", "b")).contains("Not valid: a: " + LOST).doesNotContain("below");
  }

  @Test
  void sweepCountsNoWinAtAPointWithoutAVerdict() throws IOException {
    for (String count : List.of("1", "2")) {
      play(new TrialId("push", Map.of("count", count), 1, 1), visit(30, true, 9));
      play(
          new TrialId("pull", Map.of("count", count), 1, 1),
          visit(3, true, 9),
          visit(3, count.equals("1"), 9));
    }

    assertThat(run("a").page)
        .contains(
            "pull at 1 of 2 points", "no verdict at 1 point", "no verdict, as pull left 1 of 2");
  }

  private static Measurement use(Transfer.Radio radio, double seconds) {
    return Samples.transfer("d", radio, 0, seconds, 320, 1_000, true);
  }

  private void twice(String variant, Measurement... measurements) {
    play(trial(variant, 1), measurements);
    play(trial(variant, 2), measurements);
  }

  private void play(TrialId trial, Measurement... measurements) {
    planned.add(trial);
    played.put(trial, List.of(measurements));
  }

  /** Writes what has been played since the last run. */
  private Shown run(String name) throws IOException {
    Path folder = temp.resolve(name);
    Results results = Results.create(folder, Samples.run(planned.toArray(TrialId[]::new)));
    played.forEach(
        (trial, measurements) -> {
          TrialRecorder recorder = results.begin(Samples.describe(trial));
          measurements.forEach(recorder::record);
          recorder.finish(endings.getOrDefault(trial, Samples.DONE));
        });
    planned.clear();
    played.clear();
    return new Shown(
        ComparisonTable.of(results.finish(List.of())),
        Samples.summaryIn(folder),
        Files.readString(folder.resolve("report.html")));
  }

  private String compare(String one, String other) {
    return ComparisonTable.of(
        Reports.write(
            Reports.read(List.of(temp.resolve(one), temp.resolve(other))),
            temp.resolve("both.html")));
  }
}
