package org.hoardlab.workload.mobility;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.input.Problem;
import org.hoardlab.plugin.Setting;
import org.hoardlab.plugin.SettingType;
import org.hoardlab.plugin.Settings;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Point;
import org.hoardlab.workload.streets.MapFile;
import org.hoardlab.workload.streets.StreetMap;
import org.jspecify.annotations.Nullable;

/**
 * Walks the shortest way along the streets to a random sight, pauses there, and goes on to another.
 * A device on a tour knows its route.
 */
public final class StreetTour implements MovementModel {
  /** The key {@code tour}. */
  public static final class Provider implements Mobility {
    private static final Setting<Path> MAP =
        Setting.required(
            "map", SettingType.FILE, "The streets: OpenStreetMap's XML or PBF, GeoJSON, or WKT.");
    private static final Setting<List<Point>> SIGHTS =
        Setting.optional(
            "sights",
            SettingType.PLACES,
            "OpenStreetMap's, or else every junction",
            "The points of interest.");

    @Override
    public String name() {
      return "tour";
    }

    @Override
    public String description() {
      return "Walks the streets from sight to sight, and knows its route.";
    }

    @Override
    public List<Setting<?>> settings() {
      return List.of(MAP, SIGHTS, Pace.SPEED, Pace.PAUSE);
    }

    @Override
    public void check(Settings settings) {
      Pace.of(settings);
      if (settings.find(SIGHTS).filter(sights -> Set.copyOf(sights).size() < 2).isPresent()) {
        throw new IllegalArgumentException("needs two or more different sights");
      }
    }

    @Override
    public MovementModel open(Settings settings) {
      return new StreetTour(
          MapFile.read(settings.get(MAP), settings.find(ORIGIN)),
          settings.find(SIGHTS).orElse(List.of()),
          Pace.of(settings));
    }
  }

  private final MapFile file;
  private final StreetMap map;
  private final List<Point> sights;
  private final Pace pace;

  /**
   * A tour of these sights, or else of those of the map, or else of every junction.
   *
   * @throws IllegalArgumentException with a message for the user, if there is only one sight
   * @throws BadInputException if a sight is nowhere near the streets
   */
  public StreetTour(MapFile file, List<Point> sights, Pace pace) {
    this.file = file;
    map = file.map();
    sights.forEach(map::requireNear);
    this.sights =
        !sights.isEmpty()
            ? sights.stream().distinct().toList()
            : file.sights().size() > 1 ? file.sights() : map.junctions();
    this.pace = pace;
    if (this.sights.size() < 2) {
      throw new IllegalArgumentException("a tour needs at least two different sights");
    }
  }

  /** Without a start, a device begins at a random junction. */
  @Override
  public Movement movement(String device, int index, Seed seed, @Nullable Point start) {
    Seed own = seed.derive("movement").derive(device);
    Point first =
        start != null
            ? start
            : map.junctions().get(own.derive("start").stream().nextInt(map.junctions().size()));
    map.requireNear(first);
    return new Movement(first, () -> trips(first, own.stream()), true);
  }

  @Override
  public List<List<Point>> streets() {
    return map.lines();
  }

  @Override
  public String credit() {
    return file.credit();
  }

  @Override
  public List<Problem> warnings() {
    return file.warnings();
  }

  @Override
  public Optional<String> summary() {
    return Optional.of(file.summary());
  }

  private Trips trips(Point start, UniformRandomProvider random) {
    return new Trips(start, pace, random, from -> map.way(from, otherSight(from, random)));
  }

  private Point otherSight(Point here, UniformRandomProvider random) {
    while (true) {
      Point sight = sights.get(random.nextInt(sights.size()));
      if (!sight.equals(here)) {
        return sight;
      }
    }
  }
}
