package org.hoardlab.infostation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Pieces;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.Responder;
import org.hoardlab.protocol.radio.Call;
import org.hoardlab.protocol.radio.Fetch;
import org.hoardlab.protocol.radio.Offer;
import org.hoardlab.protocol.radio.Run;
import org.hoardlab.time.Clock;
import org.hoardlab.web.Caching;

/**
 * Gets content for a station with a backhaul: from the station's store, or else from the origin
 * server. A browser may get any fresh copy. A hoard always gets the current version, which is the
 * one on its list.
 */
final class CachingProxy {
  /** The bytes of content that were asked for, and those of them that the store held. */
  static final class Tally {
    long asked;
    long stored;
  }

  private final Clock clock;
  private final Catalog catalog;
  private final OriginClient origin;
  private final Store store;
  private final Fetches fetches;
  private final Preloader preloader;
  private final Tally tally;

  /**
   * The bytes that the backhaul carries in a few round trips. A page view never queues behind more
   * hoard data than this.
   */
  private final long slice;

  CachingProxy(
      Clock clock, Catalog catalog, OriginClient origin, StationPlan.Backhaul plan, Tally tally) {
    this.clock = clock;
    this.catalog = catalog;
    this.origin = origin;
    this.tally = tally;
    store = new Store(catalog, plan.store());
    fetches = new Fetches(clock, catalog, origin, store);
    double seconds = Math.max(0.05, 4e-9 * (double) plan.link().roundTrip().toNanos());
    slice = Math.round(plan.link().down().bitsPerSecond() / 8 * seconds);
    preloader =
        new Preloader(
            catalog,
            plan.store(),
            slice,
            (items, done) ->
                fetches.read(
                    spans(Fetch.newBuilder().addAllPages(items).build()), whenWhole(done)));
  }

  /** Loads the items of these lists into the store while no device waits for the backhaul. */
  void preload(List<Offer> lists) {
    preloader.load(lists);
  }

  void serve(Request.Get get, Responder responder) {
    Reply reply = catalog.serve(get);
    Store.Key key =
        new Store.Key(
            catalog.item(get.page(), get.part()), catalog.keepsWholePages() ? get.part() : 0);
    Caching caching = catalog.caching(key.item());
    OptionalLong validated = store.validated(key);
    long now = clock.now();
    if (validated.isPresent() && now - validated.getAsLong() < caching.maxAge()) {
      if (catalog.ages()) {
        responder.setValidated(validated.getAsLong());
      }
      sendStored(key, reply, responder);
    } else if (origin.isCut()) {
      responder.sendWhole(new Reply.Refusal());
    } else if (get.unchanged() || (caching.revalidates() && store.isCurrent(key, now))) {
      origin.send(
          new Request.Get(get.page(), get.part(), true),
          received -> {},
          () -> {
            if (store.isCurrent(key, now)) {
              store.put(key, now);
            }
            responder.setBackhaulTime(clock.now() - now);
            sendStored(key, reply, responder);
          });
    } else {
      Fetches.Source source =
          fetches
              .coming(key)
              .filter(it -> it.bytesAhead() <= slice)
              .orElseGet(() -> fetches.fetch(get, List.of(key)).get(0));
      demand(
          List.of(new Fetches.Span(source, 0, reply.bytes())),
          streamTo(responder, reply, () -> responder.setBackhaulTime(clock.now() - now)));
    }
  }

  void serve(Fetch fetch, Responder responder) {
    if (origin.isCut()
        && !itemsOf(fetch)
            .flatMap(this::keysOf)
            .allMatch(key -> store.isCurrent(key, clock.now()))) {
      responder.sendWhole(new Reply.Refusal());
    } else {
      demand(spans(fetch), streamTo(responder, catalog.serve(fetch), () -> {}));
    }
  }

  /** Runs the action once the station has these items, which may be at once. */
  void obtain(Collection<Integer> items, Runnable done) {
    demand(spans(Fetch.newBuilder().addAllPages(items).build()), whenWhole(done));
  }

  private void sendStored(Store.Key key, Reply reply, Responder responder) {
    store.touch(key.item());
    tally.asked += reply.bytes();
    tally.stored += reply.bytes();
    responder.sendWhole(reply);
  }

