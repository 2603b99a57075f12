package org.hoardlab.device;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.hoardlab.delivery.PendingTransfer;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Exchange;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.protocol.measure.Transfer;
import org.jspecify.annotations.Nullable;

/**
 * Fetches one page over the air: its document, then its objects side by side. WLAN comes before
 * cellular, and a part whose link is lost starts again on whichever link is there.
 */
final class PageFetch {
  private final Connectivity network;
  private final int page;
  private final int connections;
  private final Transfer.Purpose purpose;
  private final Consumer<PageLoad.Source> done;

  /** The parts still to ask for, the next one last. */
  private final IntArrayList waiting;

  /** By part, for those under way. */
  private final @Nullable PendingTransfer[] transfers;

  private final List<RadioInterface> refusing = new ArrayList<>(0);
  private int underWay;
  private boolean hasDocument;

  /**
   * Does nothing until {@link #start}.
   *
   * @param done gets the link that brought the last part, or {@code FAILED}
   */
  PageFetch(
      Connectivity network,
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
    transfers = new PendingTransfer[catalog.parts(page)];
    waiting = new IntArrayList(transfers.length);
    for (int part = transfers.length - 1; part >= 0; part--) {
      waiting.push(part);
    }
  }

  int page() {
    return page;
  }

  /** Asks for as many parts as may be under way; with no link, fails within this call. */
  void start() {
    while (!waiting.isEmpty() && underWay < (hasDocument ? connections : 1)) {
      RadioInterface link = usable(network.wlan) ? network.wlan : network.cellular;
      if (!usable(link)) {
        cancel();
        done.accept(PageLoad.Source.FAILED);
        return;
      }
      int part = waiting.popInt();
      long attachment = link.attachments();
      underWay++;
      transfers[part] =
          link.send(
              purpose,
              new Request.Get(page, part),
              exchange -> ended(part, link, attachment, exchange));
    }
  }

  void cancel() {
    Arrays.stream(transfers).filter(Objects::nonNull).forEach(PendingTransfer::cancel);
    Arrays.fill(transfers, null);
    underWay = 0;
    waiting.clear();
  }

  private boolean usable(RadioInterface link) {
    return link.isUp() && !refusing.contains(link);
  }

  private void ended(int part, RadioInterface link, long attachment, Exchange exchange) {
    transfers[part] = null;
    underWay--;
    if (exchange.ok()) {
      hasDocument = true;
    } else {
      waiting.push(part);
      if (link.isUp() && link.attachments() == attachment) {
        refusing.add(link);
      }
    }
    if (waiting.isEmpty() && underWay == 0) {
      done.accept(link.isWlan() ? PageLoad.Source.WLAN : PageLoad.Source.CELLULAR);
    } else {
      start();
    }
  }
}
