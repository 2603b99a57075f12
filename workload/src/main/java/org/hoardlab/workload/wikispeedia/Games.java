package org.hoardlab.workload.wikispeedia;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.hoardlab.hoarding.PageView;
import org.hoardlab.hoarding.UserLog;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.input.TextFile;
import org.hoardlab.units.Bytes;

/** Games from a table with the columns user, start, duration_s and path. */
public final class Games {
  static final Bytes MAX_FILE = Bytes.mega(50);
  static final int MAX_VIEWS = 1_000_000;

  private static final List<String> COLUMNS = List.of("user", "start", "duration_s", "path");
  private static final int MAX_TITLE_LINES = 50;
  private static final String BACK = "<";

  private record Header(CSVFormat format, List<String> names) {}

  private final TextFile lines;
  private final Header header;
  private final Articles articles;
  private final Map<String, String> urls = new HashMap<>();

  private Games(TextFile lines, Header header, Articles articles) {
    this.lines = lines;
    this.header = header;
    this.articles = articles;
  }

  /** Whether the file begins with the header of games. A pipe is left unread. */
  public static boolean areIn(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (TextFile lines = TextFile.open(file, MAX_FILE)) {
      return header(lines).isPresent();
    }
  }

  /**
   * A log for each game, in order of start. The back button gives another view of the page before.
   * The data has no time for each click, so a game's views are spread evenly over its duration.
   */
  public static List<UserLog> read(Path file, Articles articles) {
    List<UserLog> games = new ArrayList<>();
    try (TextFile lines = TextFile.open(file, MAX_FILE)) {
      Header header =
          header(lines)
              .orElseThrow(
                  () ->
                      new BadInputException(
                          file, 0, "has no header with the columns " + String.join(", ", COLUMNS)));
      Games reader = new Games(lines, header, articles);
      long views = 0;
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        List<String> cells =
            cells(line, header.format()).orElseThrow(() -> lines.problem("a quote is misplaced"));
        if (!cells.stream().allMatch(String::isEmpty)) {
          UserLog game = reader.game(cells);
          games.add(game);
          views += game.views().size();
        }
        if (views > MAX_VIEWS) {
          throw lines.problem("past the limit of " + MAX_VIEWS + " page views");
        }
      }
    }
    if (games.isEmpty()) {
      throw new BadInputException(file, 0, "holds no games");
    }
    games.sort(Comparator.comparing(game -> game.views().get(0).time()));
    return games;
  }

  private static Optional<Header> header(TextFile lines) {
    for (String line = lines.readLine();
        line != null && lines.lineNumber() <= MAX_TITLE_LINES;
        line = lines.readLine()) {
      for (char delimiter : new char[] {'\t', ',', ';'}) {
        CSVFormat format =
            CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(delimiter != '\t')
                .setTrim(true)
                .get();
        List<String> names =
            cells(line.toLowerCase(Locale.ROOT), format).orElse(List.of()).stream()
                .map(name -> name.replace(' ', '_'))
                .toList();
        if (names.containsAll(COLUMNS)) {
          return Optional.of(new Header(format, names));
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<List<String>> cells(String line, CSVFormat format) {
    try (CSVParser parser = CSVParser.parse(line, format)) {
      return Optional.of(parser.stream().flatMap(row -> row.stream()).toList());
    } catch (IOException | UncheckedIOException misquoted) {
      return Optional.empty();
    }
  }

  private UserLog game(List<String> cells) {
    if (cells.stream().skip(header.names().size()).anyMatch(cell -> !cell.isEmpty())) {
      throw lines.problem("more cells than the header has; put quotes around the path");
    }
    Instant start = start(cell(cells, "start"));
    Duration duration = duration(cell(cells, "duration_s"));
    String[] steps = cell(cells, "path").split(";", -1);
    Deque<String> stack = new ArrayDeque<>();
    List<PageView> views = new ArrayList<>();
    for (String step : steps) {
      if (!step.strip().equals(BACK)) {
        stack.push(urls.computeIfAbsent(step.strip(), Article::url));
      } else if (stack.size() > 1) {
        stack.pop();
      } else {
        throw lines.problem("the path goes back from its first article");
      }
      Bytes size =
          articles
              .size(stack.element())
              .orElseThrow(() -> lines.problem("there is no article " + Problem.quote(step)));
      Instant time = start.plus(duration.dividedBy(steps.length).multipliedBy(views.size()));
      views.add(new PageView(time, stack.element(), size));
    }
    return new UserLog(cell(cells, "user"), views);
  }

  private String cell(List<String> cells, String column) {
    int position = header.names().indexOf(column);
    if (position >= cells.size() || cells.get(position).isEmpty()) {
      throw lines.problem("the " + column + " is missing");
    }
    return cells.get(position);
  }

  private Instant start(String text) {
    try {
      return text.matches("\\d{1,11}([.,]0{1,2})?")
          ? Instant.ofEpochSecond(Long.parseLong(text.replaceFirst("[.,].*", "")))
          : OffsetDateTime.parse(text).toInstant();
    } catch (DateTimeException e) {
      throw lines.problem(
          "the start "
              + Problem.quote(text)
              + " is neither epoch seconds nor like 2011-02-07T05:02:15Z");
    }
  }

  /** Three decimals are refused, because they could be thousands. */
  private Duration duration(String text) {
    if (!text.matches("\\d{1,9}([.,]\\d{1,2})?")) {
      throw lines.problem("the duration " + Problem.quote(text) + " is not seconds, like 1804");
    }
    return Duration.ofMillis(Math.round(Double.parseDouble(text.replace(',', '.')) * 1000));
  }
}
