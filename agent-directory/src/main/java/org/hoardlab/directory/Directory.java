package org.hoardlab.directory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hoardlab.geometry.Disc;
import org.hoardlab.geometry.Leg;
import org.hoardlab.geometry.Stay;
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
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Answers which stations serve a device, and tells it at the very moment when that changes. All it
 * knows of devices and running stations is lost in a stop, so it then asks them all for their
 * status.
 */
public final class Directory implements Agent {
  private record Cell(String station, Disc range, Outages outages) {}

  /** A walk through one cell. */
  private record Crossing(Cell cell, Stay stay) {}

  private final Ports ports;
  private final List<String> everyone = new ArrayList<>();
  private final Outages outages;
  private final STRtree cells = new STRtree();
  private final Set<String> stoppedStations = new HashSet<>();
  private final Map<String, Track> tracks = new LinkedHashMap<>();
  private boolean running = true;

  /**
   * Does nothing until started.
   *
   * @param stops gives the planned stops of a station or of the directory. A station's own word of
   *     its stop could come after a device's question of the same moment.
   */
  public Directory(
      Ports ports,
      Map<String, Disc> ranges,
      List<String> devices,
      Function<String, Outages> stops) {
    this.ports = ports;
    outages = stops.apply(DIRECTORY);
    ranges.forEach(
        (station, range) ->
            cells.insert(range.bounds(), new Cell(station, range, stops.apply(station))));
    everyone.addAll(ranges.keySet());
    everyone.addAll(devices);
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
    everyone.forEach(agent -> ports.backhaul().send(agent, statusRequest));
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
    List<Crossing> crossings = new ArrayList<>();
    cells.query(
        new Envelope(leg.from().x(), leg.to().x(), leg.from().y(), leg.to().y()),
        item -> {
          Cell cell = (Cell) item;
          cell.range().stays(leg).forEach(stay -> crossings.add(new Crossing(cell, stay)));
        });
    Track track = new Track(device, leg, crossings);
    Track before = tracks.put(device, track);
    if (before != null) {
      before.next.cancel();
    }
    track.advance(Math.max(leg.depart(), ports.clock().now()));
  }

  /**
   * A station that starts knows none of the devices in its range. They are first told that it is
   * gone, so that each begins a new visit.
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

    Stream<Cell> cellsAt(long time) {
      return crossings.stream()
          .filter(crossing -> crossing.stay().covers(time))
          .map(Crossing::cell);
    }

    void tell(long time) {
      told = time;
      Point here = leg.positionAt(time);
      InRange.Builder message = InRange.newBuilder().setTime(time);
      cellsAt(time)
          .filter(cell -> !stoppedStations.contains(cell.station()) && !cell.outages().covers(time))
          .sorted(
              Comparator.<Cell>comparingDouble(cell -> cell.range().centre().distanceTo(here))
                  .thenComparing(Cell::station))
          .forEach(
              cell ->
                  message.addCells(
                      InRange.Cell.newBuilder()
                          .setStation(cell.station())
                          .setX(cell.range().centre().x())
                          .setY(cell.range().centre().y())
                          .setRange(cell.range().radius())));
      ports.backhaul().send(device, Signal.newBuilder().setInRange(message).build());
    }
  }
}
