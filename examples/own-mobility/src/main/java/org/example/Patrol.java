package org.example;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.hoardlab.plugin.Setting;
import org.hoardlab.plugin.SettingType;
import org.hoardlab.plugin.Settings;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Point;
import org.hoardlab.workload.mobility.Mobility;
import org.hoardlab.workload.mobility.Movement;
import org.hoardlab.workload.mobility.MovementModel;
import org.hoardlab.workload.mobility.Pace;
import org.hoardlab.workload.mobility.Trips;

/** Walks from stop to stop, round and round, and knows its route. */
public final class Patrol implements Mobility {
  private static final Setting<List<Point>> STOPS =
      Setting.required("stops", SettingType.PLACES, "The places, in order.");

  @Override
  public List<Setting<?>> settings() {
    return List.of(STOPS, Pace.SPEED, Pace.PAUSE);
  }

  @Override
  public void check(Settings settings) {
    Pace.of(settings);
    List<Point> stops = settings.get(STOPS);
    if (stops.size() < 2 || Set.copyOf(stops).size() < stops.size()) {
      throw new IllegalArgumentException("needs two or more stops, all different");
    }
  }

  @Override
  public MovementModel open(Settings settings) {
    List<Point> stops = settings.get(STOPS);
    Pace pace = Pace.of(settings);
    Function<Point, List<Point>> nextStop =
        here -> List.of(stops.get((stops.indexOf(here) + 1) % stops.size()));
    return (device, index, seed, start) -> {
      Point first = start != null ? start : stops.get(index % stops.size());
      // A stream of the device's own, so that no other device changes its walk.
      Seed own = seed.derive("movement").derive(device);
      return new Movement(first, () -> new Trips(first, pace, own.stream(), nextStop), true);
    };
  }
}
