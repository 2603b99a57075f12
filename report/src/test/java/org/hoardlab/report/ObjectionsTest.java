package org.hoardlab.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoardlab.protocol.measure.PageLoad.Source.CACHE;
import static org.hoardlab.protocol.measure.PageLoad.Source.CELLULAR;
import static org.hoardlab.protocol.measure.PageLoad.Source.FAILED;
import static org.hoardlab.report.Samples.trial;
import static org.hoardlab.report.Samples.view;
import static org.hoardlab.report.Samples.visit;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.report.model.TrialEnd;
import org.hoardlab.report.model.TrialId;
import org.junit.jupiter.api.Test;

/** When a lower figure must not win, because of what it leaves out. */
class ObjectionsTest extends MadeUpRuns {
  private static final String LOST = "node 2 was lost and came back";

  @Test
  void incompleteHoardsThatCouldReverseTheOrderLeaveNoVerdict() throws IOException {
    twice("push", visit(30, true, 9), visit(30, true, 9));
    twice("pull", visit(2, true, 9), visit(20, false, 9));
    Shown shown = run("a");

    assertThat(shown.terminal())
        .contains("Mean hoard time: No verdict\n  as `pull` left 2 of 4 hoards incomplete")
        .doesNotContain("lower", "wins");
    assertThat(shown.page())
        .contains("No verdict")
        .doesNotContain("” wins", "% lower", "class=\"sure\"");
    assertThat(shown.objection("hoard_time_s/mean"))
        .isEqualTo("`pull` left 2 of 4 hoards incomplete");
    assertThat(shown.summary().at("/differences/0/hoard_time_s/mean/mean").asDouble())
        .isEqualTo(-28);
  }

  @Test
  void incompleteHoardsThatTookLongerAlreadyLose() throws IOException {
    twice("push", visit(30, true, 9), visit(30, true, 9));
    twice("pull", visit(2, true, 9), visit(78, false, 9));
    Shown shown = run("a");

    assertThat(shown.terminal())
        .contains("`push` wins\n  `pull` is at least 33.3% higher than `push`");
    assertThat(shown.page()).contains("“push” wins", "at least 40.0 s against 30.0 s");
    assertThat(shown.objection("hoard_time_s/mean")).isNotEmpty();
    assertThat(shown.objection("hoard_time_s/at_least")).isEmpty();
  }

  @Test
  void variantThatCompletesNoHoardCanStillLose() throws IOException {
    twice("push", visit(30, true, 9));
    twice("pull", visit(60, false, 9));

    assertThat(run("a").terminal()).contains("`pull` is at least 2.0 times as high as `push`");
  }

  @Test
  void slowerVariantsBriefIncompleteStaysCouldReverseTheOrderToo() throws IOException {
    twice("push", visit(30, true, 9), visit(30, true, 9));
    twice("pull", visit(40, true, 9), visit(1, false, 9));
    Shown shown = run("a");

    assertThat(shown.terminal()).contains("Mean hoard time: No verdict");
    assertThat(shown.objection("hoard_time_s/mean")).contains("`pull` left");
  }

  @Test
  void failingMoreViewsWinsNeitherLatencyNorEnergyNorData() throws IOException {
    twice("offline", view(1, CACHE, 0), view(2, FAILED, 0));
    twice("online", view(1, CACHE, 0), view(2, CELLULAR, 1), use(Transfer.Radio.CELLULAR, 1));
    Shown shown = run("a");

    String why = "2 of 4 page views failed with `offline`, against 0 of 4 with `online`";
    assertThat(Stream.of("Mean latency", "Radio energy", "Cellular data"))
        .allMatch(cost -> shown.terminal().contains(cost + ": No verdict\n  as " + why));
    assertThat(
            Stream.of("latency_ms/mean", "energy_j/total", "bytes/cellular").map(shown::objection))
        .containsOnly(why);
    assertThat(shown.objection("latency_ms/p95")).isNotEmpty();
    assertThat(shown.objection("local_ratio")).isEmpty();
    assertThat(shown.page()).doesNotContain("” wins", "% lower");
  }

