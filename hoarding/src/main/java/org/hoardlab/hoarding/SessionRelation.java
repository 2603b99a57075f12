package org.hoardlab.hoarding;

import java.time.Duration;
import java.util.function.BiPredicate;

/** Says whether two consecutive views belong to one session (Def. 4 of Bürklen 2007). */
@FunctionalInterface
public interface SessionRelation {
  /** The usual pause that ends a session. */
  Duration DEFAULT_GAP = Duration.ofMinutes(15);

  boolean holds(PageView previous, PageView next);

  /**
   * Whether a user who has been idle this long can no longer continue the session. Where time alone
   * cannot tell, the session stays open until the next view or until the browser closes.
   */
  default boolean lapsesAfter(Duration idle) {
    return false;
  }

  /** Holds when the next view comes in less than the gap. */
  static SessionRelation within(Duration gap) {
    return new Relations.Within(gap);
  }

  /** Holds when the previous page links to the next, by a test on their URLs in that order. */
  static SessionRelation linked(BiPredicate<String, String> linksTo) {
    return (previous, next) -> linksTo.test(previous.url(), next.url());
  }

  default SessionRelation and(SessionRelation other) {
    return new Relations.And(this, other);
  }

  default SessionRelation or(SessionRelation other) {
    return new Relations.Or(this, other);
  }

  default SessionRelation not() {
    return new Relations.Not(this);
  }
}
