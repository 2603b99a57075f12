package org.hoardlab.hoarding;

/** An edge. It is its own sequence count, which saves an object for each of millions. */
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
