package org.hoardlab.protocol;

/**
 * How much an agent has learned so far.
 *
 * @param pages in its information graph, and likewise {@code edges}
 * @param learned sessions, and likewise {@code forwarded}
 */
public record LearningStatus(long pages, long edges, long learned, long forwarded) {}
