package org.hoardlab.report.html;

import java.util.List;
import java.util.Map;
import org.hoardlab.report.model.ComparedRuns;
import org.hoardlab.report.model.Summary;
import org.hoardlab.report.model.VariantOutcome;

/** What report.jte shows of one run, or of several side by side. */
public record ReportPage(ComparedRuns runs) {
  private static final int MAX_POINTS = 16;
  private static final int MAX_CHARTED_OUTCOMES = 64;

  public static String of(Summary summary) {
    return of(Map.of(summary.run().scenario(), summary));
  }

  /** Compares runs under the names given. */
  public static String of(Map<String, Summary> runs) {
    return Templates.document("report", Map.of("page", new ReportPage(new ComparedRuns(runs))));
  }

  public String title() {
    return String.join(" · ", runs.names());
  }

  /** All runs as one. */
  public Summary summary() {
    return runs.summary();
  }

  /** The heading for what is compared at a point of the sweep: runs or variants. */
  public String contender() {
    return runs.areSeveral() ? "Run" : "Variant";
  }

  /** The points of the sweep at which a trial has begun. */
  public Choices<List<VariantOutcome>> points() {
    List<List<VariantOutcome>> begun =
        summary().points().stream()
            .filter(point -> point.stream().anyMatch(outcome -> !outcome.trials().isEmpty()))
            .toList();
    int most = Math.max(4, Math.min(MAX_POINTS, MAX_CHARTED_OUTCOMES / begun.get(0).size()));
    return Choices.of(begun, most, point -> point.get(0).point());
  }
}
