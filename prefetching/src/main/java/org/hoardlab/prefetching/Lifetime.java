package org.hoardlab.prefetching;

/** How long a client keeps what it was sent, in scoring on a log. */
public enum Lifetime {
  /** Until its next request, with no other cache (Zhu, Lu and Zhou 1999, section 2.2). */
  REQUEST,
  /**
   * Until the session ends. Viewed pages are kept as long, so only a page's first view is a
   * request.
   */
  SESSION
}
