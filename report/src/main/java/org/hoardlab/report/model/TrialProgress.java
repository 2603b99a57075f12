package org.hoardlab.report.model;

import java.util.Map;

/**
 * A trial as far as it has come.
 *
 * @param seconds of scenario time
 * @param present the map, with each device's last walk and page view
 */
public record TrialProgress(
    TrialId trial, double seconds, Map<Metric, Double> figures, MapReplay present) {}
