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
import org.hoardlab.report.html.WinnerChart;
import org.hoardlab.report.model.ComparedRuns;
import org.hoardlab.report.model.Metric;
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
        .contains("Mean hoard time: No verdict\n  as `pull` left 2 of 4 hoards incomplete")
        .doesNotContain("lower", "wins");
    assertThat(shown.page)
        .contains("No verdict")
        .doesNotContain("” wins", "% lower", "class=\"sure\"");
    assertThat(shown.objection("hoard_time_s/mean"))
        .isEqualTo("`pull` left 2 of 4 hoards incomplete");
    assertThat(shown.summary.at("/differences/0/hoard_time_s/mean/mean").asDouble()).isEqualTo(-28);
  }

  @Test
  void incompleteHoardsThatTookLongerAlreadyLose() throws IOException {
    twice("push", visit(30, true, 9), visit(30, true, 9));
    twice("pull", visit(2, true, 9), visit(78, false, 9));
    Shown shown = run("a");

    assertThat(shown.terminal)
        .contains("`push` wins\n  `pull` is at least 33.3% higher than `push`");
    assertThat(shown.page).contains("“push” wins", "at least 40.0 s against 30.0 s");
    assertThat(shown.objection("hoard_time_s/mean")).isNotEmpty();
    assertThat(shown.objection("hoard_time_s/at_least")).isEmpty();
  }

  @Test
  void variantThatCompletesNoHoardCanStillLose() throws IOException {
    twice("push", visit(30, true, 9));
    twice("pull", visit(60, false, 9));

    assertThat(run("a").terminal).contains("`pull` is at least 2.0 times as high as `push`");
  }

  @Test
  void slowerVariantsBriefIncompleteStaysCouldReverseTheOrderToo() throws IOException {
    twice("push", visit(30, true, 9), visit(30, true, 9));
    twice("pull", visit(40, true, 9), visit(1, false, 9));
    Shown shown = run("a");

    assertThat(shown.terminal).contains("Mean hoard time: No verdict");
    assertThat(shown.objection("hoard_time_s/mean")).contains("`pull` left");
  }

  @Test
  void failingMoreViewsWinsNeitherLatencyNorEnergyNorData() throws IOException {
    twice("offline", view(1, CACHE, 0), view(2, FAILED, 0));
    twice("online", view(1, CACHE, 0), view(2, CELLULAR, 1), use(Transfer.Radio.CELLULAR, 1));
    Shown shown = run("a");

    String why = "2 of 4 page views failed with `offline`, against 0 of 4 with `online`";
    assertThat(Stream.of("Mean latency", "Radio energy", "Cellular data"))
        .allMatch(cost -> shown.terminal.contains(cost + ": No verdict\n  as " + why));
    assertThat(
            Stream.of("latency_ms/mean", "energy_j/total", "bytes/cellular").map(shown::objection))
        .containsOnly(why);
    assertThat(shown.objection("latency_ms/p95")).isNotEmpty();
    assertThat(shown.objection("local_ratio")).isEmpty();
    assertThat(shown.page).doesNotContain("” wins", "% lower");
  }

  @Test
  void leadOfTheVariantThatFailsNoMoreViewsStands() throws IOException {
    twice("none", view(1, CELLULAR, 4), view(2, FAILED, 0));
    twice("pull", view(1, CELLULAR, 1), view(2, FAILED, 0));
    Shown shown = run("a");

    assertThat(shown.terminal).contains("`pull` wins\n  `pull` is 75.0% lower than `none`");
    assertThat(shown.objection("latency_ms/mean")).isEmpty();
  }

  @Test
  void repeatInWhichEveryViewFailedCountsAgainstItsVariant() throws IOException {
    twice("none", view(1, CELLULAR, 4));
    play(trial("pull", 1), view(1, CELLULAR, 1));
    play(trial("pull", 2), view(1, FAILED, 0));

    assertThat(run("a").terminal).contains("Mean latency: No verdict");
  }

  @Test
  void withoutPageViewsUndeliveredHoardsSaveNoEnergy() throws IOException {
    twice("none");
    twice("pull", visit(9, true, 9), use(Transfer.Radio.WLAN, 9));
    twice("push", visit(1, false, 9), use(Transfer.Radio.WLAN, 1));
    Shown shown = run("a");

    assertThat(shown.terminal)
        .contains("Radio energy: No verdict\n  as `none` delivered fewer hoards");
    assertThat(shown.summary.at("/differences/2/energy_j/total/no_verdict").asText())
        .contains("`push` left 2 of 2");
  }

  @Test
  void servingTheSameViewsWithoutAHoardCanWinOnEnergy() throws IOException {
    twice("none", view(1, CACHE, 0), use(Transfer.Radio.WLAN, 1));
    twice("pull", view(1, CACHE, 0), visit(4, true, 9), use(Transfer.Radio.WLAN, 4));

    assertThat(run("a").terminal)
        .contains("Radio energy: `none` wins\n  `pull` is 4.0 times as high as `none`");
  }

  @Test
  void interruptedRunComparesTheRepeatsThatBothHave() throws IOException {
    twice("none", view(1, CELLULAR, 1));
    play(trial("none", 3), view(1, CELLULAR, 9));
    twice("pull", view(1, CELLULAR, 2));
    planned.add(trial("pull", 3));
    Shown shown = run("a");

    assertThat(shown.terminal)
        .contains(
            "`pull` is 2.0 times as high as `none`\n  each pair is compared over the seeds that both have");
    assertThat(shown.page).contains("“none” wins", "2,000 ms against 1,000 ms");
  }

  @Test
  void figureOfOnlySomeRepeatsIsComparedOverThose() throws IOException {
    twice("pull", visit(2, true, 9));
    play(trial("pull", 3));
    twice("push", visit(1, true, 9));
    play(trial("push", 3), visit(9, true, 9));

    assertThat(run("a").terminal).contains("`push` is 50.0% lower than `pull`");
  }

  @Test
  void bestPointOfAnInterruptedSweepIsFoundOverSharedRepeats() throws IOException {
    twice("pull", Map.of("cache", "1MB"), view(1, CELLULAR, 1));
    play(new TrialId("pull", Map.of("cache", "1MB"), 3, 9), view(1, CELLULAR, 9));
    twice("pull", Map.of("cache", "2MB"), view(1, CELLULAR, 2));
    planned.add(new TrialId("pull", Map.of("cache", "2MB"), 3, 9));

    assertThat(run("a").page)
        .contains("Only the repeats that all have", "with “pull” at cache = 1MB")
        .doesNotContain("with “pull” at cache = 2MB");
  }

  @Test
  void oneSeedGivesTheFiguresAndNoWinner() throws IOException {
    play(trial("none", 1), view(1, CELLULAR, 4));
    play(trial("pull", 1), view(1, CELLULAR, 1));
    Shown shown = run("a");

    assertThat(List.of(shown.terminal, shown.page))
        .allSatisfy(
            text ->
                assertThat(text)
                    .contains("4,000 ms", "1,000 ms", "No winner is named", "--set repeat=5")
                    .doesNotContain(" wins", "lower than"));
  }

  @Test
  void oneSeedNamesNoPointOfASweepTheBest() throws IOException {
    play(new TrialId("pull", Map.of("cache", "1MB"), 1, 1), view(1, CELLULAR, 4));
    play(new TrialId("pull", Map.of("cache", "2MB"), 1, 1), view(1, CELLULAR, 1));

    assertThat(run("a").page).contains("1,000 ms to 4,000 ms").doesNotContain("at best");
  }

  @Test
  void verdictIsFirstAgainstTheBaselineAndThenAmongTheRest() throws IOException {
    twice("none", view(1, CELLULAR, 10));
    twice("push", view(1, CELLULAR, 2));
    twice("pull", view(1, CELLULAR, 1));

    assertThat(run("a").terminal)
        .contains(
            """
            Mean latency: `pull` wins
              `pull` is 90.0% lower than `none`
              `push` is 80.0% lower than `none`
              among the rest, `pull` is 50.0% lower than `push`
            """);
  }

  @Test
  void jointWinnersAreNamed() throws IOException {
    twice("none", view(1, CELLULAR, 4));
    List.of("pull", "push", "hybrid").forEach(variant -> twice(variant, view(1, CELLULAR, 1)));

    assertThat(run("a").terminal)
        .contains(
            "Mean latency: `pull`, `push` and `hybrid` win\n",
            "among the rest, `pull`, `push` and `hybrid` are equal");
  }

  @Test
  void manyJointWinnersAreCounted() throws IOException {
    twice("none", view(1, CELLULAR, 4));
    "abcdefghi".chars().forEach(name -> twice(Character.toString(name), view(1, CELLULAR, 1)));

    assertThat(run("a").terminal)
        .contains("`a`, `b`, `c`, `d`, `e` and 4 others win\n", "not every pair is listed");
  }

  @Test
  void variantThatTwoEqualOnesBeatSomewhereDoesNotWinTheSweep() throws IOException {
    for (int count = 1; count <= 5; count++) {
      Map<String, String> point = Map.of("count", "" + count);
      twice("pull", point, view(1, CELLULAR, 2));
      twice("turns", point, view(1, CELLULAR, 2));
      twice("coded", point, view(1, CELLULAR, count < 4 ? 3 : 1));
    }
    Shown shown = run("a");

    assertThat(shown.terminal)
        .contains(
            "Mean latency: It depends",
            "`coded` is lower than `pull` at 2 of 5 points, and higher at 3");
    assertThat(shown.page).contains(">It depends<", "<strong>“pull” and “turns” win</strong>");
  }

  @Test
  void variantThatOnlyScattersWidelyDoesNotWinTheSweep() throws IOException {
    for (int count = 1; count <= 2; count++) {
      Map<String, String> point = Map.of("count", "" + count);
      twice("pull", point, view(1, CELLULAR, count));
      twice("push", point, view(1, CELLULAR, 3 - count));
      play(new TrialId("erratic", point, 1, 7), view(1, CELLULAR, 3));
      play(new TrialId("erratic", point, 2, 8), view(1, CELLULAR, 30));
    }

    assertThat(run("a").terminal).contains("Mean latency: It depends");
  }

  @Test
  void energyIsToldByRadioAndState() throws IOException {
    twice("none", view(1, CELLULAR, 1), use(Transfer.Radio.CELLULAR, 10));
    twice("pull", view(1, CELLULAR, 1), use(Transfer.Radio.WLAN, 1));
    Shown shown = run("a");

    // Above rest: 1 s of sending at 2.7 W, then 1 s of listening and 8 s of receiving at 0.4 W.
    String shares = ": 51% cellular receiving, 43% cellular sending, 6% cellular listening";
    assertThat(shown.terminal).contains("`none`" + shares).doesNotContain("closed form");
    assertThat(shown.page).contains("“none”" + shares);
  }

  @Test
  void differencesHaveTheHoardTimeThatTheBaselineLacks() throws IOException {
    twice("none", view(1, CELLULAR, 1));
    twice("pull", view(1, CELLULAR, 1), visit(2, true, 9));
    twice("push", view(1, CELLULAR, 1), visit(5, true, 9));

    assertThat(run("a").page).contains("<th>Mean hoard time, from “pull”</th>", ">+3.00 s<");
  }

  @Test
  void runsAreComparedOverTheirCommonSeedsOrNotAtAll() throws IOException {
    twice("pull", view(1, CELLULAR, 1));
    play(trial("pull", 3), view(1, CELLULAR, 10));
    run("long");
    twice("pull", view(1, CELLULAR, 1));
    run("short");
    play(trial("pull", 3), view(1, CELLULAR, 2));
    run("other");

    assertThat(compare("long", "short"))
        .containsPattern("Seeds +3 +2\n")
        .containsPattern("Mean latency +1,000 ms +1,000 ms\n")
        .contains("over the 2 seeds that the runs share", "Mean latency: A tie");
    assertThat(compare("long", "other")).contains("the one seed that", "No winner is named");
    assertThat(compare("short", "other")).contains("for no common seed").doesNotContain("wins");
  }

  @Test
  void runsPairTheirVariantsByName() throws IOException {
    twice("none", view(1, CELLULAR, 8));
    twice("pull", view(1, CELLULAR, 2));
    run("a");
    twice("push", view(1, CELLULAR, 9));
    twice("pull", view(1, CELLULAR, 1));
    twice("none", view(1, CELLULAR, 8));
    run("b");

    assertThat(compare("a", "b"))
        .contains(
            "Mean latency: `b` wins in part",
            "variant = none: `a` and `b` are equal",
            "variant = pull: `b` is 50.0% lower than `a`",
            "No other run has what `b` ran at variant = push");
  }

  @Test
  void spoiledTrialGivesItsCauseAndNoVerdict() throws IOException {
    twice("pull", view(1, CELLULAR, 1));
    twice("push", view(1, CELLULAR, 4));
    endings.put(
        trial("push", 2),
        new TrialEnd(true, false, List.of(LOST), Duration.ZERO, Duration.ZERO, null));
    Shown shown = run("a");
    twice("push", view(1, CELLULAR, 2));
    run("b");

    assertThat(List.of(shown.terminal, shown.page))
        .allSatisfy(
            text ->
                assertThat(text)
                    .contains("Not valid: " + LOST)
                    .containsPattern("a trial of .push. is not valid")
                    .doesNotContain("keep up", "% lower", "are equal", "class=\"sure\""));
    assertThat(shown.objection("hit_ratio")).isEqualTo("a trial of `push` is not valid");
    assertThat(compare("a", "b")).contains("Not valid: a: " + LOST).doesNotContain("wins");
  }

  @Test
  void sweepCountsNoWinAtAPointWithoutAVerdict() throws IOException {
    for (String count : List.of("1", "2")) {
      twice("push", Map.of("count", count), visit(30, true, 9));
      twice("pull", Map.of("count", count), visit(3, true, 9), visit(3, count.equals("1"), 9));
    }

    assertThat(run("a").page)
        .contains(
            "“pull” wins in part",
            "no verdict at 1 of 2 points",
            "count = 2: no verdict, as “pull” left 2 of 4");
  }

  @Test
  void variantThatLacksTheFigureAtSomePointsWinsOnlyInPart() throws IOException {
    for (String metres : List.of("10", "400")) {
      Map<String, String> point = Map.of("metres", metres);
      twice("cell", point, view(1, CELLULAR, 2));
      twice("wifi", point, metres.equals("10") ? view(1, CELLULAR, 1) : view(1, FAILED, 0));
    }

    assertThat(run("a").terminal)
        .contains(
            """
            Mean latency: `wifi` wins in part
              metres = 10: `wifi` is 50.0% lower than `cell`
              metres = 400: no verdict, as only `cell` has this figure
            """);
    assertThat(
            WinnerChart.of(Reports.read(List.of(temp.resolve("a"))), List.of(Metric.LATENCY_MEAN))
                .orElseThrow()
                .svg())
        .contains("only “cell” has this figure");
  }

  @Test
  void jointWinnerThatLacksTheFigureSomewhereWinsOnlyInPart() throws IOException {
    for (String metres : List.of("10", "400")) {
      Map<String, String> point = Map.of("metres", metres);
      twice("3g", point, view(1, CELLULAR, 2));
      twice("lte", point, view(1, CELLULAR, 1));
      twice("wifi", point, metres.equals("10") ? view(1, CELLULAR, 1) : view(1, FAILED, 0));
    }

    assertThat(run("a").terminal).contains("Mean latency: `lte` and `wifi` win in part");
  }

  @Test
  void unbeatenVariantThatFailsMoreViewsIsNoJointWinner() throws IOException {
    twice("pull", view(1, CELLULAR, 1), view(2, CELLULAR, 1));
    twice("push", view(1, CELLULAR, 4), view(2, CELLULAR, 4));
    play(new TrialId("offline", Map.of(), 1, 7), view(1, CELLULAR, 1), view(2, FAILED, 0));
    play(new TrialId("offline", Map.of(), 2, 8), view(1, CELLULAR, 2), view(2, FAILED, 0));

    assertThat(run("a").terminal).contains("Mean latency: `pull` wins in part\n");
  }

  @Test
  void fewerViewsWithBothOfTwoSeedsAreClearlyFewer() throws IOException {
    Measurement view = view(1, CELLULAR, 1);
    twice("few", view, use(Transfer.Radio.CELLULAR, 1));
    play(new TrialId("many", Map.of(), 1, 7), view, view, use(Transfer.Radio.CELLULAR, 5));
    play(new TrialId("many", Map.of(), 2, 8), view, view, view, use(Transfer.Radio.CELLULAR, 5));

    assertThat(run("a").terminal).contains("Radio energy: No verdict\n  as `few` had 2 page views");
  }

  @Test
  void servingFewerDevicesDoesNotWinOnHoardTime() throws IOException {
    twice("wide", visit(1, true, 9), visit(8, true, 9), visit(9, true, 9));
    twice("narrow", visit(1, true, 9));

    assertThat(run("a").terminal)
        .contains("hoard time: No verdict\n  as `narrow` had 2 hoards, against 6 with `wide`");
  }

  @Test
  void viewingFewerPagesWinsNeitherEnergyNorData() throws IOException {
    Measurement view = view(1, CELLULAR, 1);
    Measurement use = use(Transfer.Radio.CELLULAR, 1);
    twice("pull", view, view, use, use(Transfer.Radio.CELLULAR, 5));
    run("long");
    twice("pull", view, use);
    run("short");
    twice("pull");
    run("idle");

    assertThat(compare("long", "short"))
        .contains(
            "The runs have different numbers of page views",
            "Radio energy: No verdict\n  as `short` had 2 page views, against 4 with `long`",
            "Cellular data: No verdict");
    assertThat(compare("long", "idle")).doesNotContain("wins");
  }

  @Test
  void negligibleDifferenceNamesNoWinner() throws IOException {
    twice("pull", view(1, CELLULAR, 1.0005));
    twice("push", view(1, CELLULAR, 1));

    assertThat(run("a").terminal)
        .contains("Mean latency: No clear winner\n  `push` and `pull` differ by under 0.1%");
  }

  @Test
  void figureAboveZeroIsNeverAHundredPercentLower() throws IOException {
    twice("slow", view(1, CELLULAR, 10_000));
    twice("fast", view(1, CELLULAR, 1));

    assertThat(run("a").terminal).contains("`fast` is over 99.9% lower than `slow`");
  }

  private static Measurement use(Transfer.Radio radio, double seconds) {
    return Samples.transfer("d", radio, 0, seconds, 320, 1_000, true);
  }

  private void twice(String variant, Measurement... measurements) {
    twice(variant, Map.of(), measurements);
  }

  private void twice(String variant, Map<String, String> point, Measurement... measurements) {
    play(new TrialId(variant, point, 1, 7), measurements);
    play(new TrialId(variant, point, 2, 8), measurements);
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
        new ComparedRuns(Reports.read(List.of(temp.resolve(one), temp.resolve(other)))),
        ComparisonTable.Detail.BRIEF);
  }
}
