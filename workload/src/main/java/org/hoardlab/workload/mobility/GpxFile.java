package org.hoardlab.workload.mobility;

import java.io.StringReader;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.input.TextFile;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;

/**
 * The tracks of a GPX file. Segments and tracks that follow one another in time are one walk, with
 * the gaps bridged in a straight line; a track that goes back in time is another person's.
 */
final class GpxFile {
  private static final Bytes MAX_TEXT = Bytes.mega(32);
  private static final int MAX_DEPTH = 50;
  private static final Duration LONGEST = Duration.ofDays(3650);
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ISO_DATE_TIME.withZone(ZoneOffset.UTC);

  // The WGS 84 ellipsoid.
  private static final double RADIUS = 6_378_137;
  private static final double SQUARED_ECCENTRICITY = 0.00669437999014;

  private record Fix(
      double latitude, double longitude, Instant time, boolean beginsTrack, int line) {}

  private GpxFile() {}

  static List<Track> read(Path file) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Newer JDKs count each &amp; against these limits. Without a DTD no entity can grow.
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    String text = TextFile.read(file, MAX_TEXT);
    String markup = text.stripLeading();
    long skipped =
        text.chars().limit(text.length() - markup.length()).filter(c -> c == '\n').count();
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(markup));
      try {
        return tracks(file, fixes(xml, (int) skipped));
      } catch (IllegalArgumentException e) {
        throw new BadInputException(
            file, skipped + xml.getLocation().getLineNumber(), String.valueOf(e.getMessage()));
      }
    } catch (XMLStreamException e) {
      long line = e.getLocation() == null ? 0 : skipped + e.getLocation().getLineNumber();
      throw new BadInputException(
          file,
          line,
          "is not well-formed XML: "
              + String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""));
    }
  }

  private static List<Fix> fixes(XMLStreamReader xml, int skippedLines) throws XMLStreamException {
    List<Fix> fixes = new ArrayList<>();
    Deque<String> open = new ArrayDeque<>();
    boolean beginsTrack = true;
    double latitude = 0;
    double longitude = 0;
    boolean timed = false;
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.DTD) {
        throw new IllegalArgumentException(
            "a DOCTYPE is not read, as it could load other files; remove it");
      }
      if (event == XMLStreamConstants.END_ELEMENT && open.pop().equals("trkpt") && !timed) {
        throw new IllegalArgumentException("a track point has no time");
      }
      if (event != XMLStreamConstants.START_ELEMENT) {
        continue;
      }
      String name = xml.getLocalName();
      if (name.equals("time") && "trkpt".equals(open.peek())) {
        fixes.add(
            new Fix(
                latitude,
                longitude,
                time(xml.getElementText()),
                beginsTrack,
                skippedLines + xml.getLocation().getLineNumber()));
        beginsTrack = false;
        timed = true;
        continue;
      }
      open.push(name);
      if (open.size() > MAX_DEPTH) {
        throw new IllegalArgumentException(
            "elements are nested deeper than the limit of " + MAX_DEPTH);
      }
      beginsTrack |= name.equals("trk");
      if (name.equals("trkpt")) {
        latitude = degrees(xml, "lat", 90);
        longitude = degrees(xml, "lon", 180);
        timed = false;
      }
    }
    return fixes;
  }

  private static List<Track> tracks(Path file, List<Fix> fixes) {
    List<Track> tracks = new ArrayList<>();
    int from = 0;
    for (int to = 1; to <= fixes.size(); to++) {
      if (to == fixes.size()
          || (fixes.get(to).beginsTrack()
              && fixes.get(to).time().isBefore(fixes.get(to - 1).time()))) {
        tracks.add(track(file, fixes.subList(from, to), fixes.get(0)));
        from = to;
      }
    }
    return tracks;
  }

  /** Of fixes with the same time, which a receiver's rounding gives, the first counts. */
  private static Track track(Path file, List<Fix> fixes, Fix origin) {
    Fix first = fixes.get(0);
    long times = fixes.stream().map(fix -> fix.time().getEpochSecond()).distinct().count();
    if (fixes.size() > 1 && (times == 1 || times * 50 < fixes.size())) {
      throw new BadInputException(
          file,
          first.line(),
          "the times are impossible: %s points within %s s, from %s"
              .formatted(fixes.size(), times, first.time()));
    }
    Track track = new Track(project(first, origin), 0);
    for (Fix fix : fixes) {
      Duration elapsed = Duration.between(first.time(), fix.time());
      if (elapsed.abs().compareTo(LONGEST) > 0) {
        throw new BadInputException(
            file,
            fix.line(),
            "the times are impossible: this one is over ten years from the first");
      }
      try {
        if (elapsed.toNanos() != track.time()) {
          track.reach(project(fix, origin), elapsed.toNanos());
        }
      } catch (IllegalArgumentException e) {
        throw new BadInputException(file, fix.line(), String.valueOf(e.getMessage()));
      }
    }
    return track;
  }

  /** Onto the plane that touches the ellipsoid at the origin, which is close enough for a town. */
  private static Point project(Fix fix, Fix origin) {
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

  private static double degrees(XMLStreamReader xml, String attribute, int limit) {
    String text = xml.getAttributeValue(null, attribute);
    if (text == null) {
      throw new IllegalArgumentException("a track point has no " + attribute);
    }
    double degrees = Track.number(text.strip());
    if (Math.abs(degrees) > limit) {
      throw new IllegalArgumentException(
          "%s must be from -%s to %s".formatted(attribute, limit, limit));
    }
    return degrees;
  }

  private static Instant time(String text) {
    try {
      return TIME.parse(text.strip().replace(' ', 'T'), Instant::from);
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(Problem.quote(text) + " is not an ISO 8601 time", e);
    }
  }
}
