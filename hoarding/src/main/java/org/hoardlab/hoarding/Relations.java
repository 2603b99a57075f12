package org.hoardlab.hoarding;

import java.time.Duration;

/** The relations that {@link SessionRelation} builds, as values. */
final class Relations {
  private Relations() {}

  record Within(Duration gap) implements SessionRelation {
    Within {
      if (gap.isNegative() || gap.isZero()) {
        throw new IllegalArgumentException("the session gap must be longer than zero");
      }
    }

    @Override
    public boolean holds(PageView previous, PageView next) {
      return !lapsesAfter(Duration.between(previous.time(), next.time()));
    }

    @Override
    public boolean lapsesAfter(Duration idle) {
      return idle.compareTo(gap) >= 0;
    }
  }

  record And(SessionRelation left, SessionRelation right) implements SessionRelation {
    @Override
    public boolean holds(PageView previous, PageView next) {
      return left.holds(previous, next) && right.holds(previous, next);
    }

    @Override
    public boolean lapsesAfter(Duration idle) {
      return left.lapsesAfter(idle) || right.lapsesAfter(idle);
    }
  }

  record Or(SessionRelation left, SessionRelation right) implements SessionRelation {
    @Override
    public boolean holds(PageView previous, PageView next) {
      return left.holds(previous, next) || right.holds(previous, next);
    }

    @Override
    public boolean lapsesAfter(Duration idle) {
      return left.lapsesAfter(idle) && right.lapsesAfter(idle);
    }
  }

  record Not(SessionRelation negated) implements SessionRelation {
    @Override
    public boolean holds(PageView previous, PageView next) {
      return !negated.holds(previous, next);
    }

    @Override
    public SessionRelation not() {
      return negated;
    }
  }
}
