package org.hoardlab.workload.log;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.BitSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoardlab.hoarding.PageView;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;

/** The requests of one log, held by column: about 32 bytes a row, and each name once. */
final class Rows {
  private static final Pattern OBJECT_URL =
      Pattern.compile(
          "[^?#]*\\.(?:gif|jpe?g|png|xbm|xpm|bmp|ico|svg|webp|avif|css|m?js|woff2?|ttf|otf|eot)(?:[?#].*)?",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern OBJECT_TYPE =
      Pattern.compile("image/.*|text/css.*|.*(?:font|javascript).*", Pattern.CASE_INSENSITIVE);

  /** What a name costs beside its characters: its string, map entry and number. */
  private static final int NAME_BYTES = 120;

  /** What sorting and grouping will need for each row. */
  private static final int INDEX_BYTES = 28;

  private static final int MOST_SERVERS = 20;

  final Numbering<String> users = new Numbering<>();
  final Numbering<String> urls = new Numbering<>();
  final Longs user = new Longs();
  final Longs url = new Longs();

  private final Numbering<String> referrers = new Numbering<>();
  private final Numbering<ProfileMix> mixes = new Numbering<>();
  private final Longs time = new Longs();

  /** The user that a row was forwarded for, plus one. */
  private final Longs forwardedFor = new Longs();

  private final Longs size = new Longs();
  private final Longs referrer = new Longs();
  private final Longs embedded = new Longs();
  private final Longs mix = new Longs();
  private final Longs x = new Longs();
  private final Longs y = new Longs();
  private final BitSet placed = new BitSet();

  // By URL.
  private final Longs largest = new Longs();
  private final BitSet objects = new BitSet();

  private int count;
  private long nameBytes;
  private ProfileMix lastMix = ProfileMix.DEFAULT;
  private int lastMixNumber;

  Rows() {
    referrers.add("");
    mixes.add(lastMix);
  }

  /** Notes a request's size, and keeps it as a row if it is wanted. */
  void add(LoggedRequest request, boolean wanted) {
    int known = urls.size();
    int id = number(urls, request.url());
    if (id == known) {
      objects.set(id, OBJECT_URL.matcher(request.url()).matches());
    }
    if (!request.contentType().isEmpty() && OBJECT_TYPE.matcher(request.contentType()).matches()) {
      objects.set(id);
    }
    // What a 304 reports is the size of its headers.
    long bytes = request.status() == 304 ? LoggedRequest.NO_SIZE : request.size();
    if (request.status() == 200) {
      largest.set(id, Math.max(largest.get(id), bytes));
    }
    if (!wanted) {
      return;
    }
    int row = count++;
    user.set(row, number(users, request.user()));
    if (!request.forwardedFor().isEmpty()) {
      forwardedFor.set(row, 1 + number(users, request.forwardedFor()));
    }
    url.set(row, id);
    time.set(row, request.time());
    size.set(row, bytes);
    embedded.set(row, request.embedded());
    if (objects.get(id) && !request.referrer().isEmpty()) {
      referrer.set(row, number(referrers, request.referrer()));
    }
    if (!request.mix().equals(lastMix)) {
      lastMix = request.mix();
      known = mixes.size();
      lastMixNumber = mixes.add(lastMix);
      nameBytes += (mixes.size() - known) * (long) NAME_BYTES * (2 + lastMix.shares().size());
    }
    mix.set(row, lastMixNumber);
    Point place = request.place();
    if (place != null) {
      placed.set(row);
      x.set(row, Double.doubleToRawLongBits(place.x()));
      y.set(row, Double.doubleToRawLongBits(place.y()));
    }
  }

  /**
   * Takes the forwarded addresses for the users, if the log is from behind a proxy: most rows have
   * one, and they are more than the proxies, or too many to be servers. Tells whether that is so.
   */
  boolean preferForwarded() {
    int[] rows = IntStream.range(0, count).filter(row -> forwardedFor.get(row) > 0).toArray();
    long clients = Arrays.stream(rows).map(forwardedFor::getInt).distinct().count();
    boolean proxied =
        2L * rows.length > count
            && clients
                > Math.min(MOST_SERVERS, Arrays.stream(rows).map(user::getInt).distinct().count());
    if (proxied) {
      Arrays.stream(rows).forEach(row -> user.set(row, forwardedFor.get(row) - 1));
    }
    return proxied;
  }

  /** An estimate of the memory that the finished log needs. */
  long bytes() {
    return nameBytes
        + (long) INDEX_BYTES * count
        + Stream.of(user, forwardedFor, url, time, size, referrer, embedded, mix, x, y)
            .mapToLong(Longs::bytes)
            .sum();
  }

  /** The row numbers in order of time; rows of the same time keep the file's order. */
  int[] byTime() {
    int[] rows = IntStream.range(0, count).toArray();
    if (IntStream.range(1, count).allMatch(row -> time.get(row - 1) <= time.get(row))) {
      return rows;
    }
    long[] times = new long[count];
    Arrays.setAll(times, time::get);
    Arrays.sort(times);
    // A binary search gives equal times the same index, so grouping by it sorts stably.
    return new Groups(rows, count, row -> Arrays.binarySearch(times, time.get(row))).all();
  }

  Groups byUser(int[] rows) {
    return new Groups(rows, users.size(), user::getInt);
  }

  long time(int row) {
    return time.get(row);
  }

  boolean isObject(int row) {
    return isObjectUrl(url.getInt(row));
  }

  boolean isObjectUrl(int urlNumber) {
    return objects.get(urlNumber);
  }

  /** Empty if there is none. */
  String referrer(int row) {
    return referrers.get(referrer.getInt(row));
  }

  /** The largest size with which a URL was answered 200. */
  long largest(int urlNumber) {
    return largest.get(urlNumber);
  }

  /** The row's size or, where it has none, the one seen elsewhere for its URL. */
  long size(int row) {
    return size.get(row) == LoggedRequest.NO_SIZE ? largest(url.getInt(row)) : size.get(row);
  }

  PageView view(int row, long moreBytes, int moreObjects) {
    return new PageView(
        Instant.EPOCH
            .plusSeconds(time.get(row) / Timestamps.SECOND)
            .plus(time.get(row) % Timestamps.SECOND, ChronoUnit.MICROS),
        urls.get(url.getInt(row)),
        new Bytes(size(row) + moreBytes),
        embedded.getInt(row) + moreObjects,
        placed.get(row)
            ? new Point(Double.longBitsToDouble(x.get(row)), Double.longBitsToDouble(y.get(row)))
            : null,
        mixes.get(mix.getInt(row)));
  }

  private int number(Numbering<String> names, String name) {
    int known = names.size();
    int number = names.add(name);
    if (number == known) {
      nameBytes += NAME_BYTES + name.length();
    }
    return number;
  }
}
