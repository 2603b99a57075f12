package org.hoardlab.workload.log;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.FileKind;
import org.hoardlab.input.Problem;
import org.hoardlab.input.TextFile;
import org.hoardlab.plugin.Choice;
import org.hoardlab.plugin.PluginGuard;
import org.hoardlab.plugin.Plugins;
import org.hoardlab.plugin.Setting.Absence;
import org.hoardlab.plugin.Settings;
import org.jspecify.annotations.Nullable;

/** Streams the requests of a log, finding its format and counting the lines it cannot read. */
final class LogReader {
  private static final int MAX_PREAMBLE = 200;
  private static final int NAMED = 5;

  /** How many lines are sampled to find out what each field holds. */
  private static final int SAMPLE = 1_000;

  private static final String NO_FORMAT =
      "a line of the Common Log Format, nor of any other that is known; give the server's format string as --log-format or web.log-format";
  private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]{0,20}m");

  /** A file is given up early once its unreadable lines outnumber the others by this many. */
  private static final int MAX_EXCESS_UNREADABLE = 100_000;

  private record Line(String text, long number) {}

  /** Null until some line has shown the format. */
  @Nullable LineParser format;

  private final Path file;
  private final LogFiles log;
  private final List<LogFormat> candidates;
  private final Settings settings;
  private final List<Problem> named = new ArrayList<>();

  /** The lines that wait for the parser's preview. */
  private final List<Line> sample = new ArrayList<>();

  private boolean previewed;
  private long sampleLength;
  private @Nullable Problem nearMiss;
  private String header = "";
  private long readable;
  private long unreadable;

  /** A format that requires a setting is used only where it is chosen. */
  LogReader(Path file, Optional<Choice> chosen, LogFiles log) {
    this.file = file;
    this.log = log;
    Plugins<LogFormat> formats = LogFormat.load();
    Stream<String> detectable =
        formats.all().stream()
            .filter(it -> it.settings().stream().noneMatch(key -> key.absence() == Absence.REFUSED))
            .map(LogFormat::name);
    Stream<String> names = chosen.map(it -> Stream.of(it.name())).orElse(detectable);
    candidates = names.map(name -> formats.named(name, PluginGuard.WITHOUT_DEADLINE)).toList();
    settings = chosen.map(Choice::settings).orElse(Settings.DEFAULTS);
  }

  void read(TextFile text) {
    if (JsonDocument.begins(text.head()) && !text.kind().equals(Optional.of(FileKind.HAR))) {
      new JsonDocument(this::take).read(file, text);
    } else {
      for (String line = text.readLine(); line != null; line = text.readLine()) {
        take(line, text.lineNumber());
      }
    }
    endSample();
    if (unreadable > readable || (format == null && nearMiss != null)) {
      throw refusal();
    } else if (unreadable > 0) {
      long all = readable + unreadable;
      named.add(problem(0, "skipped %s of %s lines as unreadable".formatted(unreadable, all)));
    }
    log.unreadable += unreadable;
    log.warnings.addAll(named);
    text.guess().ifPresent(log.warnings::add);
  }

  private void take(String raw, long number) {
    Line line = new Line(ownLine(raw), number);
    if (isFiller(line.text) || (format == null && !detect(line)) || line.text.equals(header)) {
      return;
    } else if (previewed) {
      parse(line);
      return;
    }
    sample.add(line);
    sampleLength += line.text.length();
    if (sample.size() == SAMPLE || sampleLength > 4 * TextFile.MAX_LINE) {
      endSample();
    }
  }

  private void endSample() {
    if (format != null && !previewed) {
      previewed = true;
      format.preview(sample.stream().map(Line::text).toList());
      sample.forEach(this::parse);
    }
  }

  private void parse(Line line) {
    LineParser parser = requireNonNull(format);
    try {
      if (!parser.takeDirective(line.text)) {
        log.add(file, parser.parse(line.text));
        if (readable++ < SAMPLE) {
          log.userFields.add(parser.userField());
          log.otherFields.addAll(parser.otherFields());
        }
      }
    } catch (UnreadableLine e) {
      skip(line, e);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(file, line.number, String.valueOf(e.getMessage()));
    }
  }

  /** Sets the format if one recognises this line, and returns whether one did. */
  private boolean detect(Line line) {
    for (LogFormat candidate : candidates) {
      try {
        format = candidate.recognise(line.text, settings).orElse(null);
      } catch (UnreadableLine e) {
        nearMiss = nearMiss == null ? problem(line.number, e.getMessage()) : nearMiss;
      } catch (IllegalArgumentException e) {
        throw new BadInputException(file, line.number, String.valueOf(e.getMessage()));
      }
      if (format != null) {
        log.formats.add(candidate.name());
        if (format.hasHeader()) {
          header = line.text;
          // Lines above a header are a title, and do not count as unreadable.
          named.clear();
          unreadable = 0;
        }
        return true;
      }
    }
    LogFormat only = candidates.get(0);
    String chosen =
        only.description().isEmpty() ? "in the format " + only.name() : only.description();
    if (!line.text.startsWith("#")) {
      skip(line, new UnreadableLine(line.text, candidates.size() > 1 ? NO_FORMAT : chosen));
    }
    return false;
  }

  private void skip(Line line, UnreadableLine cause) {
    if (named.size() < NAMED) {
      named.add(problem(line.number, cause.getMessage()));
    }
    if (++unreadable - readable > (format == null ? MAX_PREAMBLE : MAX_EXCESS_UNREADABLE)) {
      throw refusal();
    }
  }

  private Problem problem(long line, @Nullable String cause) {
    return new Problem(file.toString(), line, String.valueOf(cause));
  }

  private BadInputException refusal() {
    Optional<FileKind> kind = FileKind.of(file).filter(it -> it != FileKind.JSON);
    if (format == null && kind.isPresent()) {
      return kind.get().refusal(file, "an access log");
    } else if (format == null && nearMiss != null) {
      return new BadInputException(List.of(nearMiss));
    }
    String share =
        "; %s of the first %s lines are unreadable".formatted(unreadable, readable + unreadable);
    return new BadInputException(file, named.get(0).line(), named.get(0).cause() + share);
  }

  /**
   * The server's original line, without a container's JSON envelope, colour codes, or the NULs that
   * a crash left before it.
   */
  private static String ownLine(String raw) {
    String line = JsonRecord.unwrap(raw.substring(raw.lastIndexOf(0) + 1));
    return line.indexOf(0x1b) < 0 ? line : COLOUR.matcher(line).replaceAll("");
  }

  /** A blank line, or a spreadsheet's empty row. */
  private static boolean isFiller(String line) {
    return line.chars().allMatch(c -> c <= ' ' || c == ',' || c == ';' || c == '"');
  }
}
