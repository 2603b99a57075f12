package org.hoardlab.device;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Exchange;
import org.hoardlab.protocol.Pieces;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.protocol.radio.Call;
import org.hoardlab.protocol.radio.Fetch;

/** One download of listed pages. Each is hoarded as soon as it is whole, whatever comes after. */
final class Pull {
  private final Catalog catalog;
  private final Wishlist wishlist;
  private final Fetch fetch;
  private final Uplink.Ticket ticket;

  /** The gaps and pages that are whole, and their bytes. */
  private int taken;

  private long takenBytes;

  Pull(
      Uplink wlan,
      Call.Builder call,
      Catalog catalog,
      Wishlist wishlist,
      Fetch fetch,
      Consumer<Exchange> done) {
    this.catalog = catalog;
    this.wishlist = wishlist;
    this.fetch = fetch;
    ticket =
        wlan.send(Transfer.Purpose.HOARD, new Request.Post(call.setFetch(fetch).build()), done);
  }

  static boolean isEmpty(Fetch fetch) {
    return fetch.getGapsCount() + fetch.getPagesCount() == 0;
  }

  /** Takes in what has come so far. */
  void collect() {
    long received = ticket.received();
    for (; taken < fetch.getGapsCount() + fetch.getPagesCount(); taken++) {
      boolean gap = taken < fetch.getGapsCount();
      int page = pageAt(taken);
      int first = gap ? fetch.getGaps(taken).getFirst() : 0;
      long size = gap ? catalog.size(fetch.getGaps(taken)) : catalog.size(page);
      if (received - takenBytes < size) {
        wishlist.received(page, first, (int) ((received - takenBytes) / Pieces.SIZE));
        return;
      }
      takenBytes += size;
      if (gap) {
        wishlist.received(page, first, fetch.getGaps(taken).getCount());
      } else {
        wishlist.received(page);
      }
    }
  }

  /** The bytes still to come that are not part of the other fetch. */
  long bytesOutside(Fetch other) {
    Set<Integer> kept = new HashSet<>(other.getPagesList());
    other.getGapsList().forEach(gap -> kept.add(gap.getPage()));
    return IntStream.range(taken, fetch.getGapsCount() + fetch.getPagesCount())
        .filter(i -> !kept.contains(pageAt(i)))
        .mapToLong(
            i ->
                i < fetch.getGapsCount() ? catalog.size(fetch.getGaps(i)) : catalog.size(pageAt(i)))
        .sum();
  }

  /** Ends the download if it is still going, and returns the bytes that it brought. */
  long close() {
    ticket.cancel();
    collect();
    return ticket.received();
  }

  private int pageAt(int index) {
    return index < fetch.getGapsCount()
        ? fetch.getGaps(index).getPage()
        : fetch.getPages(index - fetch.getGapsCount());
  }
}
