package org.hoardlab.link.model;

import java.util.Optional;
import org.hoardlab.link.Airtime;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.Traffic;
import org.hoardlab.random.Seed;
import org.hoardlab.time.Clock;

/** One device's link to whichever {@link Cell} it is in. */
final class CellMedium implements Medium {
  private final CellLane down;
  private final CellLane up;

  /** Makes a link that runs the action whenever it has fixed a packet's arrival time. */
  CellMedium(LinkProfile profile, Clock clock, Seed seed, Runnable onSent) {
    Optional<LinkProfile.Traces> traces = profile.traces();
    down =
        new CellLane(
            profile,
            profile.down(),
            traces.map(LinkProfile.Traces::down),
            clock,
            seed.derive("down"),
            onSent);
    up =
        new CellLane(
            profile,
            profile.up(),
            traces.map(LinkProfile.Traces::up),
            clock,
            seed.derive("up"),
            onSent);
  }

  @Override
  public void handOver(Cell cell) {
    down.moveTo(cell.down);
    up.moveTo(cell.up);
  }

  @Override
  public Route addDevice() {
    return new Route(up, down, mode -> {});
  }

  @Override
  public long nextStep() {
    return Math.min(down.nextArrival(), up.nextArrival());
  }

  @Override
  public void step(long limit) {
    (up.nextArrival() < down.nextArrival() ? up : down).deliver();
  }

  /**
   * A step cannot be batched in a cell, because any packet that it queues changes the other links'
   * shares at once.
   */
  @Override
  public long earliestListenerTime(long nextEvent) {
    return nextEvent;
  }

  @Override
  public long broadcast(long now, int datagram, Runnable arrived) {
    throw new UnsupportedOperationException("a cellular link has no broadcasts");
  }

  @Override
  public void setUp(boolean isUp) {
    down.setUp(isUp);
    up.setUp(isUp);
  }

  @Override
  public Airtime airtime() {
    return new Airtime(down.airtime(), 0);
  }

  @Override
  public Traffic traffic() {
    return down.traffic().plus(up.traffic());
  }
}
