package org.hoardlab.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hoardlab.protocol.measure.PageLoad.Source.CELLULAR;
import static org.hoardlab.protocol.measure.PageLoad.Source.FAILED;
import static org.hoardlab.protocol.measure.PageLoad.Source.HOARD;
import static org.hoardlab.report.Samples.nanos;
import static org.hoardlab.report.Samples.play;
import static org.hoardlab.report.Samples.run;
import static org.hoardlab.report.Samples.trial;
import static org.hoardlab.report.Samples.view;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.hoardlab.energy.PowerModel;
import org.hoardlab.protocol.measure.CellUse;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.protocol.measure.ProgramFlow;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.report.model.DeviceTimeline;
import org.hoardlab.report.model.DeviceTimeline.Span;
import org.hoardlab.report.model.Diagnosis;
import org.hoardlab.report.model.LatencyPart;
import org.hoardlab.report.model.Summary;
import org.hoardlab.report.model.TrialId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiagnosisTest {
  private final DiagnosisCollector collector = new DiagnosisCollector(PowerModel.UMTS_RRC);

  @TempDir Path temp;

  private Diagnosis finish() {
    return collector.finish(Duration.ofHours(10), true);
  }

  @Test
  void deviceOutsideTheSampleIsFollowedFromBeforeItsSlowView() {
    String last =
        IntStream.range(0, 10_000)
            .mapToObj(i -> "d-" + i)
            .reduce((a, b) -> TrackSampler.rank(a) > TrackSampler.rank(b) ? a : b)
            .orElseThrow();
    for (int second = 0; second < 20; second++) {
      for (int i = 0; i < 10_000; i++) {
        boolean slow = second == 15 && last.equals("d-" + i);
        collector.add(view("d-" + i, "/a", second, slow ? CELLULAR : HOARD, slow ? 0.5 : 0));
      }
    }
    Diagnosis diagnosis = finish();
    DeviceTimeline timeline = diagnosis.slowest().get(0).timeline();

    assertThat(timeline.device()).isEqualTo(last);
    assertThat(timeline.from()).isEqualTo(12_000);
    assertThat(timeline.views()).hasSize(8);
    assertThat(diagnosis.scene().timelines())
        .hasSize(250)
        .allMatch(whole -> whole.from() == 0 && whole.views().size() == 20);
  }

  @Test
  void longTimelineIsCutAroundEachSlowViewAndSaysWhere() {
    for (int second = 0; second < 20_000; second++) {
      collector.add(view(second, CELLULAR, second == 15_000 ? 0.9 : 0.1));
    }
    Diagnosis diagnosis = finish();
    DeviceTimeline around = diagnosis.slowest().get(0).timeline();

    assertThat(around.size()).isBetween(900, 1_100);
    assertThat(around.views()).contains(diagnosis.slowest().get(0).view());
    assertThat(around.views()).hasSize((int) (around.until() - around.from()) / 1_000 + 1);
    assertThat(diagnosis.scene().timelines().get(0).size()).isBetween(11_900, 12_100);
  }

  @Test
  void failedViewIsNotAmongTheSlowestAndOneWithoutWaitsIsNotSplit() {
    collector.add(view(1, FAILED, 9));
    collector.add(view(20, CELLULAR, 1));
    Diagnosis diagnosis = finish();

    assertThat(diagnosis.slowest()).hasSize(1);
    assertThat(diagnosis.latency().millis(LatencyPart.UNSPLIT)).isEqualTo(1_000);
  }

  @Test
  void timelineJoinsOverlappingTransfersAndHasAProgramsFlows() {
    collector.add(Samples.transfer("d", Transfer.Radio.CELLULAR, 2, 1, 0, 0, false));
    collector.add(Samples.transfer("d", Transfer.Radio.CELLULAR, 1, 4, 0, 0, true));
    ProgramFlow.Builder flow =
        ProgramFlow.newBuilder().setDevice("d").setProtocol("tcp").setRemote("web");
    flow.setRemotePort(80).setEnd(nanos(5)).setBytesDown(900).setDropsUp(2);
    collector.add(Measurement.newBuilder().setProgramFlow(flow).build());
    DeviceTimeline timeline = finish().scene().timelines().get(0);

    assertThat(timeline.cellularRadio())
        .containsExactlyInAnyOrder(
            new Span(1_000, 5_000, "page"),
            new Span(3_000, 9_000, "tail"),
            new Span(3_000, 19_000, "fach"));
    assertThat(timeline.flows())
        .containsExactly(new DeviceTimeline.Flow(0, 5_000, false, "tcp web:80", 0, 900, 2));
  }

  @Test
  void loadOfALongTrialIsTheMeanOverLongerSteps() {
    for (int minute = 0; minute < 301; minute++) {
      CellUse.Builder use =
          CellUse.newBuilder().setCell("north").setLoadDown(minute % 4 == 0 ? 1 : 0);
      use.setStart(nanos(60 * minute)).setEnd(nanos(60 * minute + 60));
      collector.add(Measurement.newBuilder().setCellUse(use).build());
    }
    Diagnosis.Loads loads = finish().scene().loads();

    assertThat(loads.step()).isEqualTo(240);
    assertThat(loads.links().get(0).perMille()).hasSize(76).endsWith(250, 250, 1_000);
  }

  @Test
  void missesOverAWideAreaFallIntoLargerSquares() {
    for (int i = 0; i < 6_400; i++) {
      PageLoad.Builder view = PageLoad.newBuilder().setSource(i % 80 < 40 ? FAILED : CELLULAR);
      view.setX(10 * (i % 80) - 395).setY(10 * Math.floorDiv(i, 80));
      collector.add(Measurement.newBuilder().setPageLoad(view).build());
    }
    Diagnosis.Misses misses = finish().scene().misses();

    assertThat(misses.size()).isEqualTo(40);
    assertThat(misses.squares())
        .hasSize(400)
        .allMatch(square -> (square.column() < 0 ? square.failed() : square.cellular()) == 16);
  }

  @Test
  void runKeepsTheSlowestViewsOfAllSeedsAndOnlyTheirTrialsMaps() {
    TrialId[] trials =
        IntStream.rangeClosed(1, 20).mapToObj(i -> trial("pull", i)).toArray(TrialId[]::new);
    Results results = Results.create(temp, run(trials));
    for (int i = 0; i < trials.length; i++) {
      play(results, trials[i], view(1, CELLULAR, 1 + 7 * i % 20), view(50, CELLULAR, 0.5));
    }
    Summary summary = results.finish(List.of());

    assertThat(summary.results())
        .flatMap(result -> result.diagnosis().slowest())
        .extracting(slow -> slow.view().latency().millis() / 1e3)
        .containsExactlyInAnyOrder(16.0, 17.0, 18.0, 19.0, 20.0);
    // The first seed's trial is replayed besides.
    assertThat(summary.results()).filteredOn(result -> result.replay() != null).hasSize(6);
  }

  @Test
  void comparisonOfRunsListsTheSlowestViewsOfEach() {
    for (String name : List.of("a", "b")) {
      Results results = Results.create(temp.resolve(name), run(trial("pull", 1)));
      play(results, trial("pull", 1), view("d", "/only-" + name, 1, CELLULAR, 1));
      results.finish(List.of());
    }
    Reports.write(
        Reports.read(List.of(temp.resolve("a"), temp.resolve("b"))), temp.resolve("both.html"));

    assertThat(temp.resolve("both.html")).content(UTF_8).contains("/only-a · ", "/only-b · ");
  }

  @Test
  void storedTrialThatLacksAFieldOfEveryReleaseIsRefused() throws IOException {
    Results results = Results.create(temp, run(trial("pull", 1)));
    play(results, trial("pull", 1), view(1, CELLULAR, 1));
    results.finish(List.of());
    Path details = temp.resolve("details.json");
    Files.writeString(details, Files.readString(details).replace("\"valid\":true,", ""));

    assertThatThrownBy(() -> Results.read(temp)).hasMessageContainingAll("is damaged", "valid");
  }
}
