package org.hoardlab.workload.mobility;

import java.nio.file.Path;
import java.util.List;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Point;
import org.jspecify.annotations.Nullable;

/** Recorded walks, one for each device of a group, in the file's order. */
public final class Traces implements MovementModel {
  private final Path file;
  private final List<Track> tracks;
  private final List<Problem> warnings;
  private final boolean planned;
  private final boolean keepBrowsing;

  Traces(
      Path file,
      List<Track> tracks,
      List<Problem> warnings,
      boolean planned,
      boolean keepBrowsing) {
    this.file = file;
    this.tracks = tracks;
    this.warnings = warnings;
    this.planned = planned;
    this.keepBrowsing = keepBrowsing;
  }

  @Override
  public List<Problem> warnings() {
    return warnings;
  }

  @Override
  public long appears(int index) {
    return index < tracks.size() ? tracks.get(index).appears() : 0;
  }

  /** How many devices the file has tracks for. */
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
    return tracks.get(index).movement(start, planned, keepBrowsing);
  }
}
