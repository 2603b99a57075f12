package org.hoardlab.device;

import java.util.function.Consumer;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Exchange;
import org.hoardlab.protocol.Pieces;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.protocol.radio.Call;
import org.hoardlab.protocol.radio.Fetch;

/**
 * One download of all that is lacking. Each is hoarded as soon as it is whole, whatever comes
 * after.
 */
final class Pull {
  private final Catalog catalog;
  private final Wishlist wishlist;
  private final Fetch fetch;
  private final Uplink.Ticket ticket;

  /** The gaps and pages that are whole, and their bytes. */
  private int taken;

  private long takenBytes;

  Pull(
      Uplink wlan, Call.Builder call, Catalog catalog, Wishlist wishlist, Consumer<Exchange> done) {
    this.catalog = catalog;
    this.wishlist = wishlist;
    fetch = wishlist.fetch();
    ticket =
        wlan.send(Transfer.Purpose.HOARD, new Request.Post(call.setFetch(fetch).build()), done);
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