  @Test
  void leadOfTheVariantThatFailsNoMoreViewsStands() throws IOException {
    twice("none", view(1, CELLULAR, 4), view(2, FAILED, 0));
    twice("pull", view(1, CELLULAR, 1), view(2, FAILED, 0));
    Shown shown = run("a");

    assertThat(shown.terminal()).contains("`pull` wins\n  `pull` is 75.0% lower than `none`");
    assertThat(shown.objection("latency_ms/mean")).isEmpty();
  }

  @Test
  void repeatInWhichEveryViewFailedCountsAgainstItsVariant() throws IOException {
    twice("none", view(1, CELLULAR, 4));
    play(trial("pull", 1), view(1, CELLULAR, 1));
    play(trial("pull", 2), view(1, FAILED, 0));

    assertThat(run("a").terminal()).contains("Mean latency: No verdict");
  }

  @Test
  void withoutPageViewsUndeliveredHoardsSaveNoEnergy() throws IOException {
    twice("none");
    twice("pull", visit(9, true, 9), use(Transfer.Radio.WLAN, 9));
    twice("push", visit(1, false, 9), use(Transfer.Radio.WLAN, 1));
    Shown shown = run("a");

    assertThat(shown.terminal())
        .contains("Radio energy: No verdict\n  as `none` delivered fewer hoards");
    assertThat(shown.summary().at("/differences/2/energy_j/total/no_verdict").asText())
        .contains("`push` left 2 of 2");
  }

  @Test
  void servingTheSameViewsWithoutAHoardCanWinOnEnergy() throws IOException {
    twice("none", view(1, CACHE, 0), use(Transfer.Radio.WLAN, 1));
    twice("pull", view(1, CACHE, 0), visit(4, true, 9), use(Transfer.Radio.WLAN, 4));

    assertThat(run("a").terminal())
        .contains("Radio energy: `none` wins\n  `pull` is 4.0 times as high as `none`");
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

    assertThat(List.of(shown.terminal(), shown.page()))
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

    assertThat(run("a").page())
        .contains(
            "“pull” wins in part",
            "no verdict at 1 of 2 points",
            "count = 2: no verdict, as “pull” left 2 of 4");
  }

  @Test
  void unbeatenVariantThatFailsMoreViewsIsNoJointWinner() throws IOException {
    twice("pull", view(1, CELLULAR, 1), view(2, CELLULAR, 1));
    twice("push", view(1, CELLULAR, 4), view(2, CELLULAR, 4));
    play(new TrialId("offline", Map.of(), 1, 7), view(1, CELLULAR, 1), view(2, FAILED, 0));
    play(new TrialId("offline", Map.of(), 2, 8), view(1, CELLULAR, 2), view(2, FAILED, 0));

    assertThat(run("a").terminal()).contains("Mean latency: `pull` wins in part\n");
  }

  @Test
  void fewerViewsWithBothOfTwoSeedsAreClearlyFewer() throws IOException {
    Measurement view = view(1, CELLULAR, 1);
    twice("few", view, use(Transfer.Radio.CELLULAR, 1));
    play(new TrialId("many", Map.of(), 1, 7), view, view, use(Transfer.Radio.CELLULAR, 5));
    play(new TrialId("many", Map.of(), 2, 8), view, view, view, use(Transfer.Radio.CELLULAR, 5));

    assertThat(run("a").terminal())
        .contains("Radio energy: No verdict\n  as `few` had 2 page views");
  }

  @Test
  void servingFewerDevicesDoesNotWinOnHoardTime() throws IOException {
    twice("wide", visit(1, true, 9), visit(8, true, 9), visit(9, true, 9));
    twice("narrow", visit(1, true, 9));

    assertThat(run("a").terminal())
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
}