  /**
   * Reads for a device. The preloader is paused only after the new reader has joined the fetches
   * that it needs, so that those are not cancelled.
   */
  private void demand(List<Fetches.Span> spans, Fetches.Sink sink) {
    boolean waits = false;
    for (Fetches.Span span : spans) {
      boolean stored = span.source().equals(Fetches.Source.STORED);
      tally.asked += span.bytes();
      tally.stored += stored ? span.bytes() : 0;
      waits |= !stored;
    }
    if (!waits) {
      fetches.read(spans, sink);
      return;
    }
    fetches.read(
        spans,
        new Fetches.Sink() {
          @Override
          public void take(long bytes, boolean last) {
            sink.take(bytes, last);
            if (last) {
              preloader.demandEnded();
            }
          }

          @Override
          public boolean isOpen() {
            return sink.isOpen();
          }
        });
    preloader.demandBegan();
  }

  /**
   * Finds the source of each byte range of a hoard's download, and fetches the ranges that are
   * neither stored nor being fetched.
   */
  private List<Fetches.Span> spans(Fetch fetch) {
    Map<Store.Key, Fetches.Source> sources = new HashMap<>();
    List<Integer> lacking = new ArrayList<>();
    for (int item : itemsOf(fetch).toList()) {
      store.touch(item);
      List<Store.Key> keys = keysOf(item).toList();
      keys.forEach(key -> sourceOf(key).ifPresent(source -> sources.put(key, source)));
      if (keys.stream().noneMatch(sources::containsKey)) {
        lacking.add(item);
      } else {
        // An item has several parts only if it is a whole page, and then it has the page's number.
        keys.forEach(
            key ->
                sources.computeIfAbsent(
                    key,
                    unused ->
                        fetches
                            .fetch(new Request.Get(item, key.index(), false), List.of(key))
                            .get(0)));
      }
    }
    if (!lacking.isEmpty()) {
      List<Store.Key> keys = lacking.stream().flatMap(this::keysOf).toList();
      Call call = Call.newBuilder().setFetch(Fetch.newBuilder().addAllPages(lacking)).build();
      Iterator<Fetches.Source> fetched = fetches.fetch(new Request.Post(call), keys).iterator();
      keys.forEach(key -> sources.put(key, fetched.next()));
    }
    List<Fetches.Span> spans = new ArrayList<>();
    fetch
        .getGapsList()
        .forEach(
            gap ->
                addRange(
                    spans,
                    sources,
                    gap.getPage(),
                    (long) gap.getFirst() * Pieces.SIZE,
                    catalog.size(gap)));
    fetch.getPagesList().forEach(item -> addRange(spans, sources, item, 0, catalog.size(item)));
    return spans;
  }

  private void addRange(
      List<Fetches.Span> spans,
      Map<Store.Key, Fetches.Source> sources,
      int item,
      long from,
      long bytes) {
    long start = 0;
    for (Store.Key key : keysOf(item).toList()) {
      long end = start + catalog.content(item).get(key.index()).bytes();
      long overlap = Math.min(end, from + bytes) - Math.max(start, from);
      if (overlap >= 0) {
        spans.add(
            new Fetches.Span(requireNonNull(sources.get(key)), Math.max(0, from - start), overlap));
      }
      start = end;
    }
  }

  private Optional<Fetches.Source> sourceOf(Store.Key key) {
    return store.isCurrent(key, clock.now())
        ? Optional.of(Fetches.Source.STORED)
        : fetches.coming(key);
  }

  private static Stream<Integer> itemsOf(Fetch fetch) {
    return Stream.concat(
            fetch.getGapsList().stream().map(Run::getPage), fetch.getPagesList().stream())
        .distinct();
  }

  private Stream<Store.Key> keysOf(int item) {
    return IntStream.range(0, catalog.content(item).size())
        .mapToObj(index -> new Store.Key(item, index));
  }

  private static Fetches.Sink whenWhole(Runnable done) {
    return (bytes, last) -> {
      if (last) {
        done.run();
      }
    };
  }

  private static Fetches.Sink streamTo(Responder responder, Reply reply, Runnable beforeEachPiece) {
    return new Fetches.Sink() {
      private boolean begun;

      @Override
      public void take(long bytes, boolean last) {
        beforeEachPiece.run();
        if (begun) {
          responder.release(bytes);
        } else {
          begun = true;
          responder.begin(reply, bytes);
        }
      }

      @Override
      public boolean isOpen() {
        return responder.isOpen();
      }
    };
  }
}
