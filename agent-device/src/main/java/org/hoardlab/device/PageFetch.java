package org.hoardlab.device;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntArrayMap;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hoardlab.delivery.PendingTransfer;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.protocol.measure.Waits;
import org.hoardlab.protocol.radio.Answer;
import org.hoardlab.time.Clock;
import org.hoardlab.web.Origin;
import org.hoardlab.web.Protocol;
import org.jspecify.annotations.Nullable;

/**
 * Fetches the parts of one page that a device lacks. A part is requested once the part that refers
 * to it has arrived and its host has a free connection. WLAN is preferred to cellular. A part whose
 * link is lost starts again on whichever link is up.
 */
final class PageFetch {
  /** The most concurrent streams on an HTTP/2 connection, as in Chromium. */
  private static final int STREAMS = 100;

  /**
   * What all fetches of one device have in common.
   *
   * @param connections the most HTTP/1.1 connections that one fetch has to a host
   * @param underWay the items being downloaded, each with the callbacks of the other fetches that
   *     wait for it
   */
  record Shared(
      Clock clock,
      Connectivity network,
      Catalog catalog,
      PageStore store,
      int connections,
      Map<Integer, List<Runnable>> underWay) {}

  private final Shared shared;
  private final Catalog catalog;
  private final int page;
  private final Transfer.Purpose purpose;
  private final IntConsumer keep;
  private final Consumer<PageLoad.Source> done;

  /** The parts that may be asked for, in order. */
  private final IntArrayList ready = new IntArrayList();

  /** The transfer of each part that is being downloaded, by part number. */
  private final RadioInterface.@Nullable Use[] transfers;

  private final Object2IntMap<Origin> exchanges = new Object2IntArrayMap<>(1);
  private final List<RadioInterface> refusing = new ArrayList<>(0);
  private BooleanSupplier mayUseCellular = () -> true;
  private IntPredicate wanted = part -> true;
  private boolean reloads;
  private boolean followsNames;
  private boolean over;

  /** The number of parts for which this fetch waits, whether it or another fetch downloads them. */
  private int awaited;

  private RadioInterface lastLink;
  private long downloaded;

  /**
   * The waits on the critical path to the exchange that ended last. The next exchanges add to them.
   */
  private Waits waits = Waits.getDefaultInstance();

  /**
   * Does nothing until it is started.
   *
   * @param keep takes each item that has been downloaded whole
   * @param done gets the link that brought the last part, or {@code FAILED}. Without a link, it is
   *     called before {@code start} returns.
   */
  PageFetch(
      Shared shared,
      int page,
      Transfer.Purpose purpose,
      IntConsumer keep,
      Consumer<PageLoad.Source> done) {
    this.shared = shared;
    this.page = page;
    this.purpose = purpose;
    this.keep = keep;
    this.done = done;
    catalog = shared.catalog;
    transfers = new RadioInterface.Use[catalog.parts(page)];
    lastLink = link();
  }

  int page() {
    return page;
  }

  /** The bytes of the parts that have come whole. */
  long downloaded() {
    return downloaded;
  }

  Waits waits() {
    return waits;
  }

  /** The bytes that have come of a part that is under way. */
  long received(int part) {
    PendingTransfer transfer = transfers[part];
    return transfer == null ? 0 : transfer.received();
  }

  /** The link that brought the latest part, or that the fetch began on. */
  PageLoad.Source source() {
    return lastLink.isWlan() ? PageLoad.Source.WLAN : PageLoad.Source.CELLULAR;
  }

  void start() {
    start(catalog.firstPart(page, catalog.url(page)), part -> true);
  }

  /**
   * Starts at part {@code first}, a redirect or the document, and skips the parts that are not
   * wanted.
   */
  void start(int first, IntPredicate wanted) {
    this.wanted = wanted;
    followsNames = true;
    startOnly(first, false);
  }

  /**
   * Allows the cellular link only while the condition holds. Otherwise a fetch that needs that link
   * fails.
   */
  void limitCellular(BooleanSupplier condition) {
    mayUseCellular = condition;
  }

  /** The most bytes that the fetch would transfer if it began now, including HTTP headers. */
  long mostBytes() {
    return IntStream.range(0, transfers.length)
        .filter(part -> need(part) != PageStore.Need.NOTHING)
        .mapToLong(part -> catalog.part(page, part).bytes())
        .map(body -> Request.HEAD + Reply.headBytes(body) + body)
        .sum();
  }

  /**
   * Fetches one part, without the parts that it refers to.
   *
   * @param reload whether the server is asked even about a fresh copy
   */
  void startOnly(int part, boolean reload) {
    reloads = reload;
    ready.add(part);
    proceed();
  }

