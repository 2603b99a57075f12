package org.hoardlab.workload.log;

import java.nio.file.Path;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.hoardlab.hoarding.PageView;
import org.hoardlab.hoarding.UserLog;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.plugin.Choice;
import org.hoardlab.units.Bytes;

/**
 * A log of any supported format, in order of time. It is held compactly, and its lists build each
 * element as it is asked for. Immutable and safe to share between threads.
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
    /**
     * They are added to the pages that embed them, even in a file with the plain format's header.
     */
    FOLD,
    /** Each stays a row of its own. */
    KEEP
  }

  /** One row of the log. */
  public record Entry(String user, PageView view) {}

  /** The two parts of a log. A user may appear in both. */
  public record Split(AccessLog before, AccessLog after) {}

  private final Rows rows;
  private final int[] order;
  private final Embeddings embeddings;
  private final List<Problem> warnings;
  private final String summary;

  private AccessLog(
      Rows rows, int[] order, Embeddings embeddings, List<Problem> warnings, String summary) {
    this.summary = summary;
    this.rows = rows;
    this.order = order;
    this.embeddings = embeddings;
    this.warnings = List.copyOf(warnings);
  }

  /** The log's page views. */
  public static AccessLog read(Path file) {
    return read(file, VIEWED, ObjectRule.BY_FORMAT);
  }

  /**
   * The log's GETs that were answered with one of these statuses, which is 200 where it has none.
   */
  public static AccessLog read(Path file, Set<Integer> statuses, ObjectRule rule) {
    return read(List.of(file), Optional.empty(), statuses, rule);
  }

  /**
   * The same for files and folders that are one log, in the {@link LogFormat} that the user chose,
   * if any.
   */
  public static AccessLog read(
      List<Path> paths, Optional<Choice> format, Set<Integer> statuses, ObjectRule rule) {
    LogFiles read = new LogFiles(paths, format, statuses);
    String file = nameOf(paths);
    Rows rows = read.rows;
    List<Problem> warnings = read.warnings;
    LineParser.Level level = read.level;
    String userField =
        rows.preferForwarded()
            ? "the forwarded address, as the clients are proxies"
            : String.join(" or ", read.userFields);
    int[] order = rows.byTime();
    int wanted = order.length;
    long objects = Arrays.stream(order).filter(rows::isObject).count();
    Embeddings embeddings = Embeddings.NONE;
    if (rule == ObjectRule.BY_FORMAT && level == LineParser.Level.PLAIN) {
      if (objects * 10 > order.length) {
        warnings.add(
            new Problem(
                file,
                0,
                objects
                    + " rows look like embedded objects but count as page views; 'hoardlab convert' folds them into their pages"));
      }
    } else if (rule != ObjectRule.KEEP && level != LineParser.Level.PAGES && objects > 0) {
      embeddings = Embeddings.find(rows, order);
      order = Arrays.stream(order).filter(row -> !rows.isObject(row)).toArray();
    }
    if (order.length == 0) {
      throw new BadInputException(
          file,
          "holds no GET of a page that was answered "
              + statuses.stream()
                  .sorted()
                  .map(String::valueOf)
                  .collect(Collectors.joining(" or ")));
    }
    long sizeless =
        Arrays.stream(order)
            .filter(row -> rows.size(row) == 0 && rows.largest(rows.url.getInt(row)) == 0)
            .count();
    if (rule != ObjectRule.KEEP && sizeless * 2 > order.length) {
      throw new BadInputException(
          file, "gives no size for %s of its %s page views".formatted(sizeless, order.length));
    }
    if (sizeless > 0) {
      warnings.add(
          new Problem(
              file,
              0,
              sizeless
                  + " rows are of URLs that the log never gives a size, and count as 0 bytes"));
    }
    Plausibility.doubts(rows, order).forEach(doubt -> warnings.add(new Problem(file, 0, doubt)));
    String summary =
        String.format(
            Locale.ROOT,
            "%s: %sformat %s, users from %s; %,d users, %,d %s; left out %,d unreadable lines, %,d other requests and %,d embedded objects",
            file,
            read.files > 1 ? read.files + " files, " : "",
            String.join(" and ", read.formats),
            userField,
            Arrays.stream(order).map(rows.user::getInt).distinct().count(),
            order.length,
            rule == ObjectRule.KEEP ? "requests" : "views",
            read.unreadable,
            read.requests - wanted,
            wanted - order.length);
    return new AccessLog(rows, order, embeddings, warnings, summary);
  }

  /** What messages call a log of these files and folders. */
  public static String nameOf(List<Path> paths) {
    return paths.get(0) + (paths.size() > 1 ? " and " + (paths.size() - 1) + " more" : "");
  }

  /**
   * One line that says what was understood: the format, where the users came from, and the counts.
   */
  public String summary() {
    return summary;
  }

  /** What the user should hear about the file, such as its unreadable lines. */
  public List<Problem> warnings() {
    return warnings;
  }

  /** The number of rows. */
  public int size() {
    return order.length;
  }

  /** Every row, in order of time. */
  public List<Entry> entries() {
    return lazyList(
        order.length, i -> new Entry(rows.users.get(rows.user.getInt(order[i])), view(order[i])));
  }

  /**
   * A log for each user, in the order of their first rows. Keep the list: making it takes a pass.
   */
  public List<UserLog> users() {
    Groups byUser = rows.byUser(order);
    BitSet seen = new BitSet();
    int[] users = new int[rows.users.size()];
    int count = 0;
    for (int row : order) {
      int user = rows.user.getInt(row);
      if (!seen.get(user)) {
        seen.set(user);
        users[count++] = user;
      }
    }
    return lazyList(
        count,
        i ->
            new UserLog(
                rows.users.get(users[i]),
                Arrays.stream(byUser.of(users[i])).mapToObj(this::view).toList()));
  }

  /** Splits the log after the earliest {@code share} of its rows, from 0 to 1. */
  public Split split(double share) {
    if (!(share >= 0 && share <= 1)) {
      throw new IllegalArgumentException("a log is split at a share from 0% to 100%");
    }
    int cut = (int) (order.length * share + 1e-6);
    return new Split(
        part(Arrays.copyOfRange(order, 0, cut)),
        part(Arrays.copyOfRange(order, cut, order.length)));
  }

  /** The rows of those users who do not appear in another part of the same log. */
  public AccessLog withoutUsersOf(AccessLog other) {
    BitSet known = new BitSet();
    Arrays.stream(other.order).map(rows.user::getInt).forEach(known::set);
    return part(Arrays.stream(order).filter(row -> !known.get(rows.user.getInt(row))).toArray());
  }

  /** The URLs and sizes of the objects folded into a page, in the order they were first fetched. */
  public Map<String, Bytes> objectsOf(String url) {
    Map<String, Bytes> objects = new LinkedHashMap<>();
    for (int object : embeddings.of(rows.urls.find(url))) {
      objects.put(rows.urls.get(object), new Bytes(rows.largest(object)));
    }
    return objects;
  }

  private AccessLog part(int[] part) {
    return new AccessLog(rows, part, embeddings, warnings, summary);
  }

  private PageView view(int row) {
    int url = rows.url.getInt(row);
    return rows.view(row, embeddings.bytes(url), embeddings.count(url));
  }

  private static <T> List<T> lazyList(int size, IntFunction<T> element) {
    return new AbstractList<>() {
      @Override
      public T get(int index) {
        return element.apply(Objects.checkIndex(index, size));
      }

      @Override
      public int size() {
        return size;
      }
    };
  }
}
