package org.hoardlab.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoardlab.protocol.measure.PageLoad.Source.CELLULAR;
import static org.hoardlab.protocol.measure.PageLoad.Source.FAILED;
import static org.hoardlab.report.Samples.trial;
import static org.hoardlab.report.Samples.view;
import static org.hoardlab.report.Samples.visit;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.report.html.WinnerChart;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.TrialId;
import org.junit.jupiter.api.Test;

/** Whom the terminal and the report name as the winner, over seeds, sweeps and runs. */
class VerdictsTest extends MadeUpRuns {
  @Test
  void interruptedRunComparesTheRepeatsThatBothHave() throws IOException {
    twice("none", view(1, CELLULAR, 1));
    play(trial("none", 3), view(1, CELLULAR, 9));
    twice("pull", view(1, CELLULAR, 2));
    planned.add(trial("pull", 3));
    Shown shown = run("a");

    assertThat(shown.terminal())
        .contains(
            "`pull` is 2.0 times as high as `none`\n  each pair is compared over the seeds that both have");
    assertThat(shown.page()).contains("“none” wins", "2,000 ms against 1,000 ms");
  }

  @Test
  void figureOfOnlySomeRepeatsIsComparedOverThose() throws IOException {
    twice("pull", visit(2, true, 9));
    play(trial("pull", 3));
    twice("push", visit(1, true, 9));
    play(trial("push", 3), visit(9, true, 9));

    assertThat(run("a").terminal()).contains("`push` is 50.0% lower than `pull`");
  }

  @Test
  void bestPointOfAnInterruptedSweepIsFoundOverSharedRepeats() throws IOException {
    twice("pull", Map.of("cache", "1MB"), view(1, CELLULAR, 1));
    play(new TrialId("pull", Map.of("cache", "1MB"), 3, 9), view(1, CELLULAR, 9));
    twice("pull", Map.of("cache", "2MB"), view(1, CELLULAR, 2));
    planned.add(new TrialId("pull", Map.of("cache", "2MB"), 3, 9));

    assertThat(run("a").page())
        .contains("Only the repeats that all have", "with “pull” at cache = 1MB")
        .doesNotContain("with “pull” at cache = 2MB");
  }

  @Test
  void oneSeedGivesTheFiguresAndNoWinner() throws IOException {
    play(trial("none", 1), view(1, CELLULAR, 4));
    play(trial("pull", 1), view(1, CELLULAR, 1));
    Shown shown = run("a");

    assertThat(List.of(shown.terminal(), shown.page()))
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

    assertThat(run("a").page()).contains("1,000 ms to 4,000 ms").doesNotContain("at best");
  }

  @Test
  void verdictIsFirstAgainstTheBaselineAndThenAmongTheRest() throws IOException {
    twice("none", view(1, CELLULAR, 10));
    twice("push", view(1, CELLULAR, 2));
    twice("pull", view(1, CELLULAR, 1));

    assertThat(run("a").terminal())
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

    assertThat(run("a").terminal())
        .contains(
            "Mean latency: `pull`, `push` and `hybrid` win\n",
            "among the rest, `pull`, `push` and `hybrid` are equal");
  }

  @Test
  void manyJointWinnersAreCounted() throws IOException {
    twice("none", view(1, CELLULAR, 4));
    "abcdefghi".chars().forEach(name -> twice(Character.toString(name), view(1, CELLULAR, 1)));

    assertThat(run("a").terminal())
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

    assertThat(shown.terminal())
        .contains(
            "Mean latency: It depends",
            "`coded` is lower than `pull` at 2 of 5 points, and higher at 3");
    assertThat(shown.page()).contains(">It depends<", "<strong>“pull” and “turns” win</strong>");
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

    assertThat(run("a").terminal()).contains("Mean latency: It depends");
  }

  @Test
  void energyIsToldByRadioAndState() throws IOException {
    twice("none", view(1, CELLULAR, 1), use(Transfer.Radio.CELLULAR, 10));
    twice("pull", view(1, CELLULAR, 1), use(Transfer.Radio.WLAN, 1));
    Shown shown = run("a");

    // Above rest: 1 s of sending at 2.7 W, then 1 s of listening and 8 s of receiving at 0.4 W.
    String shares = ": 51% cellular receiving, 43% cellular sending, 6% cellular listening";
    assertThat(shown.terminal()).contains("`none`" + shares).doesNotContain("closed form");
    assertThat(shown.page()).contains("“none”" + shares);
  }

  @Test
  void differencesHaveTheHoardTimeThatTheBaselineLacks() throws IOException {
    twice("none", view(1, CELLULAR, 1));
    twice("pull", view(1, CELLULAR, 1), visit(2, true, 9));
    twice("push", view(1, CELLULAR, 1), visit(5, true, 9));

    assertThat(run("a").page()).contains("<th>Mean hoard time, from “pull”</th>", ">+3.00 s<");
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
  void variantThatLacksTheFigureAtSomePointsWinsOnlyInPart() throws IOException {
    for (String metres : List.of("10", "400")) {
      Map<String, String> point = Map.of("metres", metres);
      twice("cell", point, view(1, CELLULAR, 2));
      twice("wifi", point, metres.equals("10") ? view(1, CELLULAR, 1) : view(1, FAILED, 0));
    }

    assertThat(run("a").terminal())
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

    assertThat(run("a").terminal()).contains("Mean latency: `lte` and `wifi` win in part");
  }

  @Test
  void negligibleDifferenceNamesNoWinner() throws IOException {
    twice("pull", view(1, CELLULAR, 1.0005));
    twice("push", view(1, CELLULAR, 1));

    assertThat(run("a").terminal())
        .contains("Mean latency: No clear winner\n  `push` and `pull` differ by under 0.1%");
  }

  @Test
  void figureAboveZeroIsNeverAHundredPercentLower() throws IOException {
    twice("slow", view(1, CELLULAR, 10_000));
    twice("fast", view(1, CELLULAR, 1));

    assertThat(run("a").terminal()).contains("`fast` is over 99.9% lower than `slow`");
  }
}
