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
 * The items that a device holds, with each one's source, age and use. The hoard and the browser
 * cache each have their own capacity, and decide only what to evict.
 */
final class PageStore {
  /** What an item needs before it can be shown. */
  enum Need {
    NOTHING,
    /** The copy has expired, but the server will answer 304 Not Modified. */
    REVALIDATION,
    DOWNLOAD
  }

  private final Clock clock;
  private final Catalog catalog;
  private final Hoard hoard;
  private final BrowserCache cache;

  /** When each copy was last validated. The map stays empty if no item can expire or change. */
  private final Int2LongMap confirmed = new Int2LongOpenHashMap(0);

  /**
   * The hoarded items that must not be added to the used bytes again: they have been viewed since
   * their download, or came from the cache. Most hoarded items are never viewed, so this set is
   * small.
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

  /** Whether the device holds the page's document and all its storable objects. */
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

  /** What an item needs if the server must be asked even about a fresh copy. */
  Need needOfReload(int item) {
    return holds(item) && catalog.caching(item).revalidates() && !isStale(item)
        ? Need.REVALIDATION
        : Need.DOWNLOAD;
  }

  /** Whether the item's copy has expired, but is within its stale-while-revalidate period. */
  boolean showsWhileRevalidating(int item) {
    Caching caching = catalog.caching(item);
    long overdue = clock.now() - confirmed.get(item) - caching.maxAge();
    return holds(item) && overdue >= 0 && overdue < caching.staleWhileRevalidate();
  }

  /** Whether the device has a copy that may be shown when the server cannot be reached. */
  boolean showsOffline(int item) {
    return holds(item) && (!catalog.caching(item).mustRevalidate() || freshFor(item) > 0);
  }

  /** Whether {@link #showsOffline} holds for every part that the page needs offline. */
  boolean showsPageOffline(int page) {
    for (int part = 0; part < catalog.heldParts(page); part++) {
      if (catalog.isNeededOffline(page, part) && !showsOffline(catalog.item(page, part))) {
        return false;
      }
    }
    return true;
  }

  /** For how many more nanoseconds the item's copy is fresh; 0 if there is no copy. */
  long freshFor(int item) {
    long maxAge = holds(item) ? catalog.caching(item).maxAge() : 0;
    return catalog.ages() ? Math.max(0, maxAge - (clock.now() - confirmed.get(item))) : maxAge;
  }

  /** Whether the item has changed since the time of its copy. */
  boolean isStale(int item) {
    return catalog.changes()
        && catalog.version(item, confirmed.get(item)) != catalog.version(item, clock.now());
  }

  /**
   * Whether the item's latest copy was validated before the given time, and was outdated by then.
   */
  boolean wasStaleAt(int item, long time) {
    return catalog.changes()
        && confirmed.get(item) < time
        && catalog.version(item, confirmed.get(item)) != catalog.version(item, time);
  }

  /** Notes that the item's copy was up to date at the given time. */
  void confirm(int item, long time) {
    if (catalog.ages()) {
      confirmed.put(item, time);
    }
  }

  /** Views a held item, and returns the source of its copy. */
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

  /** Stores a prefetched item. {@code unread} is false if the user is already waiting for it. */
  void prefetched(int item, boolean unread) {
    prefetchedBytes += catalog.size(item);
    prefetchedUnviewed.add(item);
    keep(item, unread);
    if (!unread) {
      settlePrefetch(item, true);
    }
  }

  /**
   * Makes this the hoard's list, and returns what must be downloaded. Listed items in the browser
   * cache are hoarded at once. Copies of an older version than the list's count as missing, and the
   * other copies as just validated.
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

  /**
   * Adds the hoarded and prefetched bytes. Only whole items count; the bytes of aborted transfers
   * appear only in those transfers' rows.
   */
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

  /** A prefetch counts as used only if the item's next view shows the prefetched copy. */
  private void settlePrefetch(int item, boolean ownCopy) {
    if (!prefetchedUnviewed.isEmpty() && prefetchedUnviewed.remove(item) && ownCopy) {
      prefetchedBytesUsed += catalog.size(item);
    }
  }
}
