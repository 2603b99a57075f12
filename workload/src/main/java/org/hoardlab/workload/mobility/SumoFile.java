package org.hoardlab.workload.mobility;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoardlab.geometry.Degrees;
import org.hoardlab.geometry.LatLon;
import org.hoardlab.input.Omissions;
import org.hoardlab.input.XmlFile;
import org.hoardlab.units.Point;
import org.jspecify.annotations.Nullable;

/** SUMO's floating car data: for each time step, where each vehicle and person is. */
final class SumoFile implements XmlFile.Listener {
  private static final Pattern CLOCK =
      Pattern.compile("(?:(\\d{1,4}):)?(\\d\\d):(\\d\\d):(\\d\\d(?:\\.\\d{1,9})?)");

  private final Path file;
  private final Omissions omissions;
  private final Map<String, List<Fix>> walkers = new LinkedHashMap<>();
  private @Nullable Instant zero;
  private Instant lastStep = Instant.EPOCH;
  private String step = "";
  private long waypoints;

  private SumoFile(Path file, Omissions omissions) {
    this.file = file;
    this.omissions = omissions;
  }

  static List<Track> read(Path file, Optional<LatLon> origin, Omissions omissions) {
    SumoFile read = new SumoFile(file, omissions);
    XmlFile.read(file, Track.MAX_TEXT, read);
    List<Point> all = read.walkers.values().stream().flatMap(List::stream).map(Fix::at).toList();
    // SUMO writes metres with two decimals, and degrees with six.
    boolean degrees =
        Degrees.areLikely(all)
            && all.stream().anyMatch(at -> Math.abs(Math.IEEEremainder(at.x(), 0.01)) > 1e-9);
    UnaryOperator<Point> place =
        degrees
            ? Degrees.projection(origin.orElseGet(() -> Degrees.of(all.get(0))))
            : UnaryOperator.identity();
    return read.walkers.values().stream()
        .map(
            fixes ->
                fixes.stream()
                    .map(fix -> new Fix(place.apply(fix.at()), fix.time(), fix.line()))
                    .toList())
        .map(read::track)
        .toList();
  }

  private Track track(List<Fix> fixes) {
    Track track = Track.appearing(Fix.plausible(fixes, omissions), requireNonNull(zero));
    track.leavesEarly = fixes.get(fixes.size() - 1).time().isBefore(lastStep);
    return track;
  }

  @Override
  public void start(String name, XmlFile element) {
    try {
      if (name.equals("timestep")) {
        step = element.attribute("time");
        lastStep = time(step);
        zero = zero == null ? lastStep : zero;
      } else if (name.equals("vehicle") || name.equals("person")) {
        Track.checkWaypoints(file, element.line(), ++waypoints);
        Fix fix =
            new Fix(
                new Point(
                    Track.number(element.attribute("x")), Track.number(element.attribute("y"))),
                time(step),
                element.line());
        walkers
            .computeIfAbsent(name + " " + element.attribute("id"), id -> new ArrayList<>())
            .add(fix);
      }
    } catch (IllegalArgumentException e) {
      omissions.add(element.line(), "elements with a bad time, x or y");
    }
  }

  /** Seconds, or the time of day of {@code --human-readable-time}. */
  private static Instant time(String text) {
    Matcher clock = CLOCK.matcher(text);
    if (!clock.matches()) {
      return Track.instant(text);
    }
    return Track.instant(clock.group(4))
        .plus(
            Duration.ofDays(Long.parseLong(Objects.requireNonNullElse(clock.group(1), "0")))
                .plusHours(Long.parseLong(clock.group(2)))
                .plusMinutes(Long.parseLong(clock.group(3))));
  }
}
