package org.hoardlab.workload.mobility;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hoardlab.geometry.LatLon;
import org.hoardlab.input.Omissions;
import org.hoardlab.input.XmlFile;
import org.hoardlab.units.Point;
import org.jspecify.annotations.Nullable;

/**
 * The tracks of a GPX file. Segments and tracks that follow one another in time are one walk, with
 * the gaps bridged in a straight line; a track that goes back in time is another person's.
 */
final class GpxFile implements XmlFile.Listener {
  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
          .appendPattern("[XXX][XX][X]['['VV']']")
          .toFormatter(Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  /**
   * If no more points than this, at either end of a track, are separated from the rest by such a
   * gap in time, their date is wrong.
   */
  private static final int STRAYS = 2;

  private static final Duration STRAY_GAP = Duration.ofDays(1);

  // The WGS 84 ellipsoid.
  private static final double RADIUS = 6_378_137;
  private static final double SQUARED_ECCENTRICITY = 0.00669437999014;

  private final Path file;
  private final Omissions omissions;
  private final List<List<Fix>> walks = new ArrayList<>();
  private final List<Fix> track = new ArrayList<>();

  /**
   * The coordinates of each fix. Until the file's first valid point is known, fixes are projected
   * around the first candidate.
   */
  private final IdentityHashMap<Fix, LatLon> places = new IdentityHashMap<>();

  private @Nullable LatLon around;

  private String latitude = "";
  private String longitude = "";
  private String time = "";

  private GpxFile(Path file, Omissions omissions) {
    this.file = file;
    this.omissions = omissions;
  }

  static List<Track> read(Path file, Optional<LatLon> origin, Omissions omissions) {
    GpxFile read = new GpxFile(file, omissions);
    XmlFile.read(file, Track.MAX_TEXT, read);
    read.endTrack();
    return read.walks.stream().map(walk -> read.placed(walk, origin)).toList();
  }

  @Override
  public void start(String name, XmlFile element) {
    if (name.equals("trkpt")) {
      latitude = element.attribute("lat");
      longitude = element.attribute("lon");
      time = "";
    }
  }

  @Override
  public void end(String name, XmlFile element) {
    if (name.equals("time") && element.parent().equals("trkpt")) {
      time = element.text();
    } else if (name.equals("trkpt")) {
      addPoint(element.line());
    } else if (name.equals("trk")) {
      endTrack();
    } else if (name.equals("rte")) {
      omissions.add(element.line(), "routes, which are only planned");
    }
  }

  private void addPoint(long line) {
    Track.checkWaypoints(file, line, places.size());
    if (time.isEmpty()) {
      omissions.add(line, "points without a time");
      return;
    }
    try {
      LatLon place = new LatLon(Track.number(latitude), Track.number(longitude));
      Instant when =
          time.contains(":")
              ? TIME.parse(time.replaceFirst(" ", "T").replace(" ", ""), Instant::from)
              : Track.instant(time);
      around = around == null && !isZero(place) ? place : around;
      Fix fix = new Fix(Objects.requireNonNullElse(around, place).project(place), when, line);
      places.put(fix, place);
      track.add(fix);
    } catch (IllegalArgumentException | DateTimeException e) {
      omissions.add(line, "points with a bad lat, lon or time");
    }
  }

  private static boolean isZero(LatLon place) {
    return place.latitude() == 0 && place.longitude() == 0;
  }

  private void endTrack() {
    if (around != null && Math.abs(around.latitude()) + Math.abs(around.longitude()) > 1) {
      Predicate<Fix> noFix = fix -> isZero(requireNonNull(places.get(fix)));
      track.stream()
          .filter(noFix)
          .forEach(fix -> omissions.add(fix.line(), "points at 0, 0, where a receiver had no fix"));
      track.removeIf(noFix);
    }
    List<Fix> kept = withoutStrayEnds(Fix.plausible(track, omissions));
    long times = kept.stream().map(Fix::time).distinct().count();
    if (track.size() > 1
        && (times == 1 || times * 50 < track.size() || kept.size() * 2 < track.size())) {
      omissions.add(track.get(0).line(), "tracks in which the times are impossible");
    } else if (!kept.isEmpty()) {
      List<Fix> last = walks.isEmpty() ? List.of() : walks.get(walks.size() - 1);
      if (last.isEmpty() || !last.get(last.size() - 1).leadsTo(kept.get(0))) {
        walks.add(new ArrayList<>());
      }
      walks.get(walks.size() - 1).addAll(kept);
    }
    track.clear();
  }

  private List<Fix> withoutStrayEnds(List<Fix> fixes) {
    int from = 0;
    int to = fixes.size();
    for (int count = 1; count <= STRAYS && 2 * count < fixes.size(); count++) {
      from = isStrayGap(fixes, count) ? count : from;
      to = isStrayGap(fixes, fixes.size() - count) ? fixes.size() - count : to;
    }
    if (to - from < 2) {
      return fixes;
    }
    Stream.concat(fixes.subList(0, from).stream(), fixes.subList(to, fixes.size()).stream())
        .forEach(
            fix ->
                omissions.add(
                    fix.line(), "points that are over a day from the rest of their track"));
    return fixes.subList(from, to);
  }

  private static boolean isStrayGap(List<Fix> fixes, int before) {
    return Duration.between(fixes.get(before - 1).time(), fixes.get(before).time())
            .compareTo(STRAY_GAP)
        > 0;
  }

  private Track placed(List<Fix> walk, Optional<LatLon> origin) {
    LatLon first = requireNonNull(places.get(walks.get(0).get(0)));
    Function<LatLon, Point> projection =
        place -> origin.map(it -> it.project(place)).orElseGet(() -> project(place, first));
    return Track.through(
        walk.stream()
            .map(
                fix ->
                    new Fix(
                        projection.apply(requireNonNull(places.get(fix))), fix.time(), fix.line()))
            .toList(),
        walk.get(0).time());
  }

  /**
   * Projects onto the plane tangent to the ellipsoid at the origin, which is accurate enough for a
   * town.
   */
  private static Point project(LatLon fix, LatLon origin) {
    double latitude = Math.toRadians(origin.latitude());
    double flattening = 1 - SQUARED_ECCENTRICITY * StrictMath.pow(StrictMath.sin(latitude), 2);
    double eastRadius = RADIUS / Math.sqrt(flattening);
    double northRadius = eastRadius * (1 - SQUARED_ECCENTRICITY) / flattening;
    return new Point(
        Math.toRadians(Math.IEEEremainder(fix.longitude() - origin.longitude(), 360))
            * eastRadius
            * StrictMath.cos(latitude),
        Math.toRadians(fix.latitude() - origin.latitude()) * northRadius);
  }
}
