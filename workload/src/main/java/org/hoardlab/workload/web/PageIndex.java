package org.hoardlab.workload.web;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/** Finds ranked pages, and their objects, by URL. */
final class PageIndex {
  private final List<WebPage> pages;
  private final Map<String, Integer> ranks = new HashMap<>();
  private final Map<String, WebPage.Embedded> objects = new HashMap<>();

  PageIndex(List<WebPage> pages) {
    this.pages = List.copyOf(pages);
    for (int rank = 0; rank < pages.size(); rank++) {
      ranks.put(pages.get(rank).url(), rank);
      pages.get(rank).objects().forEach(object -> objects.put(object.url(), object));
    }
  }

  List<WebPage> pages() {
    return pages;
  }

  Optional<WebPage> page(String url) {
    return Optional.ofNullable(ranks.get(url)).map(pages::get);
  }

  /** A made-up object, or the document that {@code documents} makes for a rank. */
  Optional<Resource> resource(String url, IntFunction<Resource> documents) {
    return Optional.ofNullable(ranks.get(url))
        .map(documents::apply)
        .or(() -> Optional.ofNullable(objects.get(url)).map(Padded::object));
  }
}
