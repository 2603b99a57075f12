package org.hoardlab.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hoardlab.protocol.measure.Movement;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.report.model.MapReplay;
import org.hoardlab.report.model.SiteMap;
import org.hoardlab.units.Point;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the paths and page views of as many devices as the map can hold. Devices are ranked by a
 * hash of their names and dropped from the end, so that every group is represented and all variants
 * show the same ones.
 */
final class TrackSampler {
  static final int MAX_DEVICES = 250;
  private static final int MAX_NUMBERS = 80_000;
  private static final int MAX_STREET_POINTS = 16_000;

  private final NavigableMap<Long, MapReplay.Track> tracks = new TreeMap<>();
  private final SiteMap map;
  private long droppedFrom = Long.MAX_VALUE;
  private int numbers;
  private @Nullable List<List<Point>> streets;

  TrackSampler(SiteMap map) {
    this.map = map;
  }

  void add(Movement walk) {
    MapReplay.Track track = trackOf(walk.getDevice());
    if (track != null) {
      addCorner(track.way(), walk.getDepart(), walk.getFromX(), walk.getFromY());
      addCorner(track.way(), walk.getArrive(), walk.getToX(), walk.getToY());
      shrink();
    }
  }

  void add(PageLoad load) {
    MapReplay.Track track = trackOf(load.getDevice());
    if (track != null) {
      track.views().add(Math.floor(load.getTime() / 1e8) / 10);
      track.views().add((double) load.getSourceValue());
      numbers += 2;
      shrink();
    }
  }

  MapReplay replay() {
    return last(MAX_NUMBERS);
  }

  /** The map without any device. */
  MapReplay background() {
    return new MapReplay(shownMap(), List.of());
  }

  static long rank(String device) {
    return device.hashCode() * 0x9e3779b97f4a7c15L;
  }

  /** Only the end of each track. */
  MapReplay present() {
    return last(3);
  }

  private MapReplay last(int entries) {
    return new MapReplay(
        shownMap(),
        tracks.values().stream()
            .map(
                track ->
                    new MapReplay.Track(
                        track.device(),
                        tail(track.way(), 3 * entries),
                        tail(track.views(), 2 * entries)))
            .toList());
  }

  private static List<Double> tail(List<Double> numbers, int count) {
    return List.copyOf(numbers.subList(Math.max(0, numbers.size() - count), numbers.size()));
  }

  private SiteMap shownMap() {
    if (streets == null) {
      streets = longest(map.streets());
    }
    return new SiteMap(
        map.stations(), map.zones(), map.deadZones(), streets, map.credit(), map.cells());
  }

  private MapReplay.@Nullable Track trackOf(String device) {
    long rank = rank(device);
    if (rank >= droppedFrom) {
      return null;
    }
    MapReplay.Track track =
        tracks.computeIfAbsent(
            rank, unused -> new MapReplay.Track(device, new ArrayList<>(), new ArrayList<>()));
    return track.device().equals(device) ? track : null;
  }

  private void addCorner(List<Double> way, long nanos, double x, double y) {
    List<Double> corner = List.of(tenths(nanos / 1e9), tenths(x), tenths(y));
    if (way.isEmpty() || !way.subList(way.size() - 3, way.size()).equals(corner)) {
      way.addAll(corner);
      numbers += 3;
    }
  }

  private void shrink() {
    while (tracks.size() > MAX_DEVICES || numbers > MAX_NUMBERS) {
      MapReplay.Track last = tracks.lastEntry().getValue();
      numbers -= last.way().size() + last.views().size();
      if (tracks.size() > 1) {
        droppedFrom = tracks.pollLastEntry().getKey();
      } else {
        numbers += thin(last.way(), 3) + thin(last.views(), 2);
      }
    }
  }

  /**
   * Drops every other entry, each of {@code width} numbers, and returns how many numbers are left.
   */
  private static int thin(List<Double> entries, int width) {
    List<Double> kept =
        IntStream.range(0, entries.size())
            .filter(i -> i / width % 2 == 0)
            .mapToObj(entries::get)
            .toList();
    entries.clear();
    entries.addAll(kept);
    return kept.size();
  }

  private static List<List<Point>> longest(List<List<Point>> streets) {
    List<List<Point>> sorted = new ArrayList<>(streets);
    sorted.removeIf(List::isEmpty);
    sorted.sort(
        Comparator.comparingDouble(
            street -> -street.get(0).distanceTo(street.get(street.size() - 1))));
    List<List<Point>> kept = new ArrayList<>();
    int points = 0;
    for (List<Point> street : sorted) {
      if (points + street.size() <= MAX_STREET_POINTS) {
        points += street.size();
        kept.add(street.stream().map(p -> new Point(tenths(p.x()), tenths(p.y()))).toList());
      }
    }
    return kept;
  }

  static double tenths(double value) {
    return Math.rint(value * 10) / 10;
  }
}
