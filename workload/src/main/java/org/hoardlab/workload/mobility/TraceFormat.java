package org.hoardlab.workload.mobility;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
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

  private final String description;
  private final Function<Path, Traces> reader;

  private TraceFormat(String description, Function<Path, Traces> reader) {
    this.description = description;
    this.reader = reader;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(FILE, PLANNED);
  }

  @Override
  public MovementModel open(Settings settings) {
    Traces traces = reader.apply(settings.get(FILE));
    return settings.get(PLANNED) ? traces.planned() : traces;
  }

  /** The key {@code ns2}. */
  public static final class Ns2 extends TraceFormat {
    public Ns2() {
      super("The nodes of an ns-2 `setdest` file, one for each device.", Traces::ns2);
    }
  }

  /** The key {@code bonnmotion}. */
  public static final class Bonnmotion extends TraceFormat {
    public Bonnmotion() {
      super("The lines of a BonnMotion `.movements` file, likewise.", Traces::bonnMotion);
    }
  }

  /** The key {@code gpx}. */
  public static final class Gpx extends TraceFormat {
    public Gpx() {
      super("The tracks of a GPX file, likewise. Its first point is `[0, 0]`.", Traces::gpx);
    }
  }
}
