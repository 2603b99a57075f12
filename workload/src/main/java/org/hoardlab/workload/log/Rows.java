package org.hoardlab.workload.log;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.hoardlab.hoarding.PageView;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;
import org.jspecify.annotations.Nullable;

/** The requests of one log, which share one copy of each user, URL and profile mix. */
final class Rows {
  private static final Pattern OBJECT_URL =
      Pattern.compile(
          "[^?#]*\\.(?:gif|jpe?g|png|xbm|xpm|bmp|ico|svg|webp|avif|css|m?js|woff2?|ttf|otf|eot)(?:[?#].*)?",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern OBJECT_TYPE =
      Pattern.compile("image/.*|text/css.*|.*(?:font|javascript).*", Pattern.CASE_INSENSITIVE);

  /**
   * Estimates of heap use: for a string beyond its characters, and for a row with its slots in
   * sorted lists.
   */
  private static final int NAME_BYTES = 120;

  private static final int ROW_BYTES = 68;
  private static final int PLACE_BYTES = 32;
  private static final int MOST_SERVERS = 20;

  /** A URL, and what the whole log tells about it. */
  static final class Url {
    final String name;
    boolean isObject;

    /** The largest size of a 200 response for this URL. */
    long largest;

    /** The objects that are folded into this page, and their size. */
    final List<Url> objects = new ArrayList<>(0);

    long objectBytes;

    Url(String name) {
      this.name = name;
      isObject = OBJECT_URL.matcher(name).matches();
    }
  }

  record Row(
      String peer,
      String forwardedFor,
      Url url,
      long time,
      long size,
      String referrer,
      int embedded,
      @Nullable Point place,
      ProfileMix mix) {
    /** A row without a size takes the one seen elsewhere for its URL. */
    PageView view() {
      return new PageView(
          Instant.ofEpochSecond(time / Timestamps.SECOND, time % Timestamps.SECOND * 1000),
          url.name,
          new Bytes((size == LoggedRequest.NO_SIZE ? url.largest : size) + url.objectBytes),
          embedded + url.objects.size(),
          place,
          mix);
    }
  }

  final List<Row> all = new ArrayList<>();
  final Map<String, Url> urls = new HashMap<>();

  /** In the order of the files. */
  final Map<String, String> users = new LinkedHashMap<>();

  /** An estimate of the memory that the finished log needs. */
  long bytes;

  private final Map<String, String> referrers = new HashMap<>();
  private final Map<ProfileMix, ProfileMix> mixes = new HashMap<>();
  private ProfileMix mix = ProfileMix.DEFAULT;
  private boolean proxied;

  /** Notes a request's size, and keeps it as a row if it is wanted. */
  void add(LoggedRequest request, boolean wanted) {
    Url url = urls.computeIfAbsent(request.url(), name -> new Url(counted(name)));
    url.isObject |=
        !request.contentType().isEmpty() && OBJECT_TYPE.matcher(request.contentType()).matches();
    if (request.status() == 200) {
      url.largest = Math.max(url.largest, request.size());
    }
    if (wanted) {
      mix = request.mix().equals(mix) ? mix : mixes.computeIfAbsent(request.mix(), this::counted);
      bytes += ROW_BYTES + (request.place() == null ? 0 : PLACE_BYTES);
      all.add(
          new Row(
              users.computeIfAbsent(request.user(), this::counted),
              users.computeIfAbsent(request.forwardedFor(), this::counted),
              url,
              request.time(),
              // The size logged for a 304 is only that of its headers.
              request.status() == 304 ? LoggedRequest.NO_SIZE : request.size(),
              url.isObject ? referrers.computeIfAbsent(request.referrer(), this::counted) : "",
              request.embedded(),
              request.place(),
              mix));
    }
  }

  /**
   * Uses the X-Forwarded-For addresses as the users if the log was written behind a proxy, and
   * returns whether it was. That is assumed if most rows have such an address, and the addresses
   * outnumber the proxies or are too many to be servers.
   */
  boolean preferForwarded() {
    List<Row> forwarded = all.stream().filter(row -> !row.forwardedFor.isEmpty()).toList();
    long proxies = forwarded.stream().map(Row::peer).distinct().limit(MOST_SERVERS).count();
    proxied =
        2L * forwarded.size() > all.size()
            && forwarded.stream().map(Row::forwardedFor).distinct().count() > proxies;
    return proxied;
  }

  String user(Row row) {
    return proxied && !row.forwardedFor.isEmpty() ? row.forwardedFor : row.peer;
  }

  /** The users are in the order of their first rows. */
  Map<String, List<Row>> byUser(List<Row> rows) {
    return rows.stream()
        .collect(Collectors.groupingBy(this::user, LinkedHashMap::new, Collectors.toList()));
  }

  private <T> T counted(T name) {
    bytes += NAME_BYTES + name.toString().length();
    return name;
  }
}
