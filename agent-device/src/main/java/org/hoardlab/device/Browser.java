package org.hoardlab.device;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Consumer;
import org.hoardlab.hoarding.PageView;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.prefetching.Predictor;
import org.hoardlab.prefetching.Visit;
import org.hoardlab.protocol.Agent;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.backhaul.Signal;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.protocol.measure.Waits;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;
import org.jspecify.annotations.Nullable;

/** Shows the user pages: from the hoard, else from its cache, else over the air. */
final class Browser {
  private final Ports ports;
  private final DevicePlan.Methods methods;
  private final PageFetch.Shared shared;
  private final Catalog catalog;
  private final PageStore store;
  private final BrowsingLog log;
  private final Prefetcher prefetcher;
  private final Runnable backgroundDone;
  private @Nullable PageView previous;
  private int loading;
  private int inBackground;
  private boolean prefetching = true;
  private long slowest;

  /** Runs {@code backgroundDone} whenever a view's background requests have ended. */
  Browser(
      Ports ports,
      DevicePlan.Methods methods,
      PageFetch.Shared shared,
      BrowsingLog log,
      Runnable backgroundDone) {
    this.backgroundDone = backgroundDone;
    this.ports = ports;
    this.methods = methods;
    this.shared = shared;
    this.log = log;
    catalog = shared.catalog();
    store = shared.store();
    prefetcher = new Prefetcher(shared, methods.prefetchBudget());
  }

  /**
   * Views a page. A page that the web does not have fails at once.
   *
   * @param time when the user clicked, which in emulation may be a moment ago
   */
  void view(String url, long time, ProfileMix mix, Consumer<PageLoad.Source> done) {
    View view = new View(url, time, mix, false, done);
    CacheLookup lookup = view.lookup;
    if (lookup == null) {
      view.end(PageLoad.Source.FAILED, 0, 0);
      return;
    }
    view.background.or(lookup.revalidatedLater);
    if (view.local) {
      view.background.or(lookup.beacons);
      view.end(view.copy, 0, 0);
      return;
    }
    long began = ports.clock().now();
    view.awaitsPrefetch =
        prefetcher.awaitIfUnderWay(
            view.page, source -> view.end(source, ports.clock().now() - began, 0));
    if (!view.awaitsPrefetch) {
      prefetcher.pause();
      view.fetch =
          new PageFetch(
              shared,
              view.page,
              Transfer.Purpose.PAGE,
              store::loaded,
              source ->
                  view.end(
                      source,
                      ports.clock().now() - began,
                      requireNonNull(view.fetch).downloaded()));
      view.fetch.start(view.first, part -> !view.background.get(part));
    }
  }

  /**
   * Begins a view whose parts a real browser asks for.
   *
   * @param reload whether the browser forbids the use of a copy without asking the server
   */
  View open(String url, ProfileMix mix, boolean reload, Consumer<PageLoad.Source> done) {
    prefetcher.pause();
    return new View(url, ports.clock().now(), mix, reload, done);
  }

  void close() {
    log.closeBrowser();
    if (previous != null) {
      methods.predictor().ifPresent(Predictor::sessionEnded);
    }
  }

  void suggest(String url) {
    prefetcher.suggest(url);
  }

  boolean isLoading() {
    return loading > 0 || inBackground > 0;
  }

  void stopPrefetching() {
    prefetching = false;
    prefetcher.pause();
  }

  static boolean isLink(PageLoad.Source source) {
    return source == PageLoad.Source.WLAN || source == PageLoad.Source.CELLULAR;
  }

  /** Records a real browser's request that belongs to no view. It counts in no figure of views. */
  void recordObject(PageLoad.Builder load) {
    Point place = shared.network().positionAt(load.getTime());
    load.setDevice(ports.name()).setX(place.x()).setY(place.y());
    ports.recorder().record(Measurement.newBuilder().setObjectLoad(load).build());
  }

  private void log(PageView view, boolean hit) {
    if (methods.predictor().isPresent()
        && previous != null
        && !methods.sessionRules().relation().holds(previous, view)) {
      methods.predictor().get().sessionEnded();
    }
    previous = view;
    log.add(view, hit);
  }

  /**
   * One page view, from the click on. The view is logged at once, and uses the copies that the
   * device holds.
   */
  final class View {
    final int page;

    /** The source of the device's copy of the document, or {@code FAILED} if it has none. */
    PageLoad.Source copy = PageLoad.Source.FAILED;

    private final long time;
    private final PageView entry;
    private final Consumer<PageLoad.Source> done;

    /** The link that the device had at the click. */
    private final Optional<PageLoad.Source> link = shared.network().preferredLink();

    private final long joiningBefore = shared.network().joiningTime();

    /** The first part to fetch: a redirect, or the document. */
    private final int first;

    /** The parts that are fetched once the page is shown. */
    private final BitSet background = new BitSet(0);

    /** Absent for a page that the web does not have, and in a reload. */
    private @Nullable CacheLookup lookup;

    /**
     * {@code held}: the device has all copies that the page needs offline. {@code local}: the page
     * is shown without using a link.
     */
    private boolean held;

    private boolean local;
    private boolean stale;
    private boolean awaitsPrefetch;
    private PageStore.Need need = PageStore.Need.DOWNLOAD;
    private @Nullable PageFetch fetch;

