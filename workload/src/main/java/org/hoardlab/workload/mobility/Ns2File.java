package org.hoardlab.workload.mobility;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoardlab.geometry.Leg;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.input.TextFile;
import org.hoardlab.units.Point;

/** The ns-2 movement format, whose lines may come in any order. It is matched, never run as Tcl. */
final class Ns2File {
  private static final int MAX_NODES = 200_000;
  private static final String NODE = "\\$node_\\((?<node>\\d{1,9})\\)\\s++";
  private static final String END = "\\s*+;?\\s*+(?:#.*)?";
  private static final Pattern PLACE =
      Pattern.compile(
          NODE + "set\\s++(?<axis>[XYZ])_\\s++(?<value>[^\\s;]++)" + END, Pattern.CASE_INSENSITIVE);
  private static final Pattern MOVE =
      Pattern.compile(
          "\\$ns_?\\s++at\\s++(?<time>\\S++)\\s++\"\\s*+"
              + NODE
              + "setdest\\s++(?<x>\\S++)\\s++(?<y>\\S++)\\s++(?<speed>[^\\s\"]++)\\s*+\""
              + END,
          Pattern.CASE_INSENSITIVE);

  private record Command(long time, Point to, double speed) {}

  private static final class Node {
    private final long firstLine;
    private final List<Command> commands = new ArrayList<>();
    private double x = Double.NaN;
    private double y = Double.NaN;

    Node(long firstLine) {
      this.firstLine = firstLine;
    }
  }

  private final Map<Integer, Node> nodes = new TreeMap<>();
  private long commands;

  private Ns2File() {}

  static List<Track> read(Path file) {
    Ns2File parsed = new Ns2File();
    try (TextFile text = TextFile.open(file, Track.MAX_TEXT)) {
      for (String line = text.readLine(); line != null; line = text.readLine()) {
        try {
          parsed.take(line.strip(), text.lineNumber());
        } catch (IllegalArgumentException e) {
          throw text.problem(String.valueOf(e.getMessage()));
        }
      }
    }
    List<Track> tracks = new ArrayList<>();
    parsed.nodes.forEach(
        (number, node) -> {
          if (Double.isNaN(node.x + node.y)) {
            throw new BadInputException(
                file, node.firstLine, "node " + number + " has no starting X_ and Y_");
          }
          tracks.add(track(node));
          node.commands.clear();
        });
    return tracks;
  }

  private void take(String line, long lineNumber) {
    // The "god" object holds hop counts for routing protocols.
    if (line.isEmpty() || line.startsWith("#") || line.contains("god_")) {
      return;
    }
    Matcher place = PLACE.matcher(line);
    Matcher move = MOVE.matcher(line);
    if (place.matches()) {
      Node node = node(place, lineNumber);
      double value = Track.number(place.group("value"));
      node.x = place.group("axis").equalsIgnoreCase("X") ? value : node.x;
      node.y = place.group("axis").equalsIgnoreCase("Y") ? value : node.y;
    } else if (move.matches()) {
      double speed = Track.number(move.group("speed"));
      if (speed < 0 || speed > Pace.MAX_SPEED) {
        throw new IllegalArgumentException("a speed must be from 0 to 1000 m/s");
      }
      Track.checkWaypoints(++commands);
      node(move, lineNumber)
          .commands
          .add(
              new Command(
                  Track.nanos(move.group("time")),
                  new Point(Track.number(move.group("x")), Track.number(move.group("y"))),
                  speed));
    } else {
      throw new IllegalArgumentException(
          Problem.quote(line) + " is neither a node's starting place nor a setdest command");
    }
  }

  private Node node(Matcher line, long lineNumber) {
    if (nodes.size() > MAX_NODES) {
      throw new IllegalArgumentException(
          "the file holds more than the limit of " + MAX_NODES + " nodes");
    }
    return nodes.computeIfAbsent(
        Integer.valueOf(line.group("node")), number -> new Node(lineNumber));
  }

  /** A command holds until the node arrives, or until the next one replaces it. */
  private static Track track(Node node) {
    node.commands.sort(Comparator.comparingLong(Command::time));
    Track track = new Track(new Point(node.x, node.y), 0);
    for (int i = 0; i < node.commands.size(); i++) {
      Command command = node.commands.get(i);
      long until =
          i + 1 < node.commands.size() ? node.commands.get(i + 1).time() : Long.MAX_VALUE / 4;
      track.reach(track.position(), command.time());
      if (command.speed() > 0) {
        double needed = track.position().distanceTo(command.to()) / command.speed() * 1e9;
        long allowed = until - command.time();
        Leg way = new Leg(track.position(), command.to(), command.time(), until);
        track.reach(
            needed <= allowed ? command.to() : way.pointAt(allowed / needed),
            command.time() + Math.min(allowed, Math.round(needed)));
      }
    }
    return track;
  }
}
