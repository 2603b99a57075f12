package org.hoardlab.device;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import org.hoardlab.delivery.MissingPages;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.measure.DeviceTotals;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.protocol.radio.Offer;
import org.hoardlab.time.Clock;
import org.hoardlab.units.Bytes;
import org.hoardlab.web.Caching;

/**
 * All the items that a device holds, how each came, how old it is, and whether it was of use. The
 * hoard and the browser cache each have a room of their own, and decide only what stays in it.
 */
final class PageStore {
  /** What it takes before an item can be shown. */
  enum Need {
    NOTHING,
    /** The copy is old, but the server will confirm it. */
    REVALIDATION,
    DOWNLOAD
  }

  private final Clock clock;
  private final Catalog catalog;
  private final Hoard hoard;
  private final BrowserCache cache;

  /** When each copy was last known to be the present one; empty unless that can matter. */
  private final Int2LongMap confirmed = new Int2LongOpenHashMap(0);

  /**
   * Hoarded items whose download needs no more credit: they have been viewed since, or were taken
   * from the cache. Nearly all others are never viewed, so this set is small.
   */
  private final IntSet hoardedAndSettled = new IntOpenHashSet(0);

  /** Hoarded items that were taken from the cache, with no transfer. */
  private final IntSet hoardedFromCache = new IntOpenHashSet(0);

  /** Cached items that were prefetched and have not been viewed since. */
  private final IntSet cachedUnread = new IntOpenHashSet(0);

  /** Items that were prefetched and have not been viewed since, whether or not they are held. */
  private final IntSet prefetchedUnviewed = new IntOpenHashSet(0);

  private long hoardedBytes;
  private long hoardedBytesUsed;
  private long prefetchedBytes;
  private long prefetchedBytesUsed;

  PageStore(Clock clock, Catalog catalog, Bytes hoardRoom, Bytes cacheRoom) {
    this.clock = clock;
    this.catalog = catalog;
    hoard = new Hoard(catalog, hoardRoom);
    cache = new BrowserCache(catalog, cacheRoom);
  }

  boolean holds(int item) {
    return hoard.holds(item) || cache.holds(item);
  }

  long hoardBytes() {
    return hoard.used();
  }

  /** Whether it has the document, and every object of it that may be kept at all. */
  boolean holdsPage(int page) {
    for (int item : catalog.items(page)) {
      if (!holds(item) && (item == page || catalog.storable(item))) {
        return false;
      }
    }
    return true;
  }

  boolean isHoarded(int page) {
    return hoard.holds(page) && holdsPage(page);
  }

  /** Whether a prefetch of the page would add anything. */
  boolean wouldCache(int page) {
    return catalog.storable(page) && cache.hasRoomFor(catalog.pageSize(page)) && !holdsPage(page);
  }

  boolean wouldKeep(int item) {
    return cache.canHold(item);
  }

  Need need(int item) {
    return freshFor(item) > 0 ? Need.NOTHING : needOfReload(item);
  }

  /** What it takes if no copy may be used without asking. */
  Need needOfReload(int item) {
    return holds(item) && catalog.caching(item).revalidates() && !isStale(item)
        ? Need.REVALIDATION
        : Need.DOWNLOAD;
  }

  /** Whether its copy is too old, but may be shown while it is revalidated in the background. */
  boolean showsWhileRevalidating(int item) {
    Caching caching = catalog.caching(item);
    long overdue = clock.now() - confirmed.get(item) - caching.maxAge();
    return holds(item) && overdue >= 0 && overdue < caching.staleWhileRevalidate();
  }

  /** Whether it has a copy that may be shown when the server cannot be asked. */
  boolean showsOffline(int item) {
    return holds(item) && (!catalog.caching(item).mustRevalidate() || freshFor(item) > 0);
  }

  /** Whether that is so for all that the page needs offline. */
  boolean showsPageOffline(int page) {
    for (int part = 0; part < catalog.heldParts(page); part++) {
      if (catalog.isNeededOffline(page, part) && !showsOffline(catalog.item(page, part))) {
        return false;
      }
    }
    return true;
  }

  /** For how many more nanoseconds its copy is used without asking; 0 if it has none. */
  long freshFor(int item) {
    long maxAge = holds(item) ? catalog.caching(item).maxAge() : 0;
    return catalog.ages() ? Math.max(0, maxAge - (clock.now() - confirmed.get(item))) : maxAge;
  }

