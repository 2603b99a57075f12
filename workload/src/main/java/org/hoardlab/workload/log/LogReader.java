package org.hoardlab.workload.log;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.input.TextFile;
import org.hoardlab.plugin.Choice;
import org.hoardlab.plugin.PluginGuard;
import org.hoardlab.plugin.Plugins;
import org.hoardlab.plugin.Setting;
import org.hoardlab.plugin.Settings;
import org.hoardlab.units.Bytes;
import org.jspecify.annotations.Nullable;

/** Streams the requests of a log, finding its format and counting the lines it cannot read. */
final class LogReader implements AutoCloseable {
  private static final Bytes MAX_TEXT = Bytes.mega(20_000);
  private static final int MAX_PREAMBLE = 200;
  private static final int NAMED = 5;

  /** A file is given up early once its unreadable lines outnumber the others by this many. */
  private static final int MAX_EXCESS_UNREADABLE = 100_000;

  private final Path file;
  private final TextFile text;
  private final List<Problem> named = new ArrayList<>();
  private final List<LogFormat> candidates;
  private final Settings settings;
  private @Nullable LineParser format;
  private @Nullable Problem nearMiss;
  private String header = "";
  private long readable;
  private long unreadable;

  LogReader(Path file, Optional<Choice> chosen) {
    this.file = file;
    Plugins<LogFormat> formats = LogFormat.load();
    List<String> names = chosen.map(it -> List.of(it.name())).orElseGet(() -> detectable(formats));
    candidates =
        names.stream().map(name -> formats.named(name, PluginGuard.WITHOUT_DEADLINE)).toList();
    settings = chosen.map(Choice::settings).orElse(Settings.DEFAULTS);
    text = TextFile.open(file, MAX_TEXT);
  }

  /** The next request, or null after the last. */
  @Nullable LoggedRequest next() {
    for (String line = text.readLine(); line != null; line = text.readLine()) {
      if (isFiller(line) || line.equals(header)) {
        continue;
      }
      try {
        LoggedRequest request = format == null ? detect(line) : format.parse(line);
        if (request != null) {
          readable++;
          return request;
        }
      } catch (UnreadableLine e) {
        skip(e);
      } catch (IllegalArgumentException e) {
        throw text.problem(String.valueOf(e.getMessage()));
      }
    }
    if (unreadable > readable) {
      throw refusal();
    }
    return null;
  }

  LineParser.Level level() {
    return format == null ? LineParser.Level.REQUESTS : format.level();
  }

  /** The first few unreadable lines, and their number. */
  List<Problem> warnings() {
    List<Problem> warnings = new ArrayList<>(named);
    if (unreadable > 0) {
      warnings.add(
          new Problem(
              file.toString(),
              0,
              "skipped %s of %s lines as unreadable".formatted(unreadable, readable + unreadable)));
    }
    return warnings;
  }

  @Override
  public void close() {
    text.close();
  }

  /** A format that requires a setting is used only where it is named. */
  private static List<String> detectable(Plugins<LogFormat> formats) {
    return formats.all().stream()
        .filter(
            it ->
                it.settings().stream()
                    .noneMatch(setting -> setting.absence() == Setting.Absence.REFUSED))
        .map(LogFormat::name)
        .toList();
  }

  /** Settles the format if this line shows it. A header gives no request. */
  private @Nullable LoggedRequest detect(String line) throws UnreadableLine {
    LineParser parser =
        candidates.stream().flatMap(it -> recognise(it, line).stream()).findFirst().orElse(null);
    format = parser;
    if (parser != null && parser.hasHeader()) {
      header = line;
      // What stands above a header is a title, not data.
      named.clear();
      unreadable = 0;
      return null;
    } else if (parser != null) {
      return parser.parse(line);
    } else if (line.startsWith("#")) {
      return null;
    }
    throw new UnreadableLine(
        line,
        candidates.stream()
            .map(it -> it.description().isEmpty() ? "in the format " + it.name() : it.description())
            .collect(Collectors.joining(", nor ")));
  }

  private Optional<LineParser> recognise(LogFormat candidate, String line) {
    try {
      return candidate.recognise(line, settings);
    } catch (UnreadableLine e) {
      if (nearMiss == null) {
        nearMiss = new Problem(file.toString(), text.lineNumber(), String.valueOf(e.getMessage()));
      }
      return Optional.empty();
    }
  }

  private void skip(UnreadableLine cause) {
    if (named.size() < NAMED) {
      named.add(
          new Problem(file.toString(), text.lineNumber(), String.valueOf(cause.getMessage())));
    }
    unreadable++;
    if (unreadable - readable > (format == null ? MAX_PREAMBLE : MAX_EXCESS_UNREADABLE)) {
      throw refusal();
    }
  }

  private BadInputException refusal() {
    if (format == null && nearMiss != null) {
      return new BadInputException(List.of(nearMiss));
    }
    Problem first = named.get(0);
    return new BadInputException(
        file,
        first.line(),
        "%s; %s of the first %s lines are unreadable"
            .formatted(first.cause(), unreadable, readable + unreadable));
  }

  /** A blank line, or a spreadsheet's empty row. */
  private static boolean isFiller(String line) {
    for (int i = 0; i < line.length(); i++) {
      if (line.charAt(i) > ' ' && ",;\"".indexOf(line.charAt(i)) < 0) {
        return false;
      }
    }
    return true;
  }
}
