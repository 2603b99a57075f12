package org.hoardlab.workload.log;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads a line that has a time, and later a quoted request with its status and size. The client is
 * found by its shape, so other fields may stand before and between these.
 */
final class CommonParser implements LineParser {
  private static final Pattern TIME =
      Pattern.compile("\\[(?<bracketed>[^]\\[:]{2,30}:\\d\\d:[^]\\[]{2,40})]");

  /** The time in a line that has no time in brackets. */
  private static final Pattern BARE_TIME =
      Pattern.compile(
          "\\d{4}-\\d\\d-\\d\\d[T ][\\d:.,]{8,20}(?:Z| ?[-+]\\d\\d:?\\d\\d)?|\\d\\d/\\p{L}{3}/\\d{4}:[\\d:]{8}(?: [-+]\\d{4})?|(?<![\\w.])1\\d{9}(?:\\.\\d{1,9})?(?![\\w.])");

  private static final Pattern REQUEST_START = Pattern.compile("\"[A-Z]{3,10} ");
  private static final Pattern RESULT =
      Pattern.compile(
          "\"\\s++(?<status>\\d{3})(?:\\s++(?<size>\\S++)(?:\\s++\"(?<referrer>[^\"]*+)\")?)?(?!\\S)");
  private static final Pattern LATER_ADDRESS =
      Pattern.compile(
          "(?<=[\\s=][\"(\\[]|[\\s=])[\\da-fA-F]{0,4}[.:][\\da-fA-F.:]{2,44}(?=[\",\\s)]|](?!:)|$)");
  private static final Pattern DAY_ONLY = Pattern.compile("\\d\\d:\\d\\d:\\d\\d:\\d\\d");

  /** A list of forwarded addresses is one word. */
  private static final Pattern WORD = Pattern.compile("(?:[^\\s\"|()]++(?:(?<=,) (?!- ))?)++");

  private static final Pattern PORT = Pattern.compile("^([^:]++):\\d{1,5}$");

  private final Timestamps times = new Timestamps();
  private String userField = "";

  @Override
  public String userField() {
    return userField;
  }

  @Override
  public LoggedRequest parse(String line) throws UnreadableLine {
    Matcher time = TIME.matcher(line);
    boolean bracketed = time.find();
    if (!bracketed) {
      time = BARE_TIME.matcher(line);
    }
    int quote = bracketed || time.find() ? requestStart(line, time.end()) : -1;
    Matcher result = RESULT.matcher(line);
    if (quote < 0 || !result.find(quote + 1)) {
      throw new UnreadableLine(line, "in the Common Log Format");
    }
    String when = bracketed ? time.group("bracketed") : time.group();
    int timeStart = time.start();
    int timeEnd = time.end();
    // A prefix, such as syslog's, may have a time of its own. The server's time is the last one.
    while (bracketed && time.region(timeEnd, quote).find()) {
      when = time.group("bracketed");
      timeStart = time.start();
      timeEnd = time.end();
    }
    if (DAY_ONLY.matcher(when).matches()) {
      // The EPA log gives no month or time zone. It is from August 1995, in US Eastern time.
      when = "1995-08-" + when + "-04:00";
    }
    List<String> before = words(line, 0, timeStart);
    String client = client(before, line, timeStart, quote, result.end());
    List<String> others = quote - timeEnd > 2 ? words(line, 0, quote) : before;
    RequestLine request = RequestLine.parse(line.substring(quote + 1, result.start()));
    String referrer = result.group("referrer");
    return new LoggedRequest(
            client,
            times.parse(when),
            request.method(),
            request.url(),
            Integer.parseInt(result.group("status")),
            Numbers.size(result.group("size"), '.'),
            referrer == null || referrer.equals("-") ? "" : referrer,
            "")
        .withForwardedFor(otherAddress(client, others, line, result.end()));
  }

  /**
   * Finds the first quote that an HTTP method follows, or else the first quote, as a request may be
   * malformed.
   */
  private static int requestStart(String line, int from) {
    Matcher start = REQUEST_START.matcher(line);
    return start.find(from) ? start.start() : line.indexOf('"', from);
  }

  private String client(List<String> before, String line, int timeStart, int quote, int resultEnd)
      throws UnreadableLine {
    boolean user = before.size() > 2 && before.get(before.size() - 2).equals("-");
    int at = (user ? before.size() - 2 : before.lastIndexOf("-")) - 1;
    // The dashes stand for ident and user, and perhaps for a forwarded address.
    while (at > 0 && (before.get(at).equals("-") || before.get(at).equals("[-]"))) {
      at--;
    }
    if (at >= 0 && !before.get(at).equals("-")) {
      userField = "field " + (at + 1);
      return plain(before.get(at));
    }
    List<String> all = new ArrayList<>(before);
    Collections.reverse(all);
    all.addAll(words(line, timeStart, quote));
    all.addAll(words(line, resultEnd, line.length()));
    Optional<String> address =
        all.stream().flatMap(word -> Addresses.in(word).stream()).findFirst();
    boolean named =
        before.size() == 1
            && !before.get(0).equals("-")
            && address.filter(it -> line.indexOf(it) < quote).isEmpty();
    if (address.isPresent() && !named) {
      userField = "the address nearest to the time";
      return address.get();
    } else if (before.isEmpty()) {
      throw new UnreadableLine("the line names no client");
    }
    userField = "field 1";
    return plain(before.get(0));
  }

  /**
   * Finds the client's address in a proxy's log, after the user agent or before the proxy's
   * address. An address with a port is a server's. A bare address before a client in quotes or
   * brackets is the proxy's.
   */
  private static String otherAddress(
      String client, List<String> before, String line, int resultEnd) {
    int agentEnd = line.startsWith(" \"", resultEnd) ? line.indexOf('"', resultEnd + 2) + 1 : 0;
    Matcher later = LATER_ADDRESS.matcher(line).useTransparentBounds(true);
    later.region(Math.max(agentEnd, resultEnd), line.length());
    if (before.size() <= 3 && later.regionStart() == line.length()) {
      return "";
    }
    Predicate<String> enclosed =
        word ->
            word.matches("[\\[<{'].*") || line.contains('"' + word) || line.contains('(' + word);
    boolean forwarded = enclosed.test(client);
    return Stream.concat(
            later.results().map(MatchResult::group),
            before.stream().filter(word -> !forwarded || enclosed.test(word)))
        .filter(word -> !word.contains("]:"))
        .flatMap(word -> Addresses.in(word).filter(it -> !word.contains(it + ":")).stream())
        .filter(address -> !address.equals(client))
        .findFirst()
        .orElse("");
  }

  /** grep puts a file's name and a colon before the line. */
  private static String plain(String word) {
    if (word.indexOf(':') < 0) {
      return Addresses.client(word);
    }
    return Addresses.in(word)
        .or(() -> Addresses.in(word.substring(word.indexOf(':') + 1)))
        .orElseGet(() -> PORT.matcher(word).replaceFirst("$1"));
  }

  private static List<String> words(String line, int from, int to) {
    return WORD.matcher(line).region(from, to).results().map(MatchResult::group).toList();
  }
}
