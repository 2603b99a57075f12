package org.hoardlab.device;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.hoardlab.protocol.Browsable.Progress;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.time.Clock;
import org.hoardlab.time.Timer;
import org.jspecify.annotations.Nullable;

/**
 * Takes a real browser's requests, each by itself. A request for a page begins a view, and those
 * for its objects belong to that. The view lasts to the last byte that the browser asked for.
 */
final class ProxyRequests {
  /** A browser that has asked for nothing for this long has the page. */
  private static final Duration QUIET = Duration.ofSeconds(1);

  /** How often it hears how far a document has come, so that it can begin to read. */
  private static final Duration PROGRESS = Duration.ofMillis(10);

  private record Place(int page, int part) {}

  private final PageFetch.Shared shared;
  private final Clock clock;
  private final Catalog catalog;
  private final PageStore store;
  private final Function<String, Browser.View> views;

  /** For each object's URL, some page that has it. */
  private final Map<String, Place> objects = new HashMap<>();

  private @Nullable OpenView latest;

  ProxyRequests(PageFetch.Shared shared, Function<String, Browser.View> views) {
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

  void request(String url, Consumer<Progress> listener) {
    int page = catalog.number(url);
    String own = page == Catalog.UNKNOWN ? url : catalog.url(page);
    OptionalInt part =
        latest == null ? OptionalInt.empty() : latest.objectAt(own, page != Catalog.UNKNOWN);
    if (latest != null && part.isPresent()) {
      latest.request(part.getAsInt(), listener);
    } else if (page != Catalog.UNKNOWN) {
      if (latest != null) {
        latest.endIfIdle();
      }
      latest = new OpenView(views.apply(own));
      latest.request(0, listener);
    } else if (objects.containsKey(url)) {
      get(objects.get(url), listener, bytes -> {});
    } else {
      listener.accept(Progress.FAILED);
    }
  }

  /** Answers from a copy, or else over the air. */
  private void get(Place place, Consumer<Progress> listener, LongConsumer downloaded) {
    int item = catalog.item(place.page, place.part);
    if (store.holds(item) && (store.freshFor(item) > 0 || !shared.network().isOnline())) {
      listener.accept(whole(place, store.view(item)));
    } else {
      new AirRequest(place, listener, downloaded).start();
    }
  }

  /** A browser that kept documents would hide views from the device. */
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

    void start() {
      if (place.part == 0) {
        watch(0);
      }
      fetch.startOnly(place.part);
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

    /**
     * The part that has that URL. One that is a page too is taken for a part only while the view
     * lasts.
     */
    OptionalInt objectAt(String url, boolean isPage) {
      return isPage && ended
          ? OptionalInt.empty()
          : IntStream.range(1, catalog.parts(view.page))
              .filter(part -> catalog.part(view.page, part).url().equals(url))
              .findFirst();
    }

    void request(int part, Consumer<Progress> listener) {
      quiet.cancel();
      underWay++;
      get(
          new Place(view.page, part),
          progress -> {
            if (progress.isLast()) {
              ended(part, progress.source());
            }
            // The view has read a prefetched document already, which makes it a cached one.
            listener.accept(part == 0 && progress.isLast() ? new Progress(source, 1, 0) : progress);
          },
          bytes -> downloaded += bytes);
    }

    /** Only a part that is needed offline too can fail the view. */
    private void ended(int part, PageLoad.Source by) {
      boolean overTheAir = by == PageLoad.Source.WLAN || by == PageLoad.Source.CELLULAR;
      boolean fails =
          by == PageLoad.Source.FAILED
              && (part == 0 || catalog.storable(catalog.item(view.page, part)));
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
