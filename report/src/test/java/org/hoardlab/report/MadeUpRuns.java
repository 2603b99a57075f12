package org.hoardlab.report;

import static org.hoardlab.report.Samples.trial;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.report.model.ComparedRuns;
import org.hoardlab.report.model.TrialEnd;
import org.hoardlab.report.model.TrialId;
import org.junit.jupiter.api.io.TempDir;

/** Lets a test play made-up measurements, and read what the run then shows. */
abstract class MadeUpRuns {
  @TempDir Path temp;
  final List<TrialId> planned = new ArrayList<>();
  private final Map<TrialId, List<Measurement>> played = new LinkedHashMap<>();
  final Map<TrialId, TrialEnd> endings = new HashMap<>();

  record Shown(String terminal, JsonNode summary, String page) {
    String objection(String figure) {
      return summary.at("/differences/0/" + figure + "/no_verdict").asText();
    }
  }

  static Measurement use(Transfer.Radio radio, double seconds) {
    return Samples.transfer("d", radio, 0, seconds, 320, 1_000, true);
  }

  void twice(String variant, Measurement... measurements) {
    twice(variant, Map.of(), measurements);
  }

  void twice(String variant, Map<String, String> point, Measurement... measurements) {
    play(new TrialId(variant, point, 1, 7), measurements);
    play(new TrialId(variant, point, 2, 8), measurements);
  }

  void play(TrialId trial, Measurement... measurements) {
    planned.add(trial);
    played.put(trial, List.of(measurements));
  }

  /** Writes what has been played since the last run. */
  Shown run(String name) throws IOException {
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

  String compare(String one, String other) {
    return ComparisonTable.of(
        new ComparedRuns(Reports.read(List.of(temp.resolve(one), temp.resolve(other)))),
        ComparisonTable.Detail.BRIEF);
  }
}
