package org.hoardlab.directory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
import org.hoardlab.time.EventQueue;
import org.hoardlab.units.Point;
import org.junit.jupiter.api.Test;

class DirectoryTest {
  private static final long SECOND = 1_000_000_000;

  private final EventQueue clock = new EventQueue();
  private final List<String> told = new ArrayList<>();
  private final Directory directory =
      new Directory(
          new Ports(Agent.DIRECTORY, clock, this::note, measurement -> {}),
          new Coverage(
              Map.of(
                  "west", new Disc(new Point(0, 0), 60), "east", new Disc(new Point(80, 0), 60))),
          List.of("walker"),
          agent ->
              agent.equals("east")
                  ? new Outages(List.of(new Stay(1_000 * SECOND, 2_000 * SECOND)))
                  : Outages.NONE);

  private void note(String to, Signal signal) {
    told.add(
        clock.now() / SECOND
            + " "
            + signal.getInRange().getCellsList().stream().map(InRange.Cell::getStation).toList());
  }

  private void head(Leg leg) {
    directory.receive("walker", Signal.newBuilder().setHeading(Messages.toMessage(leg)).build());
  }

  @Test
  void deviceIsToldAtEachBorderWithTheNearestStationFirst() {
    head(Leg.walking(new Point(-100, 0), new Point(200, 0), 0, 1));
    clock.run();

    assertThat(told)
        .containsExactly("0 []", "40 [west]", "120 [west, east]", "160 [east]", "240 []");
  }

  @Test
  void stationIsNotOfferedFromTheMomentOfItsPlannedStopThoughItHasNotSaidSo() {
    clock.runUntil(1_000 * SECOND);
    head(Leg.standing(new Point(40, 0), 1_000 * SECOND));

    assertThat(told).containsExactly("1000 [west]");
  }

  @Test
  void newHeadingReplacesTheOld() {
    head(Leg.walking(new Point(-100, 0), new Point(200, 0), 0, 1));
    clock.runUntil(10 * SECOND);
    head(Leg.standing(new Point(-90, 0), 10 * SECOND));
    clock.run();

    assertThat(told).containsExactly("0 []", "10 []");
  }

  @Test
  void stationThatStartsAgainUnannouncedIsFirstReportedGone() {
    head(Leg.standing(new Point(-10, 0), 0));
    directory.receive(
        "west", Signal.newBuilder().setService(Service.newBuilder().setRunning(true)).build());

    assertThat(told).containsExactly("0 [west]", "0 []", "0 [west]");
  }
}
