package org.hoardlab.device;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.measure.DeviceTotals;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.protocol.measure.Transfer;
import org.jspecify.annotations.Nullable;

/** Fetches predicted pages into the browser's cache, one at a time, while no real page loads. */
final class Prefetcher {
  private static final int SUGGESTIONS_KEPT = 100;

  private final Network network;
  private final Catalog catalog;
  private final BrowserCache cache;
  private final Hoard hoard;
  private final int connections;
  private final Deque<Integer> predicted = new ArrayDeque<>(0);
  private final Deque<Integer> suggested = new ArrayDeque<>(0);
  private final Set<Integer> unviewed = new HashSet<>();
  private @Nullable PageFetch fetch;
  private @Nullable Consumer<PageLoad.Source> heir;
  private boolean held;
  private long fetchedBytes;
  private long usedBytes;

  Prefetcher(Network network, Catalog catalog, BrowserCache cache, Hoard hoard, int connections) {
    this.network = network;
    this.catalog = catalog;
    this.cache = cache;
    this.hoard = hoard;
    this.connections = connections;
  }

  /** Replaces what was predicted for the page before. */
  void predict(List<String> urls) {
    predicted.clear();
    urls.forEach(url -> predicted.add(catalog.number(url)));
    next();
  }

  void suggest(String url) {
    if (suggested.size() == SUGGESTIONS_KEPT) {
      suggested.remove();
    }
    suggested.add(catalog.number(url));
    next();
  }

  /**
   * Lets a real request wait for the prefetch of its very page, if that is under way.
   *
   * @param done gets {@code PREFETCH} or {@code FAILED}
   */
  boolean bequeath(int page, Consumer<PageLoad.Source> done) {
    if (fetch == null || fetch.page() != page || heir != null) {
      return false;
    }
    heir = done;
    held = true;
    return true;
  }

  /** Gives way to a real request. Only what is already queued on the link stays in its way. */
  void hold() {
    held = true;
    if (fetch != null && heir == null) {
      fetch.cancel();
      fetch = null;
    }
  }

  void release() {
    held = false;
    next();
  }

  /**
   * Counts a prefetch as used at its page's first view.
   *
   * @param kept whether the page shown is the prefetched one, which may have moved to the hoard
   */
  void viewed(int page, boolean kept) {
    if (!unviewed.isEmpty() && unviewed.remove(page) && kept) {
      usedBytes += catalog.size(page);
    }
  }

  /** Adds the whole pages; the bytes of cancelled prefetches are in their transfers. */
  void addTotals(DeviceTotals.Builder totals) {
    totals.setPrefetchedBytes(fetchedBytes).setPrefetchedBytesUnused(fetchedBytes - usedBytes);
  }

  private void next() {
    while (!held && fetch == null && !(predicted.isEmpty() && suggested.isEmpty()) && isOnline()) {
      int page = (predicted.isEmpty() ? suggested : predicted).remove();
      if (cache.canHold(page) && !cache.holds(page) && !hoard.holds(page)) {
        fetch =
            new PageFetch(
                network,
                catalog,
                page,
                connections,
                Transfer.Purpose.PREFETCH,
                source -> ended(page, source));
        fetch.start();
      }
    }
  }

  private boolean isOnline() {
    return network.wlan.isUp() || network.cellular.isUp();
  }

  private void ended(int page, PageLoad.Source source) {
    Consumer<PageLoad.Source> waiting = heir;
    fetch = null;
    heir = null;
    boolean whole = source != PageLoad.Source.FAILED;
    if (whole) {
      fetchedBytes += catalog.size(page);
      unviewed.add(page);
      cache.put(page, waiting == null);
    }
    if (waiting != null) {
      waiting.accept(whole ? PageLoad.Source.PREFETCH : source);
    }
    next();
  }
}