  /** Whether the item has changed since the time of its copy. */
  boolean isStale(int item) {
    return catalog.changes()
        && catalog.version(item, confirmed.get(item)) != catalog.version(item, clock.now());
  }

  /** Whether the copy that it got last dates from before that time, and was outdated by then. */
  boolean wasStaleAt(int item, long time) {
    return catalog.changes()
        && confirmed.get(item) < time
        && catalog.version(item, confirmed.get(item)) != catalog.version(item, time);
  }

  /** Notes that its copy was the present one at that time. */
  void confirm(int item, long time) {
    if (catalog.ages()) {
      confirmed.put(item, time);
    }
  }

  /** Views an item that it holds, and tells whose copy that was. */
  PageLoad.Source view(int item) {
    if (hoard.holds(item)) {
      if (hoardedAndSettled.add(item)) {
        hoardedBytesUsed += catalog.size(item);
      }
      if (!prefetchedUnviewed.isEmpty() && hoardedFromCache.contains(item)) {
        settlePrefetch(item, true);
      }
      return PageLoad.Source.HOARD;
    }
    boolean prefetched = !cachedUnread.isEmpty() && cachedUnread.remove(item);
    cache.touch(item);
    settlePrefetch(item, prefetched);
    return prefetched ? PageLoad.Source.PREFETCH : PageLoad.Source.CACHE;
  }

  /** Keeps an item that the user asked for. */
  void loaded(int item) {
    keep(item, false);
    settlePrefetch(item, false);
  }

  /** Keeps a prefetched item. It is not unread if the user is already waiting for it. */
  void prefetched(int item, boolean unread) {
    prefetchedBytes += catalog.size(item);
    prefetchedUnviewed.add(item);
    keep(item, unread);
    if (!unread) {
      settlePrefetch(item, true);
    }
  }

  /**
   * Makes this list of pages the hoard's. Listed items that are cached are hoarded at once. Copies
   * that the list shows to be outdated are missing again, and the others count as new.
   */
  MissingPages adopt(Offer pages) {
    Offer list = catalog.items(pages);
    BitSet lacking = hoard.adopt(list);
    cache.forEach(
        item -> {
          if (lacking.get(item)) {
            lacking.clear(item);
            putInHoard(item, false);
          }
        });
    for (int i = 0; i < pages.getVersionsCount(); i++) {
      int page = pages.getPages(i);
      if (pages.getVersions(i) != catalog.version(page, confirmed.get(page))) {
        lacking.set(page);
      }
    }
    long listed = clock.now();
    if (catalog.ages()) {
      list.getPagesList().stream()
          .filter(item -> !lacking.get(item))
          .forEach(item -> confirm(item, listed));
    }
    return new MissingPages(
        catalog,
        list,
        lacking,
        item -> {
          putInHoard(item, true);
          confirm(item, listed);
        });
  }

  /** Only whole items count here; the bytes of transfers that were cut short are in their rows. */
  void addTotals(DeviceTotals.Builder totals) {
    totals
        .setHoardedBytes(hoardedBytes)
        .setHoardedBytesUnused(hoardedBytes - hoardedBytesUsed)
        .setPrefetchedBytes(prefetchedBytes)
        .setPrefetchedBytesUnused(prefetchedBytes - prefetchedBytesUsed);
  }

  private void keep(int item, boolean unread) {
    if (cache.put(item)) {
      mark(cachedUnread, item, unread);
    }
  }

  private void putInHoard(int item, boolean overTheAir) {
    hoard.put(item);
    mark(hoardedAndSettled, item, !overTheAir);
    mark(hoardedFromCache, item, !overTheAir);
    hoardedBytes += overTheAir ? catalog.size(item) : 0;
  }

  private static void mark(IntSet items, int item, boolean member) {
    if (member) {
      items.add(item);
    } else if (!items.isEmpty()) {
      items.remove(item);
    }
  }

  /** A prefetch was of use if the item's next view is of the very copy that it brought. */
  private void settlePrefetch(int item, boolean ownCopy) {
    if (!prefetchedUnviewed.isEmpty() && prefetchedUnviewed.remove(item) && ownCopy) {
      prefetchedBytesUsed += catalog.size(item);
    }
  }
}
