package org.hoardlab.prefetching.links;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the targets of a page's links into URLs of the page's own form: paths, or whole URLs. */
final class Site {
  private static final String UNNAMED = "http://site.invalid";
  private static final Pattern WEB_URL =
      Pattern.compile("(?is)(https?)://([^/?#]*?)(?::(?:80|443))?(?=[/?#]|$)([^#]*).*");
  private static final Pattern INDEX = Pattern.compile("/(index\\.html?)?$");

  private final String base;
  private final String origin;
  private final String prefix;

  Site(String pageUrl) {
    Matcher whole = WEB_URL.matcher(pageUrl);
    if (whole.matches()) {
      base = pageUrl;
      origin = origin(whole);
      prefix = pageUrl.substring(0, whole.start(3));
    } else {
      base = UNNAMED + (pageUrl.startsWith("/") ? "" : "/") + pageUrl;
      origin = UNNAMED;
      prefix = "";
    }
  }

  /** What relative links are resolved against. */
  String base() {
    return base;
  }

  /** The URL that a browser would ask this site for; empty if the target is elsewhere. */
  Optional<String> locate(String absolute) {
    Matcher target = WEB_URL.matcher(absolute);
    if (!target.matches() || !origin(target).equals(origin)) {
      return Optional.empty();
    }
    String path = target.group(3);
    return Optional.of(prefix + (path.startsWith("/") ? "" : "/") + escape(path));
  }

  /**
   * A canonical form, which is the same for all spellings of one page, such as {@code /a%2Cb/} and
   * {@code /a,b/index.html}.
   */
  static String plain(String url) {
    String page = INDEX.matcher(url).replaceFirst("");
    try {
      return URLDecoder.decode(page.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException notEscaped) {
      return page;
    }
  }

  private static String origin(Matcher url) {
    return (url.group(1) + "://" + url.group(2)).toLowerCase(Locale.ROOT);
  }

  private static String escape(String path) {
    StringBuilder escaped = new StringBuilder();
    for (byte b : path.getBytes(UTF_8)) {
      if (b <= ' ' || "\"<>`{}".indexOf(b) >= 0) {
        escaped.append('%').append(HexFormat.of().withUpperCase().toHexDigits(b));
      } else {
        escaped.append((char) b);
      }
    }
    return escaped.toString();
  }
}
