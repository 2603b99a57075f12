package org.hoardlab.report.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one trial measured.
 *
 * @param figures without those that do not exist, such as the latency of no requests
 * @param latencies in milliseconds, of the page views that did not fail
 * @param hoardTimes in seconds
 * @param replay kept for a few trials only
 * @param diagnosis absent in the results of releases up to 0.2.0
 */
public record TrialResult(
    TrialId trial,
    boolean complete,
    boolean valid,
    List<String> warnings,
    String powerModel,
    Map<Metric, Double> figures,
    Distribution latencies,
    Distribution hoardTimes,
    ViewsOverTime timeline,
    @Nullable MapReplay replay,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Diagnosis diagnosis) {

  /** A result without a diagnosis. */
  public TrialResult(
      TrialId trial,
      boolean complete,
      boolean valid,
      List<String> warnings,
      String powerModel,
      Map<Metric, Double> figures,
      Distribution latencies,
      Distribution hoardTimes,
      ViewsOverTime timeline,
      @Nullable MapReplay replay) {
    this(
        trial,
        complete,
        valid,
        warnings,
        powerModel,
        figures,
        latencies,
        hoardTimes,
        timeline,
        replay,
        null);
  }

  TrialResult with(@Nullable MapReplay otherReplay, Diagnosis otherDiagnosis) {
    return new TrialResult(
        trial,
        complete,
        valid,
        warnings,
        powerModel,
        figures,
        latencies,
        hoardTimes,
        timeline,
        otherReplay,
        otherDiagnosis);
  }
}
