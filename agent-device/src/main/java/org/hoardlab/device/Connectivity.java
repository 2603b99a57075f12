package org.hoardlab.device;

import java.util.Map;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.energy.PowerModel;
import org.hoardlab.geometry.Area;
import org.hoardlab.geometry.Disc;
import org.hoardlab.geometry.Leg;
import org.hoardlab.geometry.Stay;
import org.hoardlab.link.Access;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.protocol.Agent;
import org.hoardlab.protocol.Messages;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.Radio;
import org.hoardlab.protocol.backhaul.InRange;
import org.hoardlab.protocol.backhaul.Signal;
import org.hoardlab.protocol.measure.DeviceState;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.Movement;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.time.Timer;
import org.hoardlab.units.Point;
import org.jspecify.annotations.Nullable;

/** A device's WLAN and cellular links, which depend on its position. */
final class Connectivity {
  /**
   * Receives a device's events at a station: entering its range, associating if the device stays
   * long enough, and leaving.
   */
  interface Listener {
    void entered(String station);

    void joined(WlanAttachment wlan);

    void left();
  }

  final RadioInterface wlan;
  final RadioInterface cellular;

  private final Ports ports;
  private final DevicePlan plan;
  private final Radio radio;
  private final Listener listener;
  private final StationSearch search;
  private final Optional<CellSelection> selection;
  private final UniformRandomProvider broadcastLosses;
  private Leg leg;
  private InRange cells = InRange.getDefaultInstance();
  private String station = "";
  private @Nullable WlanAttachment attachment;
  private boolean located;

  /**
   * The total time spent in range but not associated. While such a wait is under way, its start
   * time is subtracted in advance.
   */
  private long joining;

  /** The bytes in the hoard when the last hoard list was finished or abandoned. */
  private long hoardBytes;

  private boolean cellularOn = true;
  private Timer signalLoss = Timer.NONE;
  private Timer coverageChange = Timer.NONE;

  Connectivity(Ports ports, DevicePlan plan, Radio radio, Listener listener) {
    this.ports = ports;
    this.plan = plan;
    this.radio = radio;
    this.listener = listener;
    leg = Leg.standing(plan.user().movement().start(), 0);
    broadcastLosses = plan.seed().derive("broadcast loss").stream();
    DevicePlan.Hardware hardware = plan.hardware();
    Resolver resolver = new Resolver(hardware.dns());
    PowerModel power = hardware.power().on(hardware.wlan());
    wlan = new RadioInterface(ports, Transfer.Radio.WLAN, power.wlan(), hardware, resolver);
    cellular =
        new RadioInterface(ports, Transfer.Radio.CELLULAR, power.cellular(), hardware, resolver);
    Map<String, Point> masts = plan.surroundings().cells();
    selection =
        hardware
            .cellular()
            .filter(link -> !masts.isEmpty())
            .map(link -> new CellSelection(ports.clock(), masts, this::enterCell));
    search =
        new StationSearch(
            ports.clock(),
            hardware.wlan().map(LinkProfile::access).orElse(Access.FREE),
            wlan,
            plan.seed());
  }

  /** The device appears where it starts. */
  void appear(long time) {
    search.begin(time);
    walk(Leg.standing(leg.from(), time));
  }

  boolean isOnline() {
    return wlan.isUp() || cellular.isUp();
  }

  Optional<PageLoad.Source> preferredLink() {
    return isOnline()
        ? Optional.of(wlan.isUp() ? PageLoad.Source.WLAN : PageLoad.Source.CELLULAR)
        : Optional.empty();
  }

  /** The total time that the device has spent in a station's range without being associated. */
  long joiningTime() {
    return joining + (attachment == null && !station.isEmpty() ? ports.clock().now() : 0);
  }

  void recordHoard(long bytes) {
    hoardBytes = bytes;
    recordState();
  }

  void recordState() {
    DeviceState.Builder state =
        DeviceState.newBuilder()
            .setDevice(ports.name())
            .setTime(Math.max(0, ports.clock().now()))
            .setStation(wlan.isUp() ? station : "")
            .setCell(selection.map(CellSelection::cell).orElse(""))
            .setWlanRate(wlan.rate())
            .setCellularRate(cellular.rate())
            .setHoardBytes(hoardBytes);
    ports.recorder().record(Measurement.newBuilder().setDeviceState(state).build());
  }

  Point positionAt(long time) {
    return leg.positionAt(time);
  }

