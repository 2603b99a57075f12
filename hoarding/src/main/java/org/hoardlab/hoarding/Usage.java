package org.hoardlab.hoarding;

import java.time.Instant;

/**
 * How a page was used, in aged counts.
 *
 * @param views all views, repeats included
 * @param requests the sessions that viewed it
 * @param content the sum of its content weights at each session's first view
 */
public record Usage(Page page, double views, double requests, double content, Instant lastView) {
  public double contentProbability() {
    return requests > 0 ? Math.min(1, content / requests) : 0;
  }

  Usage times(double factor) {
    return new Usage(page, views * factor, requests * factor, content * factor, lastView);
  }

  Usage plus(Usage other) {
    return new Usage(
        page,
        views + other.views,
        requests + other.requests,
        content + other.content,
        lastView.isAfter(other.lastView) ? lastView : other.lastView);
  }
}
