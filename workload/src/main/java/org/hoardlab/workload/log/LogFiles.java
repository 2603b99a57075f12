package org.hoardlab.workload.log;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Compression;
import org.hoardlab.input.Problem;
import org.hoardlab.input.TextFile;
import org.hoardlab.plugin.Choice;
import org.hoardlab.units.Bytes;

/** Reads the files of one log into rows, and collects warnings about them. */
final class LogFiles {
  private static final Bytes MAX_TEXT = Bytes.mega(20_000);
  private static final Pattern ROTATED = Pattern.compile(".*\\.(\\d{1,4})");

  final Rows rows = new Rows();
  final List<Problem> warnings = new ArrayList<>();
  final Set<String> formats = new LinkedHashSet<>();
  final Set<String> userFields = new LinkedHashSet<>();
  final Set<String> otherFields = new LinkedHashSet<>();
  LineParser.Level level = LineParser.Level.REQUESTS;
  int files;
  long requests;
  long unreadable;

  private final Optional<Choice> format;
  private final Set<Integer> statuses;
  private final long budget = Runtime.getRuntime().maxMemory() / 3 * 2;
  private final Set<String> seen = new HashSet<>();

  /** A folder stands for the access logs in it. */
  LogFiles(List<Path> paths, Optional<Choice> format, Set<Integer> statuses) {
    this.format = format;
    this.statuses = statuses;
    for (Path path : paths) {
      int before = files;
      boolean folder = Files.isDirectory(path);
      (folder ? oldestFirst(path) : List.of(path)).forEach(file -> read(file, folder));
      if (folder && files == before) {
        List<Problem> causes = new ArrayList<>(warnings.subList(0, Math.min(warnings.size(), 5)));
        causes.add(new Problem(path.toString(), 0, "holds no access log"));
        throw new BadInputException(causes);
      }
    }
  }

  /**
   * Rows are sorted by time later, so the order of the files matters only for rows with equal
   * times.
   */
  private static List<Path> oldestFirst(Path folder) {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(
              it -> Files.isRegularFile(it) && !it.getFileName().toString().startsWith("."))
          .sorted(Comparator.comparingInt((Path it) -> -rotations(it)).thenComparing(it -> it))
          .toList();
    } catch (IOException e) {
      throw new BadInputException(folder, 0, "cannot be read: " + e.getMessage());
    }
  }

  private static int rotations(Path file) {
    Matcher rotated = ROTATED.matcher(Compression.unpackedName(file.getFileName().toString()));
    return rotated.matches() ? Integer.parseInt(rotated.group(1)) : 0;
  }

  private void read(Path file, boolean inFolder) {
    String name = file.toString();
    if (!seen.add(Compression.unpackedName(file.toAbsolutePath().normalize().toString()))) {
      warnings.add(new Problem(name, 0, "left out, as a file of this name was read already"));
      return;
    }
    LogReader reader = new LogReader(file, format, this);
    TextFile text = TextFile.open(file, MAX_TEXT);
    try (text) {
      reader.read(text);
    } catch (BadInputException e) {
      if (!inFolder || reader.format != null) {
        throw e;
      }
      Problem first = e.problems().get(0);
      warnings.add(new Problem(name, first.line(), "left out the file: " + first.cause()));
    }
    LineParser parser = reader.format;
    if (parser != null && files++ > 0 && level != parser.level()) {
      throw new BadInputException(
          name,
          "cannot be one log with the files before it, as one lists requests and the other page views; convert each by itself");
    }
    level = parser == null ? level : parser.level();
  }

  void add(Path file, LoggedRequest request) {
    boolean wanted = statuses.contains(request.status());
    if (request.get() && (wanted || request.status() == 200)) {
      rows.add(request, wanted);
    }
    if (++requests % 64 == 0 && rows.bytes > budget) {
      String cause =
          "is too large for the heap after %s requests; allow more, as in HOARDLAB_OPTS=-Xmx8g";
      throw new BadInputException(file, 0, cause.formatted(requests));
    }
  }
}
