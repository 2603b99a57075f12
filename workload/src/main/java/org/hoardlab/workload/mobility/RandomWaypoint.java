package org.hoardlab.workload.mobility;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.geometry.Area;
import org.hoardlab.plugin.Setting;
import org.hoardlab.plugin.SettingType;
import org.hoardlab.plugin.Settings;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Point;
import org.jspecify.annotations.Nullable;

/** Walks straight to a random point of an area, pauses, and does so again. */
public record RandomWaypoint(Area within, Pace pace) implements MovementModel {
  /** The key {@code random-waypoint}. */
  public static final class Provider implements Mobility {
    private static final Setting<Area> WITHIN =
        Setting.of(
            "within",
            SettingType.AREA,
            "areas",
            "Where the points lie; `areas` is the box around the hoarding areas.");

    @Override
    public String name() {
      return "random-waypoint";
    }

    @Override
    public String description() {
      return "Walks to one random point after another.";
    }

    @Override
    public List<Setting<?>> settings() {
      return List.of(Pace.SPEED, Pace.PAUSE, WITHIN);
    }

    @Override
    public void check(Settings settings) {
      Pace.of(settings);
    }

    @Override
    public MovementModel open(Settings settings) {
      return new RandomWaypoint(settings.get(WITHIN), Pace.of(settings));
    }
  }

  @Override
  public Movement movement(String device, int index, Seed seed, @Nullable Point start) {
    Seed own = seed.derive("movement").derive(device);
    Point first = start != null ? start : within.randomPoint(own.derive("start").stream());
    return new Movement(first, () -> trips(first, own.stream()), false);
  }

  private Trips trips(Point start, UniformRandomProvider random) {
    return new Trips(start, pace, random, from -> List.of(within.randomPoint(random)));
  }
}
