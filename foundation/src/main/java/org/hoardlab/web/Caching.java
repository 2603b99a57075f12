package org.hoardlab.web;

/**
 * What a cache may do with an object.
 *
 * @param maxAge for how many nanoseconds a copy is used without asking
 * @param revalidates whether the server can confirm an older copy, so that it need not be sent
 *     again
 */
public record Caching(boolean storable, long maxAge, boolean revalidates) {
  public static final Caching FOR_EVER = new Caching(true, Long.MAX_VALUE, true);
  public static final Caching NEVER = new Caching(false, 0, false);

  public boolean expires() {
    return storable && maxAge != Long.MAX_VALUE;
  }
}
