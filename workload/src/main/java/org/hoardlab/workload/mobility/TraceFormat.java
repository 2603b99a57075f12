package org.hoardlab.workload.mobility;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hoardlab.geometry.LatLon;
import org.hoardlab.input.FileKind;
import org.hoardlab.input.Omissions;
import org.hoardlab.input.Problem;
import org.hoardlab.plugin.Setting;
import org.hoardlab.plugin.SettingType;
import org.hoardlab.plugin.Settings;

/** Movement that is played from a file of recorded tracks. */
public abstract class TraceFormat implements Mobility {
  private static final Setting<Path> FILE =
      Setting.required(
          "file",
          SettingType.FILE,
          "The tracks. A device's `start` shifts its track to begin there.");
  private static final Setting<Boolean> PLANNED =
      Setting.of("planned", SettingType.FLAG, "false", "Whether the devices know their routes.");

  private static final Setting<Boolean> KEEP_BROWSING =
      Setting.optional(
          "keep-browsing",
          SettingType.FLAG,
          "true, with a warning if a vehicle leaves SUMO's simulation",
          "Whether a user browses on after the end of the track.");

  private interface TrackReader {
    List<Track> read(Path file, Optional<LatLon> origin, Omissions omissions);
  }

  private final String description;
  private final Optional<FileKind> kind;
  private final TrackReader reader;

  private TraceFormat(String description, Optional<FileKind> kind, TrackReader reader) {
    this.description = description;
    this.kind = kind;
    this.reader = reader;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(FILE, PLANNED, KEEP_BROWSING);
  }

  /** A file that is plainly in another of these formats is read as that, with a warning. */
  @Override
  public Traces open(Settings settings) {
    Path file = settings.get(FILE);
    // An XML file goes to this format's own XML reader, which gives the more precise error.
    Optional<FileKind> found =
        FileKind.of(file)
            .filter(it -> it != FileKind.XML || !(this instanceof Gpx || this instanceof Sumo));
    TraceFormat format =
        found.isEmpty()
            ? this
            : Stream.of(new Ns2(), new Gpx(), new Sumo(), new One())
                .filter(it -> it.kind.equals(found))
                .findFirst()
                .orElseThrow(() -> found.get().refusal(file, "a movement file that can be played"));
    Omissions omissions = new Omissions(file);
    List<Track> tracks = format.reader.read(file, settings.find(ORIGIN), omissions);
    if (tracks.isEmpty()) {
      throw omissions.refusal("holds no track");
    }
    List<Problem> warnings = new ArrayList<>(omissions.warnings());
    if (!format.name().equals(name())) {
      warnings.add(
          new Problem(
              file.toString(),
              0,
              "is %s, and is read as that; its key is %s, not %s"
                  .formatted(found.get(), format.name(), name())));
    }
    Optional<Boolean> keepBrowsing = settings.find(KEEP_BROWSING);
    long leavers = tracks.stream().filter(track -> track.leavesEarly).count();
    if (leavers > 0 && keepBrowsing.isEmpty()) {
      String cause =
          "%s of %s vehicles and persons leave the simulation before its last step, but their users browse on where they left; set keep-browsing to false to end that, or to true if it is meant";
      warnings.add(new Problem(file.toString(), 0, cause.formatted(leavers, tracks.size())));
    }
    return new Traces(file, tracks, warnings, settings.get(PLANNED), keepBrowsing.orElse(true));
  }

  /** The key {@code ns2}. */
  public static final class Ns2 extends TraceFormat {
    public Ns2() {
      super(
          "The nodes of an ns-2 `setdest` file, one for each device.",
          Optional.of(FileKind.NS2),
          (file, origin, omissions) -> Ns2File.read(file, omissions));
    }
  }

  /** The key {@code bonnmotion}. */
  public static final class Bonnmotion extends TraceFormat {
    public Bonnmotion() {
      super(
          "The lines of a BonnMotion `.movements` file, likewise.",
          Optional.empty(),
          (file, origin, omissions) -> BonnMotionFile.read(file, omissions));
    }
  }

  /** The key {@code gpx}. */
  public static final class Gpx extends TraceFormat {
    public Gpx() {
      super(
          "The tracks of a GPX file, likewise. Without `origin`, its first point is `[0, 0]`.",
          Optional.of(FileKind.GPX),
          GpxFile::read);
    }
  }

  /** The key {@code sumo}. */
  public static final class Sumo extends TraceFormat {
    public Sumo() {
      super(
          "The vehicles and persons of SUMO's `--fcd-output`, likewise.",
          Optional.of(FileKind.SUMO_FCD),
          SumoFile::read);
    }
  }

  /** The key {@code one}. */
  public static final class One extends TraceFormat {
    public One() {
      super(
          "The nodes of an external movement file of The ONE, likewise.",
          Optional.of(FileKind.THE_ONE),
          (file, origin, omissions) -> OneFile.read(file, omissions));
    }
  }
}
