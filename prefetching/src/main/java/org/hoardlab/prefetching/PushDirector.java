package org.hoardlab.prefetching;

import java.util.List;

/** Sees all users' fetches and says who else gets a copy. Not for several threads at once. */
public interface PushDirector {
  /**
   * Takes note of a fetch over the network.
   *
   * @return the users to push the page to, without those who have had it before
   */
  List<String> fetched(String user, String url);

  /**
   * Takes note that a user viewed a pushed page. Without this, a push that worked would look like a
   * loss of interest.
   */
  void used(String user, String url);
}
