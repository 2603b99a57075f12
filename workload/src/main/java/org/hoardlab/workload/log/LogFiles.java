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
import org.hoardlab.input.Problem;
import org.hoardlab.plugin.Choice;

/** Reads the files of one log into rows, and keeps what the user should hear of them. */
final class LogFiles {
  private static final Pattern ROTATED = Pattern.compile(".*\\.(\\d{1,4})(\\.gz)?");

  final Rows rows = new Rows();
  final List<Problem> warnings = new ArrayList<>();
  final Set<String> formats = new LinkedHashSet<>();
  final Set<String> userFields = new LinkedHashSet<>();
  LineParser.Level level = LineParser.Level.REQUESTS;
  int files;
  long requests;
  long unreadable;

  private final Optional<Choice> format;
  private final Set<Integer> statuses;
  private final Set<Path> seen = new HashSet<>();

  /** A folder stands for the access logs in it. */
  LogFiles(List<Path> paths, Optional<Choice> format, Set<Integer> statuses) {
    this.format = format;
    this.statuses = statuses;
    for (Path path : paths) {
      int before = files;
      boolean folder = Files.isDirectory(path);
      (folder ? oldestFirst(path) : List.of(path)).forEach(file -> read(file, folder));
      if (folder && files == before) {
        throw new BadInputException(
            Stream.concat(
                    warnings.stream().limit(5),
                    Stream.of(new Problem(path.toString(), 0, "holds no access log")))
                .toList());
      }
    }
  }

  /** Rows are sorted by time later, so this matters only for those of one moment. */
  private static List<Path> oldestFirst(Path folder) {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(
              file -> Files.isRegularFile(file) && !file.getFileName().toString().startsWith("."))
          .sorted(
              Comparator.comparingInt(LogFiles::rotations)
                  .reversed()
                  .thenComparing(Comparator.naturalOrder()))
          .toList();
    } catch (IOException e) {
      throw new BadInputException(folder, 0, "cannot be read: " + e.getMessage());
    }
  }

  private static int rotations(Path file) {
    Matcher rotated = ROTATED.matcher(file.getFileName().toString());
    return rotated.matches() ? Integer.parseInt(rotated.group(1)) : 0;
  }

  private void read(Path file, boolean inFolder) {
    if (!seen.add(
        Path.of(file.toAbsolutePath().normalize().toString().replaceFirst("\\.gz$", "")))) {
      warnings.add(
          new Problem(file.toString(), 0, "left out, as a file of this name was read already"));
      return;
    }
    LogReader reader = new LogReader(file, format);
    try (reader) {
      load(file, reader);
    } catch (BadInputException e) {
      if (!inFolder || reader.isRecognised()) {
        throw e;
      }
      warnings.add(
          new Problem(
              file.toString(),
              e.problems().get(0).line(),
              "left out the file: " + e.problems().get(0).cause()));
      return;
    }
    if (reader.isRecognised()) {
      if (files++ > 0 && level != reader.level()) {
        throw new BadInputException(
            file,
            0,
            "cannot be one log with the files before it, as one lists requests and the other page views; convert each by itself");
      }
      level = reader.level();
      unreadable += reader.unreadable();
      formats.add(reader.formatName());
      reader.userField().ifPresent(userFields::add);
      warnings.addAll(reader.warnings());
    }
  }

  private void load(Path file, LogReader reader) {
    long budget = Runtime.getRuntime().maxMemory() / 3 * 2;
    for (LoggedRequest request = reader.next(); request != null; request = reader.next()) {
      boolean wanted = statuses.contains(request.status());
      if (request.get() && (wanted || request.status() == 200)) {
        rows.add(request, wanted);
      }
      if (++requests % 64 == 0 && rows.bytes() > budget) {
        throw new BadInputException(
            file,
            0,
            "is too large for the heap after "
                + requests
                + " requests; allow more, as in HOARDLAB_OPTS=-Xmx8g");
      }
    }
  }
}
