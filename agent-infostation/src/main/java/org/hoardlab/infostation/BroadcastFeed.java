package org.hoardlab.infostation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hoardlab.protocol.Transmitter;
import org.hoardlab.protocol.radio.Frame;

/**
 * The transmitter of a station with a backhaul. A segment goes on air only once the station has its
 * items.
 */
final class BroadcastFeed implements Transmitter {
  private final Transmitter transmitter;
  private final CachingProxy proxy;

  /** The items of the current segment, which the station buffers even without a store. */
  private final Set<Integer> buffered = new HashSet<>();

  BroadcastFeed(Transmitter transmitter, CachingProxy proxy) {
    this.transmitter = transmitter;
    this.proxy = proxy;
  }

  @Override
  public void broadcast(Frame frame, Runnable ready) {
    List<Integer> needed = new ArrayList<>();
    if (frame.hasIndex()) {
      frame.getIndex().getRunsList().forEach(run -> needed.add(run.getPage()));
      buffered.retainAll(needed);
    } else if (frame.hasPiece() && !frame.getPiece().getRepair()) {
      needed.add(frame.getPiece().getPage());
    }
    List<Integer> lacking = needed.stream().filter(buffered::add).toList();
    if (lacking.isEmpty()) {
      transmitter.broadcast(frame, ready);
    } else {
      proxy.obtain(lacking, () -> transmitter.broadcast(frame, ready));
    }
  }

  @Override
  public long airtime() {
    return transmitter.airtime();
  }

  @Override
  public long broadcastAirtime() {
    return transmitter.broadcastAirtime();
  }
}
