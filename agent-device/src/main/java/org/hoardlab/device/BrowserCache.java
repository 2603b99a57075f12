package org.hoardlab.device;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.units.Bytes;

/** The pages that were fetched or prefetched, least recently used out first. */
final class BrowserCache {
  private final Catalog catalog;
  private final long capacity;

  /** For each page, whether it was prefetched and has not been viewed since. */
  private final Map<Integer, Boolean> pages = new LinkedHashMap<>(16, 0.75f, true);

  private long used;

  BrowserCache(Catalog catalog, Bytes capacity) {
    this.catalog = catalog;
    this.capacity = capacity.count();
  }

  boolean holds(int page) {
    return pages.containsKey(page);
  }

  boolean canHold(int page) {
    return catalog.storable(page) && catalog.size(page) <= capacity;
  }

  /** Views a page that it holds. */
  PageLoad.Source view(int page) {
    return Objects.equals(pages.put(page, false), true)
        ? PageLoad.Source.PREFETCH
        : PageLoad.Source.CACHE;
  }

  void put(int page, boolean prefetched) {
    if (!canHold(page) || pages.putIfAbsent(page, prefetched) != null) {
      return;
    }
    used += catalog.size(page);
    for (Iterator<Integer> oldest = pages.keySet().iterator(); used > capacity; oldest.remove()) {
      used -= catalog.size(oldest.next());
    }
  }
}
