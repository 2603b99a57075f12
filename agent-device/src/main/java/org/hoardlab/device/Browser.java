package org.hoardlab.device;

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
import org.hoardlab.time.Clock;
import org.hoardlab.units.Bytes;
import org.jspecify.annotations.Nullable;

/** Shows the user pages: from the hoard, else from its cache, else over the air. */
final class Browser {
  private final Ports ports;
  private final DevicePlan.Methods methods;
  private final int connections;
  private final Catalog catalog;
  private final PageStore store;
  private final BrowsingLog log;
  private final Connectivity network;
  private final Prefetcher prefetcher;
  private @Nullable PageView previous;
  private int loading;
  private boolean prefetching = true;

  Browser(
      Ports ports,
      DevicePlan plan,
      Catalog catalog,
      PageStore store,
      BrowsingLog log,
      Connectivity network) {
    this.ports = ports;
    methods = plan.methods();
    connections = plan.hardware().connections();
    this.catalog = catalog;
    this.store = store;
    this.log = log;
    this.network = network;
    prefetcher = new Prefetcher(network, catalog, store, connections);
  }

  /**
   * Views a page. One that the web does not have fails at once.
   *
   * @param time when the user clicked, which in emulation may be a moment ago
   */
  void view(String url, long time, ProfileMix mix, Consumer<PageLoad.Source> done) {

    int page = catalog.number(url);
    boolean known = page != Catalog.UNKNOWN;
    PageView view =
        new PageView(
            previous != null && previous.time().isAfter(BrowsingLog.instant(time))
                ? previous.time()
                : BrowsingLog.instant(time),
            known ? catalog.url(page) : url,
            new Bytes(known ? catalog.size(page) : 0),
            known ? catalog.parts(page) - 1 : 0,
            network.positionAt(time),
            mix);
    log(view, known && store.isHoarded(page));
    if (!known) {
      shown(view, time, PageLoad.Source.FAILED, 0, done);
    } else if (store.holds(page)) {
      shown(view, time, store.view(page), 0, done);
    } else {
      load(page, view, time, done);
    }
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
    return loading > 0;
  }

  void stopPrefetching() {
    prefetching = false;
    prefetcher.pause();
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

  private void load(int page, PageView view, long time, Consumer<PageLoad.Source> done) {
    Clock clock = ports.clock();
    long began = clock.now();
    Consumer<PageLoad.Source> loaded =
        source -> {
          loading--;
          if (source != PageLoad.Source.FAILED) {
            store.loaded(page, source);
          }
          shown(view, time, source, clock.now() - began, done);
        };
    loading++;
    if (!prefetcher.awaitIfUnderWay(page, loaded)) {
      prefetcher.pause();
      new PageFetch(network, catalog, page, connections, Transfer.Purpose.PAGE, loaded).start();
    }
  }

  private void shown(
      PageView view,
      long time,
      PageLoad.Source source,
      long latency,
      Consumer<PageLoad.Source> done) {
    PageLoad.Builder load =
        PageLoad.newBuilder()
            .setDevice(ports.name())
            .setTime(time)
            .setUrl(view.url())
            .setBytes(view.size().count())
            .setSource(source)
            .setLatency(latency);
    ports.recorder().record(Measurement.newBuilder().setPageLoad(load).build());

    if (source != PageLoad.Source.FAILED) {
      predictFrom(view, source);
    }
    if (loading == 0 && prefetching) {
      prefetcher.resume();
    }
    done.accept(source);
  }

  private void predictFrom(PageView view, PageLoad.Source source) {

    String url = view.url();
    methods
        .predictor()
        .map(
            predictor ->
                predictor.viewed(
                    new Visit(url, view.time(), view.size()), () -> methods.html().apply(url)))
        .ifPresent(prefetcher::predict);
    if (methods.brokered() && source == PageLoad.Source.PREFETCH) {
      ports.backhaul().send(Agent.BROKER, Signal.newBuilder().setUsed(url).build());
    } else if (methods.brokered()
        && (source == PageLoad.Source.WLAN || source == PageLoad.Source.CELLULAR)) {
      ports.backhaul().send(Agent.BROKER, Signal.newBuilder().setFetched(url).build());
    }
  }
}
