package org.hoardlab.device;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Exchange;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.protocol.measure.Transfer;

/**
 * Fetches one page over the air: its document, then its objects side by side. WLAN comes before
 * cellular, and a part whose link is lost starts again on whichever link is there.
 */
final class PageFetch {
  private final Network network;
  private final int page;
  private final int connections;
  private final Transfer.Purpose purpose;
  private final Consumer<PageLoad.Source> done;
  private final Deque<Integer> waiting = new ArrayDeque<>();
  private final Map<Integer, Uplink.Ticket> underWay = new TreeMap<>();
  private final Set<Uplink> refusing = new HashSet<>();
  private boolean hasDocument;

  /**
   * Does nothing until {@link #start}.
   *
   * @param done gets the link that brought the last part, or {@code FAILED}
   */
  PageFetch(
      Network network,
      Catalog catalog,
      int page,
      int connections,
      Transfer.Purpose purpose,
      Consumer<PageLoad.Source> done) {
    this.network = network;
    this.page = page;
    this.connections = connections;
    this.purpose = purpose;
    this.done = done;
    for (int part = 0; part < catalog.parts(page); part++) {
      waiting.add(part);
    }
  }

  int page() {
    return page;
  }

  /** Asks for as many parts as may be under way; with no link, fails within this call. */
  void start() {
    while (!waiting.isEmpty() && underWay.size() < (hasDocument ? connections : 1)) {
      Uplink link = usable(network.wlan) ? network.wlan : network.cellular;
      if (!usable(link)) {
        cancel();
        done.accept(PageLoad.Source.FAILED);
        return;
      }
      int part = waiting.remove();
      long attachment = link.attachments();
      underWay.put(
          part,
          link.send(
              purpose,
              new Request.Get(page, part),
              exchange -> ended(part, link, attachment, exchange)));
    }
  }

  void cancel() {
    underWay.values().forEach(Uplink.Ticket::cancel);
    underWay.clear();
    waiting.clear();
  }

  private boolean usable(Uplink link) {
    return link.isUp() && !refusing.contains(link);
  }

  private void ended(int part, Uplink link, long attachment, Exchange exchange) {
    underWay.remove(part);
    if (exchange.ok()) {
      hasDocument = true;
    } else {
      waiting.push(part);
      if (link.isUp() && link.attachments() == attachment) {
        refusing.add(link);
      }
    }
    if (waiting.isEmpty() && underWay.isEmpty()) {
      done.accept(link.isWlan() ? PageLoad.Source.WLAN : PageLoad.Source.CELLULAR);
    } else {
      start();
    }
  }
}
