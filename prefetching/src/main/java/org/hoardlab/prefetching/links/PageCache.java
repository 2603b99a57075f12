package org.hoardlab.prefetching.links;

import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Caches each document's parsed form for all users, so that a page is parsed only once. */
final class PageCache<P> {
  private record Entry<P>(int length, int hash, P page) {}

  private final Map<String, SoftReference<Entry<P>>> entries = new ConcurrentHashMap<>();
  private final Function<HtmlPage, P> digest;

  PageCache(Function<HtmlPage, P> digest) {
    this.digest = digest;
  }

  P read(String url, String html) {
    SoftReference<Entry<P>> kept = entries.get(url);
    Entry<P> entry = kept == null ? null : kept.get();
    if (entry == null || entry.length() != html.length() || entry.hash() != html.hashCode()) {
      entry = new Entry<>(html.length(), html.hashCode(), digest.apply(HtmlPage.parse(url, html)));
      entries.put(url, new SoftReference<>(entry));
    }
    return entry.page();
  }
}
