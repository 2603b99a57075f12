package org.hoardlab.prefetching.evaluation;

/** What happened in one session. Pages are counted in parts where a share of links is not whole. */
record Tally(
    String user,
    int requests,
    long requestedBytes,
    double hits,
    double hitBytes,
    double sent,
    double sentBytes) {}
