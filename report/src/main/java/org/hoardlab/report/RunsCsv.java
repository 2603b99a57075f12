package org.hoardlab.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.hoardlab.plugin.PluginException;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.RunDescription;
import org.hoardlab.report.model.Summary;
import org.hoardlab.report.model.TrialId;
import org.hoardlab.report.model.TrialResult;

/** The layout of runs.csv: a row for each trial and a column for each figure. */
final class RunsCsv {
  /**
   * Figures that came after release 0.1.0. They follow the others, so that no column ever moves.
   */
  private static final List<Metric> LATER =
      List.of(
          Metric.LOCAL_RATIO,
          Metric.HOARD_TIME_AT_LEAST,
          Metric.NOTHING_TO_FETCH,
          Metric.WLAN_SCAN,
          Metric.WLAN_JOIN,
          Metric.STALE,
          Metric.REVALIDATED);

  private static final List<Metric> COLUMNS =
      Metric.STANDARD.stream().sorted(Comparator.comparingInt(LATER::indexOf)).toList();

  private RunsCsv() {}

  /** Refuses a run in which a figure and a swept key would have the same column name. */
  static void checkColumns(RunDescription run) {
    for (Metric metric : run.addedMetrics()) {
      if (run.sweptKeys().contains(metric.column())) {
        throw new PluginException(
            "the result figure '"
                + metric.path()
                + "' clashes with the swept key of that name; rename the figure",
            null);
      }
    }
  }

  static void write(Summary summary, Path file) throws IOException {
    List<String> keys = summary.run().sweptKeys();
    List<Metric> columns = summary.run().withAdded(COLUMNS);
    try (CsvWriter csv = new CsvWriter(Files.newOutputStream(file))) {
      csv.text("variant").text("trial").text("repeat");
      keys.forEach(csv::text);
      // If "seed" is a swept key, that column name is taken.
      csv.text(keys.contains("seed") ? "trial_seed" : "seed")
          .text("complete")
          .text("valid")
          .text("power_model");
      columns.forEach(metric -> csv.text(metric.column()));
      csv.endRow();
      Map<TrialId, Integer> numbers = summary.run().numbers();
      for (TrialResult result : summary.results()) {
        TrialId trial = result.trial();
        csv.text(trial.variant())
            .integer(requireNonNull(numbers.get(trial)))
            .integer(trial.repeat());
        keys.forEach(key -> csv.text(trial.settings().getOrDefault(key, "")));
        csv.integer(trial.seed())
            .text(String.valueOf(result.complete()))
            .text(String.valueOf(result.valid()))
            .text(result.powerModel());
        columns.forEach(metric -> csv.real(result.figures().get(metric)));
        csv.endRow();
      }
    }
  }
}
