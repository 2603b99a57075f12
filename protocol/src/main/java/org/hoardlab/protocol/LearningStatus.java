package org.hoardlab.protocol;

/**
 * How much an agent has learned so far.
 *
 * @param pages the pages in its information graph; {@code edges} are the edges
 * @param learned the sessions that it has learned; {@code forwarded} are those that it has
 *     forwarded
 */
public record LearningStatus(long pages, long edges, long learned, long forwarded) {}
