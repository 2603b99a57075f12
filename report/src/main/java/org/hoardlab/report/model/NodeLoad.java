package org.hoardlab.report.model;

import java.time.Duration;
import java.util.Optional;

/**
 * How a node is doing at present.
 *
 * @param busy the share of its cores that it uses
 * @param lag the 99th percentile in its emulated trial, if it is in one
 * @param answering whether it was heard of lately
 */
public record NodeLoad(
    String name, int cores, double busy, Optional<Duration> lag, boolean answering) {}
