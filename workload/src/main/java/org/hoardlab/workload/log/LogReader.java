package org.hoardlab.workload.log;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.FileKind;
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
  private static final int USER_FIELD_SAMPLE = 1_000;
  private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]{0,20}m");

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
  private String formatName = "";
  private final Map<String, Long> userFields = new HashMap<>();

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
    for (String raw = text.readLine(); raw != null; raw = text.readLine()) {
      String line = ownLine(raw);
      try {
        if (isFiller(line)
            || (format != null && format.takeDirective(line))
            || line.equals(header)) {
          continue;
        }
        LoggedRequest request = format == null ? detect(line) : format.parse(line);
        if (request != null) {
          if (readable++ < USER_FIELD_SAMPLE) {
            userFields.merge(requireNonNull(format).userField(), 1L, Long::sum);
          }
          return request;
        }
      } catch (UnreadableLine e) {
        skip(e);
      } catch (IllegalArgumentException e) {
        throw text.problem(String.valueOf(e.getMessage()));
      }
    }
    if (unreadable > readable || (format == null && nearMiss != null)) {
      throw refusal();
    }
    return null;
  }

  LineParser.Level level() {
    return format == null ? LineParser.Level.REQUESTS : format.level();
  }

  /** Whether some line has shown the format. */
  boolean isRecognised() {
    return format != null;
  }

  String formatName() {
    return formatName;
  }

  /** Where most of the first lines had their user. */
  Optional<String> userField() {
    return userFields.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
  }

  long unreadable() {
    return unreadable;
  }

  /** The first few unreadable lines, their number, and a guess at the encoding. */
  List<Problem> warnings() {
    List<Problem> warnings = new ArrayList<>(named);
    if (unreadable > 0) {
      warnings.add(
          new Problem(
              file.toString(),
              0,
              "skipped %s of %s lines as unreadable".formatted(unreadable, readable + unreadable)));
    }
    text.guess().ifPresent(warnings::add);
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
    LineParser parser = null;
    for (int i = 0; i < candidates.size() && parser == null; i++) {
      parser = recognise(candidates.get(i), line).orElse(null);
      formatName = candidates.get(i).name();
    }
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
    LogFormat only = candidates.get(0);
    throw new UnreadableLine(
        line,
        candidates.size() > 1
            ? "a line of the Common Log Format, nor of any other that is known; give the server's format string as --log-format or web.log-format"
            : only.description().isEmpty() ? "in the format " + only.name() : only.description());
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
    Optional<FileKind> kind = format == null ? FileKind.of(file) : Optional.empty();
    if (kind.isPresent()) {
      return kind.get().refusal(file, "an access log");
    }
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

  /**
   * The server's line, without a container's wrapping, a terminal's colours, or what a crash left
   * before it.
   */
  private static String ownLine(String raw) {
    String line = JsonLine.unwrap(raw.substring(raw.lastIndexOf(0) + 1));
    return line.indexOf(0x1b) < 0 ? line : COLOUR.matcher(line).replaceAll("");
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
