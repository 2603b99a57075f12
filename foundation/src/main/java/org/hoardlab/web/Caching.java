package org.hoardlab.web;

/**
 * What a cache may do with an object.
 *
 * @param maxAge for how many nanoseconds a copy is used without asking
 * @param revalidates whether the server can confirm an older copy, so that it need not be sent
 *     again
 * @param staleWhileRevalidate for how many more nanoseconds a copy is shown at once, and
 *     revalidated in the background (RFC 5861)
 * @param mustRevalidate whether an older copy must not be shown even offline (RFC 9111, §4.2.4)
 */
public record Caching(
    boolean storable,
    long maxAge,
    boolean revalidates,
    long staleWhileRevalidate,
    boolean mustRevalidate) {
  public static final Caching FOR_EVER = new Caching(true, Long.MAX_VALUE, true);
  public static final Caching NEVER = new Caching(false, 0, false);

  public Caching(boolean storable, long maxAge, boolean revalidates) {
    this(storable, maxAge, revalidates, 0, false);
  }

  public boolean expires() {
    return storable && maxAge != Long.MAX_VALUE;
  }

  /** Whether a copy can ever be shown when the server cannot be asked. */
  public boolean usableOffline() {
    return storable && (maxAge > 0 || !mustRevalidate);
  }

  /** Whether a copy can ever save an online device the download. */
  public boolean reusable() {
    return storable && (maxAge > 0 || revalidates || staleWhileRevalidate > 0);
  }
}
