package org.hoardlab.delivery;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Exchange;
import org.hoardlab.protocol.Pieces;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.protocol.radio.Call;
import org.hoardlab.protocol.radio.Fetch;
import org.jspecify.annotations.Nullable;

/** One download of missing pages. Each page is hoarded as soon as it is whole. */
public final class Download implements DeviceHalf {
  private final DeviceContext device;
  private final Fetch fetch;
  private final Consumer<Exchange> done;
  private @Nullable PendingTransfer transfer;

  /** How many of the gaps and pages asked for have come whole, and their bytes. */
  private int taken;

  private long takenBytes;

  /** A download of all missing pages, which ends the delivery when it is complete. */
  public Download(DeviceContext device) {
    this(device, device.missing().fetch(), exchange -> device.ended().run());
  }

  public Download(DeviceContext device, Fetch fetch, Consumer<Exchange> done) {
    this.device = device;
    this.fetch = fetch;
    this.done = done;
  }

  @Override
  public void start() {
    transfer = device.wlan().send(Transfer.Purpose.HOARD, Call.newBuilder().setFetch(fetch), done);
  }

  @Override
  public void collect() {
    Catalog catalog = device.catalog();
    MissingPages missing = device.missing();
    long received = requireNonNull(transfer).received();
    for (; taken < fetch.getGapsCount() + fetch.getPagesCount(); taken++) {
      boolean gap = taken < fetch.getGapsCount();
      int page =
          gap ? fetch.getGaps(taken).getPage() : fetch.getPages(taken - fetch.getGapsCount());
      int first = gap ? fetch.getGaps(taken).getFirst() : 0;
      long size = gap ? catalog.size(fetch.getGaps(taken)) : catalog.size(page);
      if (received - takenBytes < size) {
        missing.received(page, first, (int) ((received - takenBytes) / Pieces.SIZE));
        return;
      }
      takenBytes += size;
      if (gap) {
        missing.received(page, first, fetch.getGaps(taken).getCount());
      } else {
        missing.received(page);
      }
    }
  }

  @Override
  public Received close() {
    requireNonNull(transfer).cancel();
    collect();
    return new Received(transfer.received(), 0);
  }
}
