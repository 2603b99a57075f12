package org.hoardlab.infostation;

import java.time.Duration;
import java.util.Optional;
import org.hoardlab.protocol.BackhaulLink;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.Transmitter;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.StationUse;

/** Records how much a station's links and store were used, minute by minute. */
final class LoadSampler {
  private static final long INTERVAL = Duration.ofMinutes(1).toNanos();

  /** After this time, intervals without traffic are not recorded. */
  private static final long WEEK = Duration.ofDays(7).toNanos();

  private final Ports ports;
  private final Transmitter wlan;
  private final Optional<BackhaulLink> backhaul;
  private final CachingProxy.Tally tally;

  /** The counters at the end of the last interval. */
  private StationUse last = StationUse.getDefaultInstance();

  LoadSampler(
      Ports ports, Transmitter wlan, Optional<BackhaulLink> backhaul, CachingProxy.Tally tally) {
    this.ports = ports;
    this.wlan = wlan;
    this.backhaul = backhaul;
    this.tally = tally;
  }

  void start() {
    last = last.toBuilder().setEnd(ports.clock().now() / INTERVAL * INTERVAL).build();
    awaitNext();
  }

  /** Records the interval that ends at the given time. */
  void sample(long end) {
    StationUse next =
        StationUse.newBuilder()
            .setEnd(end)
            .setWlanBytes(wlan.bytes())
            .setWlanAirtime(wlan.airtime())
            .setBackhaulBytes(backhaul.map(BackhaulLink::bytes).orElse(0L))
            .setBackhaulAirtime(backhaul.map(BackhaulLink::airtime).orElse(0L))
            .setAskedBytes(tally.asked)
            .setStoreBytes(tally.stored)
            .build();
    StationUse.Builder use =
        StationUse.newBuilder()
            .setStation(ports.name())
            .setStart(last.getEnd())
            .setEnd(end)
            .setWlanBytes(next.getWlanBytes() - last.getWlanBytes())
            .setWlanAirtime(next.getWlanAirtime() - last.getWlanAirtime())
            .setBackhaulBytes(next.getBackhaulBytes() - last.getBackhaulBytes())
            .setBackhaulAirtime(next.getBackhaulAirtime() - last.getBackhaulAirtime())
            .setAskedBytes(next.getAskedBytes() - last.getAskedBytes())
            .setStoreBytes(next.getStoreBytes() - last.getStoreBytes());
    if (end > last.getEnd() && (end <= WEEK || use.getWlanBytes() + use.getBackhaulBytes() > 0)) {
      ports.recorder().record(Measurement.newBuilder().setStationUse(use).build());
    }
    last = next;
  }

  private void awaitNext() {
    long end = last.getEnd() + INTERVAL;
    ports
        .clock()
        .at(
            end,
            () -> {
              sample(end);
              awaitNext();
            });
  }
}
