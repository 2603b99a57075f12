package org.hoardlab.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hoardlab.protocol.measure.PageLoad.Source.CELLULAR;
import static org.hoardlab.protocol.measure.PageLoad.Source.HOARD;
import static org.hoardlab.report.Samples.describe;
import static org.hoardlab.report.Samples.play;
import static org.hoardlab.report.Samples.rows;
import static org.hoardlab.report.Samples.run;
import static org.hoardlab.report.Samples.summaryIn;
import static org.hoardlab.report.Samples.transfer;
import static org.hoardlab.report.Samples.trial;
import static org.hoardlab.report.Samples.view;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.hoardlab.input.BadInputException;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.report.model.RunDescription;
import org.hoardlab.report.model.TrialId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultsTest {
  private static final RunDescription RUN =
      run(trial("none", 1), trial("none", 2), trial("pull", 1), trial("pull", 2));

  @TempDir Path temp;

  @Test
  void filesDoNotDependOnOrderThreadsOrLocale() throws IOException {
    Map<String, String> inOrder = filesOfAWholeRun();
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
      Results results = Results.create(temp.resolve("parallel"), RUN);
      Stream.of(3, 1, 2, 0).parallel().forEach(i -> playSeeded(results, RUN.trials().get(i)));
      results.finish(List.of());
    } finally {
      Locale.setDefault(before);
    }
    assertThat(filesIn(temp.resolve("parallel"))).isEqualTo(inOrder);
  }

  @Test
  void interruptedRunIsReadableAndResumesToTheSameFiles() throws IOException {
    Path folder = temp.resolve("interrupted");
    Results results = Results.create(folder, RUN);
    playSeeded(results, RUN.trials().get(0));
    TrialRecorder cut = results.begin(describe(RUN.trials().get(1)));
    cut.record(view(1, HOARD, 0));
    Thread.currentThread().interrupt();
    results.finish(List.of("interrupted"));
    assertThat(Thread.interrupted()).isTrue();
    cut.record(view(2, HOARD, 0));
    cut.finish(Samples.DONE);

    JsonNode summary = summaryIn(folder);
    assertThat(summary.get("complete").asBoolean()).isFalse();
    assertThat(summary.at("/variants/0/requests").asDouble())
        .as("the mean of the whole trial alone")
        .isEqualTo(50);
    assertThat(summary.at("/variants/1/requests").isNull()).isTrue();
    assertThat(rows(folder.resolve("requests.csv"))).hasSize(51);

    Results resumed = Results.resume(folder, RUN);
    assertThat(resumed.remaining()).isEqualTo(RUN.trials().subList(1, 4));
    resumed.remaining().forEach(trial -> playSeeded(resumed, trial));
    resumed.finish(List.of());
    assertThat(filesIn(folder)).isEqualTo(filesOfAWholeRun());
  }

  @Test
  void packedRowsUnpackToThePlainOnesAndAreResumedOnlyAsSuch() throws IOException {
    Path folder = temp.resolve("packed");
    Results results = Results.create(folder, RUN, RowFormat.GZIP);
    playSeeded(results, RUN.trials().get(0));
    results.finish(List.of());

    assertThatThrownBy(() -> Results.resume(folder, RUN)).hasMessageContaining("--rows gzip");
    Results resumed = Results.resume(folder, RUN, RowFormat.GZIP);
    resumed.remaining().forEach(trial -> playSeeded(resumed, trial));
    resumed.finish(List.of());

    filesOfAWholeRun();
    try (InputStream rows =
        new GZIPInputStream(Files.newInputStream(folder.resolve("requests.csv.gz")))) {
      assertThat(rows).hasBinaryContent(Files.readAllBytes(temp.resolve("whole/requests.csv")));
    }
  }

  @Test
  void runWithoutRowsHasTheSameFiguresAndReport() throws IOException {
    Path folder = temp.resolve("bare");
    Results results = Results.create(folder, RUN, RowFormat.NONE);
    RUN.trials().forEach(trial -> playSeeded(results, trial));
    results.finish(List.of());

    assertThat(filesIn(folder))
        .containsKeys("summary.json", "report.html")
        .doesNotContainKey("requests.csv");
    assertThat(filesOfAWholeRun()).containsAllEntriesOf(filesIn(folder));
  }

  @Test
  void killedRunIsMarkedIncompleteAndResumes() throws IOException {
    Path living = temp.resolve("living");
    Results results = Results.create(living, RUN);
    playSeeded(results, RUN.trials().get(2));
    results.begin(describe(RUN.trials().get(0))).record(view(1, HOARD, 0));
    Path killed = temp.resolve("killed");
    try (Stream<Path> files = Files.walk(living)) {
      for (Path file : files.toList()) {
        Files.copy(file, killed.resolve(living.relativize(file)));
      }
    }
    results.finish(List.of());

    assertThat(summaryIn(killed).get("complete").asBoolean()).isFalse();
    assertThat(Results.read(killed).results()).hasSize(1);
    Results resumed = Results.resume(killed, RUN);
    assertThat(resumed.remaining()).hasSize(3).doesNotContain(RUN.trials().get(2));
    resumed.remaining().forEach(trial -> playSeeded(resumed, trial));
    resumed.finish(List.of());
    assertThat(filesIn(killed)).isEqualTo(filesOfAWholeRun());
  }

  @Test
  void folderThatHoldsAnythingIsLeftAlone() throws IOException {
    Files.writeString(temp.resolve("notes.txt"), "mine");

    assertThatThrownBy(() -> Results.create(temp, RUN))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("never overwritten");
    assertThatThrownBy(() -> Results.resume(temp, RUN)).hasMessageContaining("holds no results");
    assertThat(filesIn(temp)).isEqualTo(Map.of("notes.txt", "mine"));
  }

  @Test
  void resumeRefusesAnotherScenarioARunUnderWayAndACompleteOne() {
    Results results = Results.create(temp, RUN);
    assertThatThrownBy(() -> Results.resume(temp, run(trial("push", 1))))
        .hasMessageContaining("another scenario");
    assertThatThrownBy(() -> Results.resume(temp, RUN))
        .hasMessageContaining("another run is writing");
    RUN.trials().forEach(trial -> play(results, trial));
    results.finish(List.of());
    assertThatThrownBy(() -> Results.resume(temp, RUN)).hasMessageContaining("nothing to resume");
  }

  @Test
  void damagedOrNewerDetailsAreRefusedWithTheCause() throws IOException {
    Results.create(temp, RUN).finish(List.of());
    Path file = temp.resolve("details.json");
    String details = Files.readString(file);

    Files.writeString(file, details.substring(0, 90));
    assertThatThrownBy(() -> Results.read(temp))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("details.json:1: is damaged");
    Files.writeString(file, "{\"format\": 2, \"other\": []}");
    assertThatThrownBy(() -> Results.read(temp)).hasMessageContaining("has format 2");
  }

  private Map<String, String> filesOfAWholeRun() throws IOException {
    Results results = Results.create(temp.resolve("whole"), RUN);
    RUN.trials().forEach(trial -> playSeeded(results, trial));
    results.finish(List.of());
    return filesIn(temp.resolve("whole"));
  }

  private static void playSeeded(Results results, TrialId trial) {
    Random random = new Random(trial.label().hashCode());
    play(
        results,
        trial,
        IntStream.range(0, 100)
            .mapToObj(
                i ->
                    i % 2 == 0
                        ? view(i, random.nextBoolean() ? HOARD : CELLULAR, random.nextDouble())
                        : transfer(
                            "d", Transfer.Radio.WLAN, i, random.nextDouble(), 320, 999, true))
            .toArray(Measurement[]::new));
  }

  private static Map<String, String> filesIn(Path folder) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        texts.put(file.getFileName().toString(), Files.readString(file));
      }
    }
    return texts;
  }
}
