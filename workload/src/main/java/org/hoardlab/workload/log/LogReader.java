package org.hoardlab.workload.log;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.input.TextFile;
import org.hoardlab.units.Bytes;
import org.jspecify.annotations.Nullable;

/** Streams the requests of a log, finding its format and counting the lines it cannot read. */
final class LogReader implements AutoCloseable {
  private static final Bytes MAX_TEXT = Bytes.mega(20_000);
  private static final int MAX_PREAMBLE = 200;
  private static final int NAMED = 5;

  /** A file is given up early once its unreadable lines outnumber the others by this many. */
  private static final int HOPELESS = 100_000;

  private final Path file;
  private final TextFile text;
  private final List<Problem> named = new ArrayList<>();
  private @Nullable LineFormat format;
  private @Nullable Problem incompleteHeader;
  private String header = "";
  private long readable;
  private long unreadable;

  LogReader(Path file) {
    this.file = file;
    text = TextFile.open(file, MAX_TEXT);
  }

  /** The next request, or null after the last. */
  @Nullable Request next() {
    for (String line = text.readLine(); line != null; line = text.readLine()) {
      if (isFiller(line) || line.equals(header)) {
        continue;
      }
      try {
        Request request =
            format == null
                ? detect(line)
                : format.parse(format instanceof TableFormat ? line : line.strip());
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

  LineFormat.Level level() {
    return format == null ? LineFormat.Level.REQUESTS : format.level();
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

  /** Settles the format if this line shows it. A header gives no request. */
  private @Nullable Request detect(String line) throws UnreadableLine {
    for (LineFormat candidate : List.of(new CommonFormat(), new SquidFormat())) {
      try {
        Request request = candidate.parse(line.strip());
        format = candidate;
        return request;
      } catch (UnreadableLine e) {
        // It is in another format, or in none.
      }
    }
    TableFormat table = TableFormat.headedBy(line).orElse(null);
    if (table != null && table.missing().isEmpty()) {
      format = table;
      header = line;
      // What stands above a header is a title, not data.
      named.clear();
      unreadable = 0;
      return null;
    }
    if (table != null && incompleteHeader == null) {
      String missing =
          table.missing().stream().map(Column::toString).collect(Collectors.joining(" or "));
      incompleteHeader =
          new Problem(
              file.toString(),
              text.lineNumber(),
              "the header has no column for " + missing + "; a log needs user, time, url and size");
    }
    if (line.startsWith("#")) {
      return null;
    }
    throw new UnreadableLine(
        line, "in the Common, Combined or Squid log format, nor a header like user,time,url,size");
  }

  private void skip(UnreadableLine cause) {
    if (named.size() < NAMED) {
      named.add(
          new Problem(file.toString(), text.lineNumber(), String.valueOf(cause.getMessage())));
    }
    unreadable++;
    if (unreadable - readable > (format == null ? MAX_PREAMBLE : HOPELESS)) {
      throw refusal();
    }
  }

  private BadInputException refusal() {
    if (format == null && incompleteHeader != null) {
      return new BadInputException(List.of(incompleteHeader));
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