  void cancel() {
    over = true;
    for (int part = 0; part < transfers.length; part++) {
      PendingTransfer transfer = transfers[part];
      if (transfer != null) {
        transfer.cancel();
        release(part);
      }
    }
  }

  private void proceed() {
    for (int i = 0; i < ready.size() && !over; ) {
      int part = ready.getInt(i);
      int item = catalog.item(page, part);
      PageStore.Need need = need(part);
      Origin origin = catalog.part(page, part).origin();
      if (need == PageStore.Need.NOTHING) {
        addNamedBy(ready.removeInt(i));
      } else if (shared.underWay.containsKey(item)) {
        waitForOther(ready.removeInt(i), item);
      } else if (exchanges.getInt(origin)
          == (origin.protocol() == Protocol.H2 ? STREAMS : shared.connections)) {
        i++;
      } else if (usable(link()) && (link().isWlan() || mayUseCellular.getAsBoolean())) {
        send(ready.removeInt(i), need == PageStore.Need.REVALIDATION);
      } else {
        cancel();
        done.accept(PageLoad.Source.FAILED);
      }
    }
    if (!over && awaited == 0) {
      over = true;
      if (catalog.keepsWholePages()) {
        keep.accept(page);
      }
      done.accept(source());
    }
  }

  /** A prefetch gets only what the device lacks and may keep. */
  private PageStore.Need need(int part) {
    int item = catalog.item(page, part);
    if (catalog.keepsWholePages()) {
      return PageStore.Need.DOWNLOAD;
    }
    boolean useless =
        purpose == Transfer.Purpose.PREFETCH
            && (!catalog.storable(item) || shared.store.holds(item));
    if (useless || !wanted.test(part)) {
      return PageStore.Need.NOTHING;
    }
    return reloads ? shared.store.needOfReload(item) : shared.store.need(item);
  }

  private void addNamedBy(int part) {
    if (!followsNames) {
      return;
    }
    if (catalog.role(page, part).precedesDocument()) {
      ready.add(catalog.role(page, part + 1).precedesDocument() ? part + 1 : 0);
      return;
    }
    catalog.forEachNamedBy(page, part, ready::add);
  }

  private void waitForOther(int part, int item) {
    Waits before = waits;
    long since = shared.clock.now();
    awaited++;
    requireNonNull(shared.underWay.get(item))
        .add(
            () -> {
              long waited = before.getEarlierRequest() + shared.clock.now() - since;
              waits = before.toBuilder().setEarlierRequest(waited).build();
              awaited--;
              ready.add(0, part);
              proceed();
            });
  }

  private void send(int part, boolean unchanged) {
    RadioInterface link = link();
    long attachment = link.attachments();
    int item = catalog.item(page, part);
    Origin origin = catalog.part(page, part).origin();
    if (!catalog.keepsWholePages() && shared.store.wouldKeep(item)) {
      shared.underWay.put(item, new ArrayList<>(0));
    }
    Waits before = waits;
    awaited++;
    exchanges.put(origin, exchanges.getInt(origin) + 1);
    transfers[part] =
        link.send(
            purpose,
            origin,
            new Request.Get(page, part, unchanged, catalog.part(page, part).request().upload()),
            exchange -> {
              waits = requireNonNull(transfers[part]).addTo(before, exchange);
              release(part);
              if (exchange.ok()) {
                lastLink = link;
                Answer head = exchange.answer();
                arrived(
                    part, unchanged, head.hasValidated() ? head.getValidated() : exchange.start());
              } else {
                ready.add(0, part);
                if (link.isUp() && link.attachments() == attachment) {
                  refusing.add(link);
                }
              }
              proceed();
            });
  }

  private void arrived(int part, boolean unchanged, long asked) {
    downloaded += unchanged ? 0 : catalog.part(page, part).bytes();
    if (!catalog.keepsWholePages()) {
      shared.store.confirm(catalog.item(page, part), asked);
      if (!unchanged) {
        keep.accept(catalog.item(page, part));
      }
    }
    addNamedBy(part);
  }

  /**
   * Ends a part's transfer. Other fetches that wait for the part check the store again from a
   * timer, after this fetch has stored it.
   */
  private void release(int part) {
    Origin origin = catalog.part(page, part).origin();
    transfers[part] = null;
    awaited--;
    exchanges.put(origin, exchanges.getInt(origin) - 1);
    List<Runnable> others = shared.underWay.remove(catalog.item(page, part));
    if (others != null) {
      others.forEach(other -> shared.clock.at(shared.clock.now(), other));
    }
  }

  private RadioInterface link() {
    return usable(shared.network.wlan) ? shared.network.wlan : shared.network.cellular;
  }

  private boolean usable(RadioInterface link) {
    return link.isUp() && !refusing.contains(link);
  }
}
