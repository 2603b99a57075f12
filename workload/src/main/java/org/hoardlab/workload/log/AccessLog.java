package org.hoardlab.workload.log;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.util.AbstractList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hoardlab.hoarding.PageView;
import org.hoardlab.hoarding.UserLog;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.plugin.Choice;
import org.hoardlab.units.Bytes;
import org.hoardlab.workload.log.Rows.Row;

/**
 * A log of any supported format, in order of time. Its lists build each element as it is asked for.
 * Immutable and safe to share between threads.
 *
 * <p>The readers throw {@link BadInputException} for a file that is mostly unreadable, has no rows,
 * or would not fit in the heap.
 */
public final class AccessLog {
  /** The HTTP statuses with which a GET counts as a page view. */
  public static final Set<Integer> VIEWED = Set.of(200, 304);

  /** What becomes of requests for images, styles, scripts and fonts. */
  public enum ObjectRule {
    /** As {@link #FOLD}, except in the plain format, where every row is a page view. */
    BY_FORMAT,
    /** The objects are added to the pages that embed them, even in the plain format. */
    FOLD,
    /** Each object stays a row of its own. */
    KEEP
  }

  /** One row of the log. */
  public record Entry(String user, PageView view) {}

  /** The two parts of a log. A user may appear in both. */
  public record Split(AccessLog before, AccessLog after) {}

  private final Rows rows;
  private final List<Row> order;
  private final List<Problem> warnings;
  private final String summary;

  private AccessLog(Rows rows, List<Row> order, List<Problem> warnings, String summary) {
    this.rows = rows;
    this.order = order;
    this.warnings = List.copyOf(warnings);
    this.summary = summary;
  }

  /** The log's page views. */
  public static AccessLog read(Path file) {
    return read(List.of(file), Optional.empty(), VIEWED, ObjectRule.BY_FORMAT);
  }

  /** Reads files and folders as one log, and keeps the GETs that have one of these statuses. */
  public static AccessLog read(
      List<Path> paths, Optional<Choice> format, Set<Integer> statuses, ObjectRule rule) {
    LogFiles read = new LogFiles(paths, format, statuses);
    String file = nameOf(paths);
    Rows rows = read.rows;
    Consumer<String> warn = cause -> read.warnings.add(new Problem(file, 0, cause));
    boolean proxied = rows.preferForwarded();
    rows.all.sort(Comparator.comparingLong(Row::time));
    List<Row> order = rows.all;
    int requests = order.size();

    long objects = order.stream().filter(row -> row.url().isObject).count();
    if (rule == ObjectRule.BY_FORMAT && read.level == LineParser.Level.PLAIN) {
      if (objects * 10 > order.size()) {
        warn.accept(
            objects
                + " rows look like embedded objects but count as page views; 'hoardlab convert' folds them into their pages");
      }
    } else if (rule != ObjectRule.KEEP && read.level != LineParser.Level.PAGES && objects > 0) {
      Embeddings.fold(rows);
      order.removeIf(row -> row.url().isObject);
    }
    if (order.isEmpty()) {
      List<String> wanted = statuses.stream().sorted().map(String::valueOf).toList();
      throw new BadInputException(
          file, "holds no GET of a page that was answered " + String.join(" or ", wanted));
    }
    long sizeless = order.stream().filter(row -> row.size() <= 0 && row.url().largest == 0).count();
    if (rule != ObjectRule.KEEP && sizeless * 2 > order.size()) {
      throw new BadInputException(
          file, "gives no size for %s of its %s page views".formatted(sizeless, order.size()));
    } else if (sizeless > 0) {
      warn.accept(
          sizeless + " rows are of URLs that the log never gives a size, and count as 0 bytes");
    }
    Map<String, Long> users = order.stream().collect(groupingBy(rows::user, counting()));
    Plausibility.check(order, users, warn);

    String summary =
        String.format(
            Locale.ROOT,
            "%s: %sformat %s, users from %s; %,d users, %,d %s; left out %,d unreadable lines, %,d other requests and %,d embedded objects%s",
            file,
            read.files > 1 ? read.files + " files, " : "",
            String.join(" and ", read.formats),
            proxied
                ? "the forwarded address, as the clients are proxies"
                : String.join(" or ", read.userFields),
            users.size(),
            order.size(),
            rule == ObjectRule.KEEP ? "requests" : "views",
            read.unreadable,
            read.requests - requests,
            requests - order.size(),
            read.otherFields.isEmpty() ? "" : "; " + String.join(", ", read.otherFields));
    return new AccessLog(rows, order, read.warnings, summary);
  }

  /** What messages call a log of these files and folders. */
  public static String nameOf(List<Path> paths) {
    return paths.get(0) + (paths.size() > 1 ? " and " + (paths.size() - 1) + " more" : "");
  }

  /** One line that says what was understood: the format, the fields taken, and the counts. */
  public String summary() {
    return summary;
  }

  /** Warnings about the file, such as its unreadable lines. */
  public List<Problem> warnings() {
    return warnings;
  }

  /** The number of rows. */
  public int size() {
    return order.size();
  }

  /** Every row, in order of time. */
  public List<Entry> entries() {
    return mapped(order, row -> new Entry(rows.user(row), row.view()));
  }

  /**
   * A log for each user, in the order of their first rows. Each call makes a pass over all rows.
   */
  public List<UserLog> users() {
    return mapped(
        List.copyOf(rows.byUser(order).values()),
        own -> new UserLog(rows.user(own.get(0)), own.stream().map(Row::view).toList()));
  }

  /** Splits the log after the earliest {@code share} of its rows, from 0 to 1. */
  public Split split(double share) {
    if (!(share >= 0 && share <= 1)) {
      throw new IllegalArgumentException("a log is split at a share from 0% to 100%");
    }
    int cut = (int) (size() * share + 1e-6);
    return new Split(part(order.subList(0, cut)), part(order.subList(cut, size())));
  }

  /** The rows of those users who do not appear in another part of the same log. */
  public AccessLog withoutUsersOf(AccessLog other) {
    Set<String> known = other.order.stream().map(rows::user).collect(toSet());
    return part(order.stream().filter(row -> !known.contains(rows.user(row))).toList());
  }

  /** The URLs and sizes of the objects folded into a page, in the order they were first fetched. */
  public Map<String, Bytes> objectsOf(String url) {
    Map<String, Bytes> objects = new LinkedHashMap<>();
    Rows.Url page = rows.urls.get(url);
    if (page != null) {
      page.objects.forEach(object -> objects.put(object.name, new Bytes(object.largest)));
    }
    return objects;
  }

  private AccessLog part(List<Row> part) {
    return new AccessLog(rows, part, warnings, summary);
  }

  private static <S, T> List<T> mapped(List<S> list, Function<S, T> element) {
    return new AbstractList<>() {
      @Override
      public T get(int index) {
        return element.apply(list.get(index));
      }

      @Override
      public int size() {
        return list.size();
      }
    };
  }
}
