package org.hoardlab.hoarding;

/**
 * An edge of a graph that is still learning. It extends the counter of its uses instead of holding
 * one, which saves an object for each of millions of edges.
 */
final class Transition extends Counter {
  final PageCounts source;
  final PageCounts target;

  /** The last epoch in which it was counted. */
  int touched;

  Transition(PageCounts source, PageCounts target) {
    this.source = source;
    this.target = target;
  }
}
