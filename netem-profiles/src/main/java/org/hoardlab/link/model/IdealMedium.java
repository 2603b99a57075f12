package org.hoardlab.link.model;

import java.util.Optional;
import org.hoardlab.link.Airtime;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.Traffic;
import org.hoardlab.random.Seed;
import org.hoardlab.time.Clock;

/** A {@link Pipe} each way, or one for both, that treats all devices alike. */
final class IdealMedium implements Medium {
  private final LinkProfile profile;
  private final Clock clock;
  private final Pipe down;
  private final Pipe up;
  private long broadcastAirtime;

  IdealMedium(LinkProfile profile, Clock clock, Seed seed) {
    this.profile = profile;
    this.clock = clock;
    Optional<LinkProfile.Traces> traces = profile.traces();
    down =
        new Pipe(
            profile,
            Bottleneck.of(profile.down(), traces.map(LinkProfile.Traces::down)),
            seed.derive("down"));
    up =
        profile.halfDuplex()
            ? down
            : new Pipe(
                profile,
                Bottleneck.of(profile.up(), traces.map(LinkProfile.Traces::up)),
                seed.derive("up"));
  }

  @Override
  public Route addDevice() {
    Lane downward = new SharedPipeLane(down);
    return new Route(up == down ? downward : up, downward, mode -> {});
  }

  @Override
  public Route addOnlyDevice() {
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

  @Override
  public long earliestListenerTime(long nextEvent) {
    long time = down.earliestListenerTime(nextEvent);
    return up == down ? time : Math.min(time, up.earliestListenerTime(nextEvent));
  }

  @Override
  public long broadcast(long now, int datagram, Runnable arrived) {
    long wait = down.backlog(now);
    long airtime = profile.broadcastNanos(datagram);
    broadcastAirtime += airtime;
    clock.at(down.occupy(now, airtime), arrived);
    return wait;
  }

  @Override
  public void setUp(boolean isUp) {
    down.setUp(isUp);
    up.setUp(isUp);
  }

  @Override
  public Airtime airtime() {
    return new Airtime(down.airtime(), broadcastAirtime);
  }

  @Override
  public Traffic traffic() {
    return up == down ? down.traffic() : down.traffic().plus(up.traffic());
  }
}
