package org.hoardlab.device;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.hoardlab.protocol.Browsable.Progress;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.time.Clock;
import org.hoardlab.time.Timer;
import org.hoardlab.web.RequestDetails.Role;
import org.jspecify.annotations.Nullable;

/**
 * Handles a real browser's requests one by one. A request for a page begins a view, and the
 * requests for the page's objects belong to that view. The view lasts until the last requested byte
 * has arrived. Any other request is recorded separately.
 */
final class ProxyRequests {
  /** A page counts as loaded once the browser has requested nothing for this long. */
  private static final Duration QUIET = Duration.ofSeconds(1);

  /**
   * How often the browser is given the received part of a document, so that it can start parsing.
   */
  private static final Duration PROGRESS = Duration.ofMillis(10);

  private record Place(int page, int part) {}

  private final PageFetch.Shared shared;
  private final Clock clock;
  private final Catalog catalog;
  private final PageStore store;
  private final BiFunction<String, Boolean, Browser.View> views;
  private final Consumer<PageLoad.Builder> objectLoads;

  /** For each object's URL, some page that has it. */
  private final Map<String, Place> objects = new HashMap<>();

  private @Nullable OpenView latest;

  /**
   * Does nothing until the first request.
   *
   * @param views begins the view of a URL, as a reload or not
   * @param objectLoads records a request that belongs to no view
   */
  ProxyRequests(
      PageFetch.Shared shared,
      BiFunction<String, Boolean, Browser.View> views,
      Consumer<PageLoad.Builder> objectLoads) {
    this.objectLoads = objectLoads;
    this.shared = shared;
    this.views = views;
    clock = shared.clock();
    catalog = shared.catalog();
    store = shared.store();
    for (int page = 0; page < catalog.pageCount(); page++) {
      for (int part = 1; part < catalog.parts(page); part++) {
        objects.putIfAbsent(catalog.part(page, part).url(), new Place(page, part));
      }
    }
  }

  void request(String url, boolean reload, Consumer<Progress> listener) {
    int page = catalog.number(url);
    String own = page == Catalog.UNKNOWN ? url : catalog.url(page);
    OptionalInt part = latest == null ? OptionalInt.empty() : latest.objectAt(own);
    if (latest != null && part.isPresent() && !latest.ended) {
      latest.request(part.getAsInt(), reload, listener);
    } else if (page != Catalog.UNKNOWN) {
      if (latest != null) {
        latest.endIfIdle();
      }
      latest = new OpenView(views.apply(own, reload));
      latest.request(0, reload, listener);
    } else if (latest != null && part.isPresent()) {
      getAlone(new Place(latest.view.page, part.getAsInt()), reload, listener);
    } else if (objects.containsKey(url)) {
      getAlone(objects.get(url), reload, listener);
    } else {
      listener.accept(Progress.FAILED);
    }
  }

  /** Fetches and records an object that belongs to no view. */
  private void getAlone(Place place, boolean reload, Consumer<Progress> listener) {
    Catalog.Part part = catalog.part(place.page, place.part);
    PageLoad.Builder load = PageLoad.newBuilder().setTime(clock.now()).setUrl(part.url());
    get(
        place,
        reload,
        progress -> {
          PageLoad.Source source = progress.source();
          objectLoads.accept(
              load.setSource(source)
                  .setBytes(Browser.isLink(source) ? load.getBytes() : part.bytes())
                  .setLatency(
                      Browser.isLink(source) || source == PageLoad.Source.FAILED
                          ? clock.now() - load.getTime()
                          : 0));
          listener.accept(progress);
        },
        load::setBytes);
  }

  /** Answers from a copy, or else over the air. */
  private void get(
      Place place, boolean reload, Consumer<Progress> listener, LongConsumer downloaded) {
    int item = catalog.item(place.page, place.part);
    boolean usable =
        shared.network().isOnline() ? store.freshFor(item) > 0 : store.showsOffline(item);
    if (reload || !(usable || store.showsWhileRevalidating(item))) {
      new AirRequest(place, listener, downloaded).start(reload);
      return;
    }
    listener.accept(whole(place, store.view(item)));
    if (!usable) {
      new AirRequest(place, progress -> {}, bytes -> {}).start(false);
    }
  }

  /**
   * A finished response. Documents get no cache lifetime, since a browser that cached them would
   * hide views from the device.
   */
  private Progress whole(Place place, PageLoad.Source source) {
    return new Progress(
        source, 1, place.part == 0 ? 0 : store.freshFor(catalog.item(place.page, place.part)));
  }

  /** One request that goes over the air. */
  private final class AirRequest {
    private final Place place;
    private final Consumer<Progress> listener;
    private final LongConsumer downloaded;
    private final PageFetch fetch;
    private Timer nextProgress = Timer.NONE;

    AirRequest(Place place, Consumer<Progress> listener, LongConsumer downloaded) {
      this.place = place;
      this.listener = listener;
      this.downloaded = downloaded;
      fetch = new PageFetch(shared, place.page, Transfer.Purpose.PAGE, store::loaded, this::ended);
    }

    void start(boolean reload) {
      if (place.part == 0) {
        watch(0);
      }
      fetch.startOnly(place.part, reload);
    }

    private void watch(long told) {
      nextProgress =
          clock.after(
              PROGRESS,
              () -> {
                long received = Math.max(told, fetch.received(0));
                if (received > told) {
                  listener.accept(
                      new Progress(
                          fetch.source(),
                          (double) received / (double) (catalog.size(place.page) + 1),
                          0));
                }
                watch(received);
              });
    }

    private void ended(PageLoad.Source source) {
      nextProgress.cancel();
      downloaded.accept(fetch.downloaded());
      listener.accept(whole(place, source));
    }
  }

  private final class OpenView {
    private final Browser.View view;
    private final long began = clock.now();
    private PageLoad.Source source;
    private long latency;
    private long downloaded;
    private int underWay;
    private boolean ended;
    private Timer quiet = Timer.NONE;

    OpenView(Browser.View view) {
      this.view = view;
      source = view.copy;
    }

    /** The part of the viewed page that has this URL. */
    OptionalInt objectAt(String url) {
      return IntStream.range(1, catalog.parts(view.page))
          .filter(part -> catalog.part(view.page, part).url().equals(url))
          .findFirst();
    }

    void request(int part, boolean reload, Consumer<Progress> listener) {
      quiet.cancel();
      underWay++;
      get(
          new Place(view.page, part),
          reload,
          progress -> {
            if (progress.isLast()) {
              ended(part, progress.source());
            }
            // Report the view's source: the view has already read a prefetched document, so the
            // store now calls it cached.
            listener.accept(part == 0 && progress.isLast() ? new Progress(source, 1, 0) : progress);
          },
          bytes -> downloaded += bytes);
    }

    /**
     * Only a part that is needed offline can fail the view. A view that is shown from copies does
     * not wait for beacons.
     */
    private void ended(int part, PageLoad.Source by) {
      boolean overTheAir =
          Browser.isLink(by)
              && (Browser.isLink(source) || catalog.role(view.page, part) != Role.BEACON);
      boolean fails = by == PageLoad.Source.FAILED && catalog.isNeededOffline(view.page, part);
      if ((overTheAir || fails) && (part == 0 || source != PageLoad.Source.FAILED)) {
        source = by;
        latency = clock.now() - began;
      }
      if (--underWay == 0) {
        quiet = clock.after(equals(latest) ? QUIET : Duration.ZERO, this::endIfIdle);
      }
    }

    void endIfIdle() {
      if (underWay == 0 && !ended) {
        ended = true;
        view.end(source, latency, downloaded);
      }
    }
  }
}
