package org.hoardlab.device;

import java.util.function.Consumer;
import org.hoardlab.hoarding.PageView;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.prefetching.Predictor;
import org.hoardlab.prefetching.Visit;
import org.hoardlab.protocol.Agent;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.backhaul.Signal;
import org.hoardlab.protocol.measure.DeviceTotals;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.time.Clock;
import org.hoardlab.units.Bytes;
import org.jspecify.annotations.Nullable;

/** Shows the user pages: from the hoard, else from its cache, else over the air. */
final class Browser {
  private final Visitor device;
  private final Network network;
  private final Prefetcher prefetcher;
  private @Nullable PageView previous;
  private int loading;
  private boolean prefetching = true;

  Browser(Visitor device, Network network) {
    this.device = device;
    this.network = network;
    prefetcher =
        new Prefetcher(
            network,
            device.catalog(),
            device.cache(),
            device.hoard(),
            device.plan().group().connections());
  }

  /**
   * Views a page. One that the web does not have fails at once.
   *
   * @param time when the user clicked, which in emulation may be a moment ago
   */
  void view(String url, long time, ProfileMix mix, Consumer<PageLoad.Source> done) {
    Catalog catalog = device.catalog();
    int page = catalog.number(url);
    boolean known = page != Catalog.UNKNOWN;
    PageView view =
        new PageView(
            previous != null && previous.time().isAfter(Logbook.instant(time))
                ? previous.time()
                : Logbook.instant(time),
            known ? catalog.url(page) : url,
            new Bytes(known ? catalog.size(page) : 0),
            known ? catalog.parts(page) - 1 : 0,
            network.positionAt(time),
            mix);
    log(view, known && device.hoard().holds(page));
    if (!known) {
      shown(view, time, PageLoad.Source.FAILED, 0, done);
    } else if (device.hoard().holds(page)) {
      device.hoard().view(page);
      if (device.hoard().tookFromCache(page)) {
        prefetcher.viewed(page, true);
      }
      shown(view, time, PageLoad.Source.HOARD, 0, done);
    } else if (device.cache().holds(page)) {
      shown(view, time, device.cache().view(page), 0, done);
    } else {
      load(page, view, time, done);
    }
  }

  void close() {
    device.logbook().closeBrowser();
    if (previous != null) {
      device.plan().predictor().ifPresent(Predictor::sessionEnded);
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
    prefetcher.hold();
  }

  void addTotals(DeviceTotals.Builder totals) {
    prefetcher.addTotals(totals);
  }

  private void log(PageView view, boolean hit) {
    DevicePlan plan = device.plan();
    if (plan.predictor().isPresent()
        && previous != null
        && !plan.sessionRules().relation().holds(previous, view)) {
      plan.predictor().get().sessionEnded();
    }
    previous = view;
    device.logbook().add(view, hit);
  }

  private void load(int page, PageView view, long time, Consumer<PageLoad.Source> done) {
    Clock clock = device.ports().clock();
    long began = clock.now();
    Consumer<PageLoad.Source> loaded =
        source -> {
          loading--;
          if (source != PageLoad.Source.FAILED) {
            device.cache().put(page, false);
          }
          shown(view, time, source, clock.now() - began, done);
        };
    loading++;
    if (!prefetcher.bequeath(page, loaded)) {
      prefetcher.hold();
      new PageFetch(
              network,
              device.catalog(),
              page,
              device.plan().group().connections(),
              Transfer.Purpose.PAGE,
              loaded)
          .start();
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
            .setDevice(device.ports().name())
            .setTime(time)
            .setUrl(view.url())
            .setBytes(view.size().count())
            .setSource(source)
            .setLatency(latency);
    device.ports().recorder().record(Measurement.newBuilder().setPageLoad(load).build());
    if (source != PageLoad.Source.FAILED && source != PageLoad.Source.HOARD) {
      prefetcher.viewed(device.catalog().number(view.url()), source == PageLoad.Source.PREFETCH);
    }
    if (source != PageLoad.Source.FAILED) {
      predictFrom(view, source);
    }
    if (loading == 0 && prefetching) {
      prefetcher.release();
    }
    done.accept(source);
  }

  private void predictFrom(PageView view, PageLoad.Source source) {
    DevicePlan plan = device.plan();
    String url = view.url();
    plan.predictor()
        .map(
            predictor ->
                predictor.viewed(
                    new Visit(url, view.time(), view.size()), () -> plan.html().apply(url)))
        .ifPresent(prefetcher::predict);
    if (plan.brokered() && source == PageLoad.Source.PREFETCH) {
      device.ports().backhaul().send(Agent.BROKER, Signal.newBuilder().setUsed(url).build());
    } else if (plan.brokered()
        && (source == PageLoad.Source.WLAN || source == PageLoad.Source.CELLULAR)) {
      device.ports().backhaul().send(Agent.BROKER, Signal.newBuilder().setFetched(url).build());
    }
  }
}