    private View(
        String url, long time, ProfileMix mix, boolean reload, Consumer<PageLoad.Source> done) {
      this.time = time;
      this.done = done;
      page = catalog.number(url);
      boolean known = page != Catalog.UNKNOWN;
      first = known ? catalog.firstPart(page, url) : 0;
      Instant clicked = BrowsingLog.instant(time);
      entry =
          new PageView(
              previous != null && previous.time().isAfter(clicked) ? previous.time() : clicked,
              known ? catalog.url(page) : url,
              new Bytes(known ? catalog.pageSize(page) : 0),
              known ? catalog.parts(page) - 1 : 0,
              shared.network().positionAt(time),
              mix);
      log(entry, known && !reload && store.isHoarded(page));
      loading++;
      if (known && reload) {
        need = store.needOfReload(page);
      } else if (known) {
        takeCopies();
      }
    }

    private void takeCopies() {
      lookup = new CacheLookup(catalog, store, page, first);
      held = store.showsPageOffline(page);
      local = shared.network().isOnline() ? lookup.lack() == CacheLookup.Lack.NOTHING : held;
      need = store.showsWhileRevalidating(page) ? PageStore.Need.NOTHING : store.need(page);
      stale = store.holds(page) && store.isStale(page);
      for (int item : catalog.items(page)) {
        if (store.holds(item)
            && (local
                || store.need(item) != PageStore.Need.DOWNLOAD
                || store.showsWhileRevalidating(item))) {
          PageLoad.Source source = store.view(item);
          copy = item == page ? source : copy;
        }
      }
    }

    /**
     * Records the view. If the fetch has failed and the device holds the whole page, the old copies
     * are shown. Such a view has waited for the link, and so counts as a view over that link.
     */
    void end(PageLoad.Source by, long latency, long downloaded) {
      boolean fallsBack = by == PageLoad.Source.FAILED && held && store.showsPageOffline(page);
      boolean waitedAsHit = isLink(by) && isHitThatWaits();
      PageLoad.Source source = waitedAsHit ? copy : by;
      if (fallsBack) {
        PageLoad.Source kept = store.view(page);
        source = link.orElse(kept);
      }
      boolean overTheAir = isLink(source);
      boolean shown = source != PageLoad.Source.FAILED;
      boolean keptStale =
          stale && (local || need == PageStore.Need.NOTHING || (fallsBack && store.isStale(page)));
      PageLoad.Builder load =
          PageLoad.newBuilder()
              .setDevice(ports.name())
              .setTime(time)
              .setUrl(entry.url())
              .setBytes(overTheAir ? downloaded : entry.size().count())
              .setSource(source)
              .setLatency(latency)
              .setNeededRadio(waitedAsHit || (by == PageLoad.Source.PREFETCH && !local))
              .setX(requireNonNull(entry.place()).x())
              .setY(requireNonNull(entry.place()).y())
              .setStale(
                  shown
                      && (keptStale
                          || (source == PageLoad.Source.WLAN && store.wasStaleAt(page, time))))
              .setRevalidated(overTheAir && need == PageStore.Need.REVALIDATION);
      if (fetch != null) {
        load.setWaits(fetch.waits());
      } else if (awaitsPrefetch) {
        load.setWaits(Waits.newBuilder().setEarlierRequest(latency));
      }
      load.setJoining(Math.min(latency, shared.network().joiningTime() - joiningBefore));
      ports.recorder().record(Measurement.newBuilder().setPageLoad(load).build());
      if (shown && latency > slowest) {
        // In a large trial, the report starts a device's timeline only at one of the slowest views,
        // and needs the device's state there.
        slowest = latency;
        shared.network().recordState();
      }
      if (shown && !background.isEmpty()) {
        fetchInBackground();
      }
      loading--;
      if (shown) {
        predict(source, overTheAir);
      }
      if (loading == 0 && prefetching) {
        prefetcher.resume();
      }
      done.accept(source);
    }

    /**
     * Whether the view is a hit that still waits for a link: the hoard has the document, and only
     * uncacheable objects or revalidations are needed.
     */
    private boolean isHitThatWaits() {
      return copy == PageLoad.Source.HOARD
          && lookup != null
          && lookup.lack() == CacheLookup.Lack.ANSWERS;
    }

    private void fetchInBackground() {
      inBackground++;
      new PageFetch(
              shared,
              page,
              Transfer.Purpose.PAGE,
              store::loaded,
              source -> {
                inBackground--;
                backgroundDone.run();
              })
          .start(first, background::get);
    }

    /**
     * Tells the predictor of the view. The page's size leaves out objects that other pages share.
     */
    private void predict(PageLoad.Source source, boolean overTheAir) {
      String url = entry.url();
      methods
          .predictor()
          .map(
              predictor ->
                  predictor.viewed(
                      new Visit(url, entry.time(), new Bytes(catalog.ownSize(page))),
                      () -> methods.html().apply(url)))
          .ifPresent(prefetcher::predict);
      if (methods.brokered() && source == PageLoad.Source.PREFETCH) {
        ports.bus().send(Agent.BROKER, Signal.newBuilder().setUsed(url).build());
      } else if (methods.brokered() && overTheAir) {
        ports.bus().send(Agent.BROKER, Signal.newBuilder().setFetched(url).build());
      }
    }
  }
}
