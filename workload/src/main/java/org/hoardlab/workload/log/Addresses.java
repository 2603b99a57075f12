package org.hoardlab.workload.log;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Clients' addresses as logs write them. */
final class Addresses {
  private static final Pattern V4 =
      Pattern.compile("(?i)\\[?(?:::ffff:)?(\\d{1,3}(?:\\.\\d{1,3}){3})]?(?::\\d{1,5})?");

  /** Without brackets, a port is told from the last group only by having five digits. */
  private static final Pattern V6 =
      Pattern.compile(
          "(?i)\\[?((?=.*::|(?:\\w+:){7})[0-9a-f]{0,4}(?::[0-9a-f]{0,4}){2,7})(?:%\\w+)?(?:](?::\\d{1,5})?|:\\d{5})?");

  /** Square brackets without quotes may be an IPv6 address's own. */
  private static final Pattern ENCLOSURE =
      Pattern.compile("^(?:\\[(?=['\"]))?[\\s(<{'\"]++|[\\s)>}'\"]++]?$");

  private static final int LONGEST = 64;

  private Addresses() {}

  /** The IP address without its port, or of a list of proxies' clients the first. */
  static Optional<String> in(String text) {
    if (text.indexOf(',') >= 0) {
      return Stream.of(text.split(",", -1)).flatMap(it -> in(it).stream()).findFirst();
    }
    String first = text.length() > LONGEST ? "" : ENCLOSURE.matcher(text).replaceAll("");
    Matcher address = (first.indexOf('.') < 0 ? V6 : V4).matcher(first);
    return address.matches() ? Optional.of(address.group(1)) : Optional.empty();
  }

  /** That address, or else the text as it is, which may be a host's name. */
  static String client(String text) {
    boolean bare = text.chars().noneMatch(c -> ":,[(<{'".indexOf(c) >= 0);
    return bare ? text : in(text).orElse(text);
  }
}
