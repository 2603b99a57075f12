package org.hoardlab.device;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.protocol.measure.Transfer;
import org.jspecify.annotations.Nullable;

/** Fetches predicted pages into the browser's cache, one at a time, while no real page loads. */
final class Prefetcher {
  private static final int SUGGESTIONS_KEPT = 100;

  private final PageFetch.Shared shared;
  private final Catalog catalog;
  private final long budget;
  private final Deque<Integer> predicted = new ArrayDeque<>(0);
  private final Deque<Integer> suggested = new ArrayDeque<>(0);

  private @Nullable PageFetch fetch;

  /** The real request that waits for the prefetch under way. */
  private @Nullable Consumer<PageLoad.Source> waitingView;

  private boolean paused;

  /** The prefetcher spends at most {@code budget} bytes on the cellular link. */
  Prefetcher(PageFetch.Shared shared, long budget) {
    this.budget = budget;
    this.shared = shared;
    catalog = shared.catalog();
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
   * Lets a page view wait for a running prefetch of the same page, if that prefetch brings all that
   * the view needs.
   *
   * @param done gets {@code PREFETCH} or {@code FAILED}
   */
  boolean awaitIfUnderWay(int page, Consumer<PageLoad.Source> done) {
    if (fetch == null
        || fetch.page() != page
        || waitingView != null
        || !IntStream.of(catalog.items(page)).allMatch(this::comesByPrefetch)) {
      return false;
    }
    waitingView = done;
    paused = true;
    return true;
  }

  /**
   * Cancels the running prefetch in favour of a page view. Only packets already queued on the link
   * can still delay the view.
   */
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

  private boolean comesByPrefetch(int item) {
    return shared.store().holds(item) ? shared.store().freshFor(item) > 0 : catalog.storable(item);
  }

  private void next() {
    while (!paused
        && fetch == null
        && !(predicted.isEmpty() && suggested.isEmpty())
        && shared.network().isOnline()) {
      int page = (predicted.isEmpty() ? suggested : predicted).remove();
      if (shared.store().wouldCache(page)) {
        fetch =
            new PageFetch(
                shared,
                page,
                Transfer.Purpose.PREFETCH,
                item -> shared.store().prefetched(item, waitingView == null),
                this::ended);
        startWithinBudget(fetch);
      }
    }
  }

  /**
   * A prefetch may use the cellular link only if the whole page fits into the budget, or a view
   * waits for it. Without a WLAN, a page that does not fit is skipped.
   */
  private void startWithinBudget(PageFetch next) {
    if (budget < Long.MAX_VALUE) {
      RadioInterface cellular = shared.network().cellular;
      boolean fits = next.mostBytes() <= budget - cellular.prefetched();
      if (!fits && !shared.network().wlan.isUp()) {
        fetch = null;
        return;
      }
      next.limitCellular(() -> fits || waitingView != null);
    }
    next.start();
  }

  private void ended(PageLoad.Source source) {
    Consumer<PageLoad.Source> waiting = waitingView;
    fetch = null;
    waitingView = null;

    if (waiting != null) {
      waiting.accept(source == PageLoad.Source.FAILED ? source : PageLoad.Source.PREFETCH);
    }
    next();
  }
}
