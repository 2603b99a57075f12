package org.hoardlab.scenario;

import org.hoardlab.prefetching.PrefetchSettings;

/** The predictor that acts while a user browses. */
public record Prefetch(String method, PrefetchSettings settings) {}
