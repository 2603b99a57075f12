package org.hoardlab.workload.mobility;

import java.nio.file.Path;
import java.util.List;
import org.hoardlab.input.BadInputException;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Point;
import org.jspecify.annotations.Nullable;

/**
 * Recorded walks, one for each device of a group, in the file's order. The readers throw {@link
 * BadInputException} with the line and cause.
 */
public final class Traces implements MovementModel {
  private final Path file;
  private final List<Track> tracks;
  private final boolean planned;

  private Traces(Path file, List<Track> tracks, boolean planned) {
    if (tracks.isEmpty()) {
      throw new BadInputException(file, 0, "holds no track");
    }
    this.file = file;
    this.tracks = tracks;
    this.planned = planned;
  }

  /**
   * An ns-2 movement file of {@code setdest} commands. Nodes are taken in order of their numbers.
   */
  public static Traces ns2(Path file) {
    return new Traces(file, Ns2File.read(file), false);
  }

  /** A BonnMotion {@code .movements} file. */
  public static Traces bonnMotion(Path file) {
    return new Traces(file, BonnMotionFile.read(file), false);
  }

  /** A GPX file. Its first point is at the origin; x runs east and y north. */
  public static Traces gpx(Path file) {
    return new Traces(file, GpxFile.read(file), false);
  }

  /** The same walks, known to their devices in advance. */
  public Traces planned() {
    return new Traces(file, tracks, true);
  }

  /** How many devices it can move. */
  public int size() {
    return tracks.size();
  }

  /** A start shifts the whole track so that it begins there. */
  @Override
  public Movement movement(String device, int index, Seed seed, @Nullable Point start) {
    if (index >= tracks.size()) {
      throw new BadInputException(
          file, 0, "has no track for %s: it holds only %s".formatted(device, tracks.size()));
    }
    return tracks.get(index).movement(start, planned);
  }
}
