package org.hoardlab.device;

import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.geometry.Area;
import org.hoardlab.geometry.Disc;
import org.hoardlab.geometry.Leg;
import org.hoardlab.geometry.Stay;
import org.hoardlab.protocol.Agent;
import org.hoardlab.protocol.Messages;
import org.hoardlab.protocol.Ports;
import org.hoardlab.protocol.Radio;
import org.hoardlab.protocol.backhaul.InRange;
import org.hoardlab.protocol.backhaul.Signal;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.Movement;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.time.Timer;
import org.hoardlab.units.Point;
import org.hoardlab.units.Rate;

/** A device's two links, as they follow from where it is. */
final class Connectivity {
  final RadioInterface wlan;
  final RadioInterface cellular;

  private final Ports ports;
  private final DevicePlan plan;
  private final Radio radio;
  private final Consumer<Optional<WlanAttachment>> stationChanged;
  private final UniformRandomProvider broadcastLosses;
  private Leg leg;
  private InRange cells = InRange.getDefaultInstance();
  private String station = "";
  private boolean cellularOn = true;
  private Timer signalLoss = Timer.NONE;
  private Timer coverageChange = Timer.NONE;

  Connectivity(
      Ports ports,
      DevicePlan plan,
      Radio radio,
      Consumer<Optional<WlanAttachment>> stationChanged) {
    this.ports = ports;
    this.plan = plan;
    this.radio = radio;
    this.stationChanged = stationChanged;
    leg = Leg.standing(plan.user().movement().start(), 0);
    broadcastLosses = plan.seed().derive("broadcast loss").stream();
    DevicePlan.Hardware hardware = plan.hardware();
    Rate cellularUp = hardware.cellular().orElse(hardware.wlan()).up();
    wlan =
        new RadioInterface(
            ports,
            Transfer.Radio.WLAN,
            hardware.wlan().up(),
            hardware.power().wlan(),
            hardware.keepAlive());
    cellular =
        new RadioInterface(
            ports,
            Transfer.Radio.CELLULAR,
            cellularUp,
            hardware.power().cellular(),
            hardware.keepAlive());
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
   * Keeps the station while it is in range, and otherwise takes the nearest. The device works out
   * for itself when it leaves the range, so that this happens with the directory down too.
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
      stationChanged.accept(
          Optional.of(
              new WlanAttachment(
                  ports.name(),
                  next,
                  radio.attach(next),
                  plan.hardware().wlan(),
                  wlan,
                  broadcastLosses)));
    }
  }

  private void checkCoverage() {
    if (plan.hardware().cellular().isEmpty()) {
      return;
    }
    long time = Math.max(ports.clock().now(), leg.depart());
    boolean covered = cellularOn;
    long change = Long.MAX_VALUE;
    for (Area zone : plan.surroundings().deadZones()) {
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
