package org.hoardlab.web;

/**
 * The details of a request that only a HAR recording provides.
 *
 * @param upload the bytes of the request's body
 * @param partition the top-level site under which a cache keeps the response; empty where all pages
 *     share one cache
 */
public record RequestDetails(Role role, long upload, String partition) {
  public static final RequestDetails PLAIN = new RequestDetails(Role.CONTENT, 0, "");

  /**
   * The role of a request in its page. A page lists its redirects first, in the order of their
   * chain.
   */
  public enum Role {
    /** The document, or an object that the page needs. */
    CONTENT,
    /** A report to a server, whose answer the page does not need. */
    BEACON,
    /** A redirect within the page's site, which comes before the document. */
    REDIRECT,
    /** A redirect from another site. It is no part of the page, but a view may begin with it. */
    INBOUND_REDIRECT;

    public boolean precedesDocument() {
      return this == REDIRECT || this == INBOUND_REDIRECT;
    }
  }
}
