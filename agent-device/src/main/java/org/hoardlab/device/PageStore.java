package org.hoardlab.device;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.hoardlab.delivery.MissingPages;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.measure.DeviceTotals;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.protocol.radio.Offer;
import org.hoardlab.units.Bytes;

/**
 * All the pages that a device holds, how each came, and whether it was of use. The hoard and the
 * browser cache each have a room of their own, and decide only what stays in it.
 */
final class PageStore {
  private final Catalog catalog;
  private final Hoard hoard;
  private final BrowserCache cache;

  /** Hoarded pages that came from a station and have not been viewed since. */
  private final BitSet hoardedUnread = new BitSet();

  /** Hoarded pages that were taken from the cache, with no transfer. */
  private final BitSet hoardedFromCache = new BitSet(0);

  /** Cached pages that were prefetched and have not been viewed since. */
  private final BitSet cachedUnread = new BitSet(0);

  /** Pages that were prefetched and have not been viewed since, whether or not they are held. */
  private final Set<Integer> prefetchedUnviewed = new HashSet<>();

  private long hoardedBytes;
  private long hoardedBytesUsed;
  private long prefetchedBytes;
  private long prefetchedBytesUsed;

  PageStore(Catalog catalog, Bytes hoardRoom, Bytes cacheRoom) {
    this.catalog = catalog;
    hoard = new Hoard(catalog, hoardRoom);
    cache = new BrowserCache(catalog, cacheRoom);
  }

  boolean holds(int page) {
    return hoard.holds(page) || cache.holds(page);
  }

  boolean isHoarded(int page) {
    return hoard.holds(page);
  }

  /** Whether a prefetch of the page would add anything. */
  boolean wouldCache(int page) {
    return cache.canHold(page) && !holds(page);
  }

  /** Views a page that it holds, and tells whose copy that was. */
  PageLoad.Source view(int page) {
    if (hoard.holds(page)) {
      if (hoardedUnread.get(page)) {
        hoardedUnread.clear(page);
        hoardedBytesUsed += catalog.size(page);
      }
      if (hoardedFromCache.get(page)) {
        settlePrefetch(page, true);
      }
      return PageLoad.Source.HOARD;
    }
    boolean prefetched = cachedUnread.get(page);
    cachedUnread.clear(page);
    cache.touch(page);
    settlePrefetch(page, prefetched);
    return prefetched ? PageLoad.Source.PREFETCH : PageLoad.Source.CACHE;
  }

  /** Keeps a page that the user waited for, which came by that link or by a prefetch under way. */
  void loaded(int page, PageLoad.Source source) {
    keep(page, false);
    settlePrefetch(page, source == PageLoad.Source.PREFETCH);
  }

  /** Keeps a prefetched page. It is not unread if the user is already waiting for it. */
  void prefetched(int page, boolean unread) {
    prefetchedBytes += catalog.size(page);
    prefetchedUnviewed.add(page);
    keep(page, unread);
  }

  /** Makes this the hoard's list. Listed pages that are cached are hoarded at once. */
  MissingPages adopt(Offer list) {
    BitSet lacking = hoard.adopt(list);
    cache.forEach(
        page -> {
          if (lacking.get(page)) {
            lacking.clear(page);
            putInHoard(page, false);
          }
        });
    return new MissingPages(catalog, list, lacking, page -> putInHoard(page, true));
  }

  /** Only whole pages count here; the bytes of transfers that were cut short are in their rows. */
  void addTotals(DeviceTotals.Builder totals) {
    totals
        .setHoardedBytes(hoardedBytes)
        .setHoardedBytesUnused(hoardedBytes - hoardedBytesUsed)
        .setPrefetchedBytes(prefetchedBytes)
        .setPrefetchedBytesUnused(prefetchedBytes - prefetchedBytesUsed);
  }

  private void keep(int page, boolean unread) {
    if (cache.put(page)) {
      cachedUnread.set(page, unread);
    }
  }

  private void putInHoard(int page, boolean overTheAir) {
    hoard.put(page);
    hoardedUnread.set(page, overTheAir);
    hoardedFromCache.set(page, !overTheAir);
    hoardedBytes += overTheAir ? catalog.size(page) : 0;
  }

  /** A prefetch was of use if the page's next view is of the very copy that it brought. */
  private void settlePrefetch(int page, boolean ownCopy) {
    if (!prefetchedUnviewed.isEmpty() && prefetchedUnviewed.remove(page) && ownCopy) {
      prefetchedBytesUsed += catalog.size(page);
    }
  }
}
