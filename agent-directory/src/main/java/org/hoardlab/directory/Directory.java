package org.hoardlab.directory;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hoardlab.directory.Coverage.Crossing;
import org.hoardlab.geometry.Leg;
import org.hoardlab.protocol.Agent;
import org.hoardlab.protocol.Messages;
import org.hoardlab.protocol.Outages;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.backhaul.InRange;
import org.hoardlab.protocol.backhaul.Service;
import org.hoardlab.protocol.backhaul.Signal;
import org.hoardlab.protocol.backhaul.StatusRequest;
import org.hoardlab.time.Timer;
import org.hoardlab.units.Point;

/**
 * Tells each device which stations are in range, and again whenever that changes. A stop erases the
 * directory's state, so on a restart it asks all devices and stations for their status.
 */
public final class Directory implements Agent {

  private final Ports ports;
  private final Coverage coverage;
  private final List<String> devices;
  private final Function<String, Outages> stops;
  private final Outages outages;

  private final Set<String> stoppedStations = new HashSet<>();
  private final Map<String, Track> tracks = new LinkedHashMap<>();
  private boolean running = true;

  /**
   * Does nothing until started.
   *
   * @param stops gives the planned stops of a station or of the directory. They are needed because
   *     a station's notice of its stop could arrive after a device's query of the same instant.
   */
  public Directory(
      Ports ports, Coverage coverage, List<String> devices, Function<String, Outages> stops) {
    this.ports = ports;
    this.coverage = coverage;
    this.devices = devices;
    this.stops = stops;
    outages = stops.apply(DIRECTORY);
  }

  @Override
  public void rejoin() {
    if (running) {
      restart();
    }
  }

  private void restart() {
    running = true;
    Signal statusRequest =
        Signal.newBuilder().setStatusRequest(StatusRequest.getDefaultInstance()).build();
    Stream.concat(coverage.stations().stream(), devices.stream())
        .forEach(agent -> ports.bus().send(agent, statusRequest));
  }

  @Override
  public void start() {
    running = !outages.covers(ports.clock().now());
    outages.follow(ports.clock(), this::stop, this::restart);
  }

  @Override
  public void receive(String sender, Signal signal) {
    if (!running) {
      return;
    }
    switch (signal.getKindCase()) {
      case HEADING -> follow(sender, Messages.leg(signal.getHeading()));
      case SERVICE -> serviceChanged(sender, signal.getService());
      default -> throw new IllegalArgumentException("the directory cannot take " + signal);
    }
  }

  private void stop() {
    running = false;
    tracks.values().forEach(track -> track.next.cancel());
    tracks.clear();
    stoppedStations.clear();
  }

  private void follow(String device, Leg leg) {
    Track track = new Track(device, leg, coverage.crossings(leg));
    Track before = tracks.put(device, track);
    if (before != null) {
      before.next.cancel();
    }
    track.advance(Math.max(leg.depart(), ports.clock().now()));
  }

  /**
   * A station that starts knows none of the devices in its range. So those devices are first told
   * that the station is gone, and each then begins a new visit.
   */
  private void serviceChanged(String station, Service service) {
    if (stoppedStations.add(station)) {
      tellThoseAt(station, service.getTime());
    }
    if (service.getRunning()) {
      stoppedStations.remove(station);
      tellThoseAt(station, service.getTime());
    }
  }

  private void tellThoseAt(String station, long since) {
    for (Track track : tracks.values()) {
      long time = Math.max(Math.max(track.told, since), ports.clock().now());
      if (track.cellsAt(time).anyMatch(cell -> cell.station().equals(station))) {
        track.tell(time);
      }
    }
  }

  /** One device on its present walk. */
  private final class Track {
    final String device;
    final Leg leg;
    final List<Crossing> crossings;
    Timer next = Timer.NONE;
    long told;

    Track(String device, Leg leg, List<Crossing> crossings) {
      this.device = device;
      this.leg = leg;
      this.crossings = crossings;
    }

    void advance(long time) {
      tell(time);
      crossings.stream()
          .flatMapToLong(
              crossing -> LongStream.of(crossing.stay().enter(), crossing.stay().leave()))
          .filter(change -> change > time && change != Long.MAX_VALUE)
          .min()
          .ifPresent(change -> next = ports.clock().at(change, () -> advance(change)));
    }

    Stream<Crossing> cellsAt(long time) {
      return crossings.stream().filter(crossing -> crossing.stay().covers(time));
    }

    void tell(long time) {
      told = time;
      Point here = leg.positionAt(time);
      InRange.Builder message = InRange.newBuilder().setTime(time);
      cellsAt(time)
          .filter(
              cell ->
                  !stoppedStations.contains(cell.station())
                      && !stops.apply(cell.station()).covers(time))
          .sorted(
              Comparator.<Crossing>comparingDouble(cell -> cell.range().centre().distanceTo(here))
                  .thenComparing(Crossing::station))
          .forEach(
              cell ->
                  message.addCells(
                      InRange.Cell.newBuilder()
                          .setStation(cell.station())
                          .setX(cell.range().centre().x())
                          .setY(cell.range().centre().y())
                          .setRange(cell.range().radius())));
      ports.bus().send(device, Signal.newBuilder().setInRange(message).build());
    }
  }
}
