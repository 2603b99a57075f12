package org.hoardlab.device;

import java.util.Optional;
import java.util.function.Consumer;
import org.hoardlab.energy.PowerModel;
import org.hoardlab.protocol.Agent;
import org.hoardlab.protocol.Messages;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.Radio;
import org.hoardlab.protocol.backhaul.InRange;
import org.hoardlab.protocol.backhaul.Signal;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.Movement;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.scenario.Links;
import org.hoardlab.time.Timer;
import org.hoardlab.units.Point;
import org.hoardlab.units.Rate;
import org.hoardlab.workload.mobility.Area;
import org.hoardlab.workload.mobility.Disc;
import org.hoardlab.workload.mobility.Leg;
import org.hoardlab.workload.mobility.Stay;

/** A device's two links, as they follow from where it is. */
final class Network {
  final Uplink wlan;
  final Uplink cellular;

  private final Ports ports;
  private final DevicePlan plan;
  private final Radio radio;
  private final Consumer<Optional<String>> stationChanged;
  private Leg leg;
  private InRange cells = InRange.getDefaultInstance();
  private String station = "";
  private boolean cellularOn = true;
  private Timer signalLoss = Timer.NONE;
  private Timer coverageChange = Timer.NONE;

  Network(Ports ports, DevicePlan plan, Radio radio, Consumer<Optional<String>> stationChanged) {
    this.ports = ports;
    this.plan = plan;
    this.radio = radio;
    this.stationChanged = stationChanged;
    leg = Leg.standing(plan.movement().start(), 0);
    Links links = plan.scenario().links();
    PowerModel power = plan.scenario().energy().model();
    Rate cellularUp = plan.group().cellular().orElse(links.wlan()).up();
    wlan =
        new Uplink(ports, Transfer.Radio.WLAN, links.wlan().up(), power.wlan(), links.keepAlive());
    cellular =
        new Uplink(ports, Transfer.Radio.CELLULAR, cellularUp, power.cellular(), links.keepAlive());
  }

  Point positionAt(long time) {
    return leg.positionAt(time);
  }

  void walk(Leg next) {
    leg = next;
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
    checkCoverage();
  }

  void tellDirectory() {
    ports
        .backhaul()
        .send(Agent.DIRECTORY, Signal.newBuilder().setHeading(Messages.toMessage(leg)).build());
  }

  void inRange(InRange news) {
    cells = news;
    chooseStation();
  }

  void switchCellular(boolean on) {
    cellularOn = on;
    checkCoverage();
  }

  /** Ends and records whatever is under way. */
  void shutDown() {
    wlan.cancelAll();
    cellular.cancelAll();
  }

  /**
   * Keeps the station while it is in range, and otherwise takes the nearest. The signal fades by
   * the device's own reckoning, as it would with the directory down.
   */
  private void chooseStation() {
    long time = Math.max(Math.max(ports.clock().now(), cells.getTime()), leg.depart());
    String chosen = "";
    long until = Long.MAX_VALUE;
    for (InRange.Cell cell : cells.getCellsList()) {
      for (Stay stay : new Disc(new Point(cell.getX(), cell.getY()), cell.getRange()).stays(leg)) {
        if (stay.covers(time) && (chosen.isEmpty() || cell.getStation().equals(station))) {
          chosen = cell.getStation();
          until = stay.leave();
        }
      }
    }
    signalLoss.cancel();
    signalLoss =
        until == Long.MAX_VALUE ? Timer.NONE : ports.clock().at(until, this::chooseStation);
    if (!chosen.equals(station)) {
      handOver(chosen);
    }
  }

  private void handOver(String next) {
    if (!station.isEmpty()) {
      wlan.detach();
      stationChanged.accept(Optional.empty());
    }
    station = next;
    if (!next.isEmpty()) {
      wlan.attach(next, () -> radio.wlan(next));
      stationChanged.accept(Optional.of(next));
    }
  }

  private void checkCoverage() {
    if (plan.group().cellular().isEmpty()) {
      return;
    }
    long time = Math.max(ports.clock().now(), leg.depart());
    boolean covered = cellularOn;
    long change = Long.MAX_VALUE;
    for (Area zone : plan.scenario().deadZones()) {
      for (Stay stay : zone.stays(leg)) {
        covered &= !stay.covers(time);
        if (stay.leave() > time) {
          change = Math.min(change, stay.covers(time) ? stay.leave() : stay.enter());
        }
      }
    }
    coverageChange.cancel();
    coverageChange =
        change == Long.MAX_VALUE ? Timer.NONE : ports.clock().at(change, this::checkCoverage);
    if (covered && !cellular.isUp()) {
      radio.cellularCoverage(true);
      cellular.attach("", radio::cellular);
    } else if (!covered && cellular.isUp()) {
      cellular.detach();
      radio.cellularCoverage(false);
    }
  }
}
