package org.hoardlab.prefetching.evaluation;

/**
 * The counts of one session. Page counts are fractional where a share of the links is not a whole
 * number.
 */
record Tally(
    String user,
    int requests,
    long requestedBytes,
    double hits,
    double hitBytes,
    double sent,
    double sentBytes) {}
