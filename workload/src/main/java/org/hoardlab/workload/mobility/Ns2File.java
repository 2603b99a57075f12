package org.hoardlab.workload.mobility;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoardlab.geometry.Leg;
import org.hoardlab.input.Omissions;
import org.hoardlab.input.TextFile;
import org.hoardlab.units.Point;

/**
 * The ns-2 movement format, as ns-3 plays it. Its lines may come in any order. It is matched, never
 * run as Tcl.
 */
final class Ns2File {
  private static final int MAX_NODES = 200_000;
  private static final Pattern LINE =
      Pattern.compile(
          "(?:\\$ns_?\\s++at\\s++(?<time>\\S++)\\s++[\"{]\\s*+)?\\\\?\\$node_\\((?<node>\\d{1,9})\\)\\s++"
              + "(?:set\\s++(?<axis>[XYZ])_\\s++(?<value>[^\\s;\"}]++)"
              + "|setdest(?:3d)?\\s++(?<x>\\S++)\\s++(?<y>\\S++)\\s++(?:[^\\s\"}]++\\s++(?=[-+\\d.]))?(?<speed>[^\\s;\"}]++))"
              + "\\s*+[\"}]?\\s*+;?\\s*+(?:#.*)?",
          Pattern.CASE_INSENSITIVE);

  /**
   * Moves a node to a destination, which may depend on the node's position. An infinite speed means
   * a jump.
   */
  private record Command(long time, UnaryOperator<Point> to, double speed) {}

  private static final class Node {
    private final List<Command> commands = new ArrayList<>();
    private Point start = new Point(0, 0);
  }

  private final Map<Integer, Node> nodes = new TreeMap<>();

  private Ns2File() {}

  static List<Track> read(Path file, Omissions omissions) {
    Ns2File parsed = new Ns2File();
    long commands = 0;
    try (TextFile text = TextFile.open(file, Track.MAX_TEXT)) {
      for (String line = text.readLine(); line != null; line = text.readLine()) {
        // The "god" object holds hop counts for routing protocols.
        if (line.isBlank() || line.strip().startsWith("#") || line.contains("god_")) {
          continue;
        }
        Matcher command = LINE.matcher(line.strip());
        try {
          if (command.matches()) {
            parsed.take(command);
            commands += command.group("time") == null ? 0 : 1;
          } else {
            omissions.add(text.lineNumber(), "lines that neither place nor move a node");
          }
        } catch (IllegalArgumentException e) {
          omissions.add(text.lineNumber(), "lines with a bad time, place or speed");
        }
        Track.checkWaypoints(file, text.lineNumber(), commands);
        if (parsed.nodes.size() > MAX_NODES) {
          throw text.problem("holds more than the limit of " + MAX_NODES + " nodes");
        }
      }
    }
    return parsed.nodes.values().stream().map(Ns2File::track).toList();
  }

  private void take(Matcher line) {
    long time = Track.nanos(Objects.requireNonNullElse(line.group("time"), "0"));
    if (line.group("axis") == null) {
      Point to = new Point(Track.number(line.group("x")), Track.number(line.group("y")));
      double speed = Track.number(line.group("speed"));
      if (speed < 0 || speed > Pace.MAX_SPEED) {
        throw new IllegalArgumentException();
      }
      node(line).commands.add(new Command(time, from -> to, speed));
      return;
    }
    double value = Track.number(line.group("value"));
    boolean x = line.group("axis").equalsIgnoreCase("X");
    boolean y = line.group("axis").equalsIgnoreCase("Y");
    UnaryOperator<Point> set = from -> new Point(x ? value : from.x(), y ? value : from.y());
    Node node = node(line);
    if (time == 0) {
      node.start = set.apply(node.start);
    } else {
      node.commands.add(new Command(time, set, Double.POSITIVE_INFINITY));
    }
  }

  private Node node(Matcher line) {
    return nodes.computeIfAbsent(Integer.valueOf(line.group("node")), number -> new Node());
  }

  /** A command holds until the node arrives, or until the next one replaces it. */
  private static Track track(Node node) {
    node.commands.sort(Comparator.comparingLong(Command::time));
    Track track = new Track(node.start, 0);
    Point position = node.start;
    for (int i = 0; i < node.commands.size(); i++) {
      Command command = node.commands.get(i);
      long until =
          i + 1 < node.commands.size() ? node.commands.get(i + 1).time() : Long.MAX_VALUE / 4;
      track.reach(track.position(), command.time());
      Point to = command.to().apply(position);
      if (Double.isInfinite(command.speed())) {
        // X_ and Y_ are set by separate commands, but the node is never at the point where only one
        // has changed.
        position = to;
        boolean halfway =
            until == command.time() && Double.isInfinite(node.commands.get(i + 1).speed());
        track.reach(halfway ? track.position() : to, command.time());
      } else if (command.speed() > 0) {
        double needed = position.distanceTo(to) / command.speed() * 1e9;
        long allowed = until - command.time();
        position =
            needed <= allowed
                ? to
                : new Leg(position, to, command.time(), until).pointAt(allowed / needed);
        track.reach(position, command.time() + Math.min(allowed, Math.round(needed)));
      }
    }
    node.commands.clear();
    return track;
  }
}
