package org.hoardlab.workload.log;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Clients' addresses as logs write them. */
final class Addresses {
  private static final Pattern V4 =
      Pattern.compile("(?i)\\[?(?:::ffff:)?(\\d{1,3}(?:\\.\\d{1,3}){3})]?(?::\\d{1,5})?");

  /**
   * Without brackets, a port can be told from the last group of an IPv6 address only if it has five
   * digits.
   */
  private static final Pattern V6 =
      Pattern.compile(
          "(?i)\\[?((?=.*::|(?:\\w+:){7})[0-9a-f]{0,4}(?::[0-9a-f]{0,4}){2,7})(?:%\\w+)?(?:](?::\\d{1,5})?|:\\d{5})?");

  /**
   * Brackets and quotes around an address. Square brackets count only around quotes, as they may
   * belong to an IPv6 address.
   */
  private static final Pattern ENCLOSURE =
      Pattern.compile("^(?:\\[(?=['\"]))?[\\s(<{'\"]++|[\\s)>}'\"]++]?$");

  private static final int LONGEST = 64;

  private Addresses() {}

  /**
   * The IP address in the text, without its port. Of an X-Forwarded-For list, the first address.
   */
  static Optional<String> in(String text) {
    if (text.indexOf(',') >= 0) {
      return Stream.of(text.split(",", -1)).flatMap(it -> in(it).stream()).findFirst();
    }
    String first = text.length() > LONGEST ? "" : ENCLOSURE.matcher(text).replaceAll("");
    Matcher address = (first.indexOf('.') < 0 ? V6 : V4).matcher(first);
    return address.matches() ? Optional.of(address.group(1)) : Optional.empty();
  }

  /** The IP address in the text, or else the text as it is, which may be a host name. */
  static String client(String text) {
    boolean bare = text.chars().noneMatch(c -> ":,[(<{'".indexOf(c) >= 0);
    return bare ? text : in(text).orElse(text);
  }
}
