package org.hoardlab.report.model;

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
    @Nullable MapReplay replay) {}
