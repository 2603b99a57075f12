package org.hoardlab.scenario;

import java.time.Duration;
import java.util.List;
import java.util.function.BiPredicate;
import org.hoardlab.hoarding.SessionRelation;

/** When two consecutive page views belong to one session. */
public sealed interface Relation {
  /**
   * This relation on one web.
   *
   * @param linksTo whether the page with the first URL links to the second
   */
  SessionRelation on(BiPredicate<String, String> linksTo);

  record Time(Duration gap) implements Relation {
    @Override
    public SessionRelation on(BiPredicate<String, String> linksTo) {
      return SessionRelation.within(gap);
    }
  }

  record Hyperlink() implements Relation {
    @Override
    public SessionRelation on(BiPredicate<String, String> linksTo) {
      return SessionRelation.linked(linksTo);
    }
  }

  record And(List<Relation> parts) implements Relation {
    @Override
    public SessionRelation on(BiPredicate<String, String> linksTo) {
      return parts.stream().map(it -> it.on(linksTo)).reduce(SessionRelation::and).orElseThrow();
    }
  }

  record Or(List<Relation> parts) implements Relation {
    @Override
    public SessionRelation on(BiPredicate<String, String> linksTo) {
      return parts.stream().map(it -> it.on(linksTo)).reduce(SessionRelation::or).orElseThrow();
    }
  }

  record Not(Relation relation) implements Relation {
    @Override
    public SessionRelation on(BiPredicate<String, String> linksTo) {
      return relation.on(linksTo).not();
    }
  }
}