  void walk(Leg next) {
    leg = next;
    search.walk(next);
    selection.ifPresent(it -> it.follow(next, Math.max(ports.clock().now(), next.depart())));
    Movement.Builder movement =
        Movement.newBuilder()
            .setDevice(ports.name())
            .setDepart(leg.depart())
            .setArrive(leg.arrive())
            .setFromX(leg.from().x())
            .setFromY(leg.from().y())
            .setToX(leg.to().x())
            .setToY(leg.to().y());
    ports.recorder().record(Measurement.newBuilder().setMovement(movement).build());
    tellDirectory();
    chooseStation();
    if (attachment != null) {
      attachment.follow(leg, now());
    }
    checkCoverage();
  }

  void tellDirectory() {
    ports
        .bus()
        .send(Agent.DIRECTORY, Signal.newBuilder().setHeading(Messages.toMessage(leg)).build());
  }

  void inRange(InRange news) {
    cells = news;
    chooseStation();
    located = true;
  }

  void switchCellular(boolean on) {
    cellularOn = on;
    checkCoverage();
  }

  /** Stops scanning, and abandons any association that is under way. */
  void stopSearching() {
    search.stop();
  }

  /** Cancels and records all transfers that are under way. */
  void shutDown() {
    wlan.cancelAll();
    cellular.cancelAll();
  }

  /**
   * Keeps the current station while it is in range, and otherwise takes the nearest. The device
   * itself works out when it leaves the range or the station stops, so it loses the link even while
   * the directory is down.
   */
  private void chooseStation() {
    long time = now();
    InRange.Cell chosen = InRange.Cell.getDefaultInstance();
    long until = Long.MAX_VALUE;
    for (InRange.Cell cell : cells.getCellsList()) {
      long stop = plan.surroundings().stops().apply(cell.getStation()).nextStop(time);
      for (Stay stay : new Disc(new Point(cell.getX(), cell.getY()), cell.getRange()).stays(leg)) {
        if (stay.covers(time)
            && stop > time
            && (chosen.getStation().isEmpty() || cell.getStation().equals(station))) {
          chosen = cell;
          until = Math.min(stay.leave(), stop);
        }
      }
    }
    signalLoss.cancel();
    signalLoss =
        until == Long.MAX_VALUE ? Timer.NONE : ports.clock().at(until, this::chooseStation);
    if (!chosen.getStation().equals(station)) {
      handOver(chosen);
    }
  }

  private void handOver(InRange.Cell next) {
    boolean hadStation = !station.isEmpty();
    joining = joiningTime();
    if (attachment != null) {
      attachment.detach();
      attachment = null;
      recordState();
    }
    if (hadStation) {
      listener.left();
    }
    // The clock is read once, so that the scan that starts on losing one station finds the next.
    long time = ports.clock().now();
    if (hadStation) {
      search.left(time);
    }
    station = next.getStation();
    if (!station.isEmpty()) {
      joining -= time;
      listener.entered(station);
      search.entered(station, time, !located, () -> attach(next));
    }
  }

  private void enterCell(String cell) {
    radio.handOver(cell);
    recordState();
  }

  private void attach(InRange.Cell cell) {
    joining = joiningTime();
    attachment =
        new WlanAttachment(
            ports,
            cell,
            radio.attach(station),
            plan.hardware().wlan().orElseThrow(),
            wlan,
            broadcastLosses,
            this);
    attachment.follow(leg, now());
    recordState();
    listener.joined(attachment);
  }

  /** The directory's clock, or the start of a walk, may be a moment ahead of the device's clock. */
  private long now() {
    return Math.max(Math.max(ports.clock().now(), cells.getTime()), leg.depart());
  }

  private void checkCoverage() {
    if (plan.hardware().cellular().isEmpty()) {
      return;
    }
    LinkProfile link = plan.hardware().cellular().get();
    Crossings zones = new Crossings(leg, Math.max(ports.clock().now(), leg.depart()));
    boolean covered = cellularOn;
    for (Area zone : plan.surroundings().deadZones()) {
      covered &= !zones.isInside(zone);
    }
    coverageChange.cancel();
    coverageChange = zones.atNext(ports.clock(), this::checkCoverage);
    if (covered && !cellular.isUp()) {
      radio.cellularCoverage(true);
      cellular.attach(new RadioInterface.Link("", link, () -> 0, radio::cellular));
      recordState();
    } else if (!covered && cellular.isUp()) {
      cellular.detach();
      radio.cellularCoverage(false);
      recordState();
    }
  }
}
