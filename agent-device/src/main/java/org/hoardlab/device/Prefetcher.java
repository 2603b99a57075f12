package org.hoardlab.device;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.protocol.measure.Transfer;
import org.jspecify.annotations.Nullable;

/** Fetches predicted pages into the browser's cache, one at a time, while no real page loads. */
final class Prefetcher {
  private static final int SUGGESTIONS_KEPT = 100;

  private final Connectivity network;
  private final Catalog catalog;
  private final PageStore store;
  private final int connections;
  private final Deque<Integer> predicted = new ArrayDeque<>(0);
  private final Deque<Integer> suggested = new ArrayDeque<>(0);

  private @Nullable PageFetch fetch;

  /** The real request that waits for the prefetch under way. */
  private @Nullable Consumer<PageLoad.Source> waitingView;

  private boolean paused;

  Prefetcher(Connectivity network, Catalog catalog, PageStore store, int connections) {
    this.network = network;
    this.catalog = catalog;
    this.store = store;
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
  boolean awaitIfUnderWay(int page, Consumer<PageLoad.Source> done) {
    if (fetch == null || fetch.page() != page || waitingView != null) {
      return false;
    }
    waitingView = done;
    paused = true;
    return true;
  }

  /** Gives way to a real request. Only what is already queued on the link stays in its way. */
  void pause() {
    paused = true;
    if (fetch != null && waitingView == null) {
      fetch.cancel();
      fetch = null;
    }
  }

  void resume() {
    paused = false;
    next();
  }

  private void next() {
    while (!paused
        && fetch == null
        && !(predicted.isEmpty() && suggested.isEmpty())
        && isOnline()) {
      int page = (predicted.isEmpty() ? suggested : predicted).remove();
      if (store.wouldCache(page)) {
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
    Consumer<PageLoad.Source> waiting = waitingView;
    fetch = null;
    waitingView = null;
    boolean whole = source != PageLoad.Source.FAILED;
    if (whole) {
      store.prefetched(page, waiting == null);
    }
    if (waiting != null) {
      waiting.accept(whole ? PageLoad.Source.PREFETCH : source);
    }
    next();
  }
}
