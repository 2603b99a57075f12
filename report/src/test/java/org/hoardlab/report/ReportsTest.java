package org.hoardlab.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hoardlab.protocol.measure.PageLoad.Source.CELLULAR;
import static org.hoardlab.protocol.measure.PageLoad.Source.HOARD;
import static org.hoardlab.report.Samples.describe;
import static org.hoardlab.report.Samples.play;
import static org.hoardlab.report.Samples.run;
import static org.hoardlab.report.Samples.trial;
import static org.hoardlab.report.Samples.view;
import static org.hoardlab.report.Samples.walk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hoardlab.report.model.ComparedRuns;
import org.hoardlab.report.model.Distribution;
import org.hoardlab.report.model.MapReplay;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.RunDescription;
import org.hoardlab.report.model.Summary;
import org.hoardlab.report.model.TrialId;
import org.hoardlab.report.model.ViewsOverTime;
import org.hoardlab.units.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportsTest {
  private static final TrialId PULL = trial("pull", 1);

  @TempDir Path temp;

  @Test
  void rebuiltReportIsTheOneThatTheRunWrote() throws IOException {
    Path folder = runWithLatency("a", 1);
    Reports.write(Reports.read(List.of(folder)), temp.resolve("again.html"));

    assertThat(temp.resolve("again.html")).hasSameBinaryContentAs(folder.resolve("report.html"));
  }

  @Test
  void runsAreComparedUnderTheirFoldersNames() throws IOException {
    Summary both =
        Reports.write(
            Reports.read(List.of(runWithLatency("slow", 4), runWithLatency("fast", 1))),
            temp.resolve("both.html"));

    assertThat(both.variants()).containsExactly("slow/pull", "fast/pull");
    assertThat(temp.resolve("both.html")).content(UTF_8).contains("<th>slow</th><th>fast</th>");
  }

  @Test
  void comparisonListsEachSettingThatDiffersAndNoOther() {
    String steps = "wait: 5s, request: /a, wait: 5s, request: /b, wait: 5s, request: ";
    ComparedRuns runs =
        new ComparedRuns(
            new TreeMap<>(
                Map.of(
                    "a",
                        described(
                            "sim",
                            "{seed: 1, only: a, d: {at: [0, 0], script: [" + steps + "/c]}}"),
                    "b",
                        described(
                            "local", "{seed: 1, d: {at: [0, 9], script: [" + steps + "/d]}}"))));

    assertThat(runs.differences())
        .containsExactly(
            entry("Seeds", List.of("1", "1")),
            entry("Backend", List.of("sim", "local")),
            entry("d.at", List.of("[0, 0]", "[0, 9]")),
            entry("d.script[5].request", List.of("/c", "/d")),
            entry("only", List.of("a", "not set")));
  }

  @Test
  void reportNeverTakesThePlaceOfAResultFile() {
    Path folder = runWithLatency("a", 1);

    assertThatThrownBy(
            () -> Reports.write(Reports.read(List.of(folder)), folder.resolve("summary.json")))
        .hasMessageContaining("must end in .html");
  }

  @Test
  void runCutShortBeforeAnyTrialSaysSo() {
    Results.create(temp, run(PULL)).finish(List.of());

    assertThat(temp.resolve("report.html")).content(UTF_8).contains("Incomplete: 0 of 1 trials");
  }

  @Test
  void trialThatWasCutShortIsNotCalledTheBest() {
    Results results = Results.create(temp, run(PULL, trial("push", 1)));
    results.begin(describe(PULL)).record(view(1, HOARD, 0));
    results.finish(List.of());

    assertThat(temp.resolve("report.html"))
        .content(UTF_8)
        .contains("which was cut short")
        .doesNotContain("at best");
  }

  @Test
  void mapOfTenThousandDevicesIsASampleOfWholeWalks() throws IOException {
    Results results = Results.create(temp, run(PULL));
    TrialRecorder recorder = results.begin(describe(PULL));
    for (int leg = 0; leg < 10; leg++) {
      for (int device = 0; device < 10_000; device++) {
        String name = (device < 5_000 ? "early-" : "late-") + device;
        recorder.record(
            walk(name, leg, leg + 1, new Point(leg, device), new Point(leg + 1, device)));
        recorder.record(view(name, "/a", leg, HOARD, 0));
      }
    }
    recorder.finish(Samples.DONE);
    List<MapReplay.Track> tracks = results.finish(List.of()).results().get(0).replay().tracks();

    assertThat(tracks)
        .hasSize(250)
        .allMatch(track -> track.way().size() == 3 * 11 && track.views().size() == 2 * 10);
    assertThat(tracks)
        .filteredOn(track -> track.device().startsWith("late"))
        .hasSizeBetween(100, 150);
    assertThat(Files.size(temp.resolve("report.html"))).isLessThan(1_000_000);
  }

  @Test
  void pooledDistributionWeighsRepeatsByTheirSize() {
    Distribution pooled =
        Distribution.pool(
            List.of(new Distribution(3_000, List.of(1.0)), new Distribution(1_000, List.of(9.0))));

    assertThat(pooled.quantiles())
        .filteredOn(value -> value == 1)
        .hasSize(Distribution.SLICES * 3 / 4);
  }

  @Property(seed = "1", tries = 50)
  void timelineKeepsEveryViewInItsStretch(@ForAll List<Short> times) {
    ViewsOverTimeCounter counter = new ViewsOverTimeCounter();
    times.forEach(time -> counter.add(Samples.nanos(Math.abs(time)), Metric.HITS, time < 0));
    ViewsOverTime timeline =
        counter.timeline().plus(new ViewsOverTime(240, List.of(), List.of(), List.of()));

    assertThat(timeline.hits().stream().mapToLong(hits -> hits).sum()).isEqualTo(times.size());
    assertThat(timeline.local().stream().mapToLong(local -> local).sum())
        .isEqualTo(times.stream().filter(time -> time >= 0).count());
    for (int i = 0; i < timeline.requests().size(); i++) {
      int stretch = i;
      assertThat(timeline.requests().get(i))
          .isEqualTo(
              times.stream().filter(time -> Math.abs(time) / timeline.step() == stretch).count());
    }
  }

  private static Summary described(String backend, String yaml) {
    return new Summary(
        new RunDescription("town", 7, backend, "model", 1, "1.0", yaml, List.of(PULL), List.of()),
        List.of(),
        List.of());
  }

  private Path runWithLatency(String name, double latency) {
    Results results = Results.create(temp.resolve(name), run(PULL));
    play(
        results,
        PULL,
        walk("d", 0, 9, new Point(0, 0), new Point(1 / 3.0, 7)),
        view(1, CELLULAR, latency));
    results.finish(List.of("a warning"));
    return temp.resolve(name);
  }
}
