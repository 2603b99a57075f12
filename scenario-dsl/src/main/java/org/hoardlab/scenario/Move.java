package org.hoardlab.scenario;

import java.nio.file.Path;
import java.util.List;
import org.hoardlab.units.Point;
import org.hoardlab.workload.mobility.MovementModel;
import org.hoardlab.workload.mobility.Pace;
import org.hoardlab.workload.mobility.RandomWaypoint;
import org.hoardlab.workload.mobility.StreetMap;
import org.hoardlab.workload.mobility.StreetTour;
import org.hoardlab.workload.mobility.Traces;

/** How devices without a script move. */
public sealed interface Move {
  /** Reads the map or trace, if there is one. Call it once for a group and keep the model. */
  MovementModel open();

  record Wander(RandomWaypoint model) implements Move {
    @Override
    public MovementModel open() {
      return model;
    }
  }

  /**
   * Shortest ways over a street map.
   *
   * @param sights empty for every junction
   */
  record Tour(Path map, List<Point> sights, Pace pace) implements Move {
    @Override
    public MovementModel open() {
      return new StreetTour(StreetMap.read(map), sights, pace);
    }
  }

  /**
   * Tracks from a file, one for each device of the group.
   *
   * @param planned whether the devices know their routes
   */
  record Recorded(Format format, Path file, boolean planned) implements Move {
    public enum Format {
      NS2,
      BONNMOTION,
      GPX
    }

    @Override
    public MovementModel open() {
      Traces traces =
          switch (format) {
            case NS2 -> Traces.ns2(file);
            case BONNMOTION -> Traces.bonnMotion(file);
            case GPX -> Traces.gpx(file);
          };
      return planned ? traces.planned() : traces;
    }
  }
}
