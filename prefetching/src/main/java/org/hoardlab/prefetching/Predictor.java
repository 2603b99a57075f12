package org.hoardlab.prefetching;

import java.util.List;
import java.util.function.Supplier;

/** Follows one user and says what to prefetch. Not for use by several threads at once. */
public interface Predictor {
  /**
   * Takes note of a page view, wherever the page came from.
   *
   * @param html the document as received, or an empty string if it is not HTML
   * @return distinct URLs, best first; the caller skips those that it holds
   */
  List<String> viewed(Visit visit, Supplier<String> html);

  /** The next view begins a new session. */
  default void sessionEnded() {}

  /** Clears all that was learned about this user, such as the list of clicked words. */
  default void forget() {}
}
