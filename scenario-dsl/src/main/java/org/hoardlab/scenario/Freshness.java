package org.hoardlab.scenario;

import java.time.Duration;
import java.util.List;

/**
 * How documents change, and how long their copies are trusted.
 *
 * @param changes the least and the most of the documents' mean times between changes; empty if none
 *     changes
 */
public record Freshness(List<Duration> changes, Duration maxAge) {}
