package org.hoardlab.workload.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.net.InetAddresses;
import com.google.common.net.InternetDomainName;
import java.net.URLDecoder;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;

/** URLs as a browser reads them. */
final class Addresses {
  /** The scheme, the host with its port, and the path with its query. */
  private static final Pattern WEB_URL =
      Pattern.compile("(?is)(https?)://(?:[^/?#]*@)?([^/?#@]+)([^#]*).*");

  private Addresses() {}

  static boolean isWeb(String url) {
    return WEB_URL.matcher(url).matches();
  }

  /**
   * The URL without user, password, default port and fragment. URLs other than HTTP and HTTPS stay
   * as they are.
   */
  static String plain(String url) {
    Matcher parts = WEB_URL.matcher(url);
    return parts.matches()
        ? parts.group(1).toLowerCase(Locale.ROOT) + "://" + host(url) + path(url)
        : url;
  }

  /**
   * The URL's host, with its port unless that is the default. Empty for URLs other than HTTP and
   * HTTPS.
   */
  static String host(String url) {
    Matcher parts = WEB_URL.matcher(url);
    if (!parts.matches()) {
      return "";
    }
    String host = parts.group(2).toLowerCase(Locale.ROOT);
    String port = parts.group(1).equalsIgnoreCase("https") ? ":443" : ":80";
    return host.endsWith(port) ? host.substring(0, host.length() - port.length()) : host;
  }

  /** The URL's path with its query. */
  static String path(String url) {
    Matcher parts = WEB_URL.matcher(url);
    String path = parts.matches() ? parts.group(3) : "";
    return path.startsWith("/") ? path : "/" + path;
  }

  /**
   * The registrable domain by the Public Suffix List, as {@code bbc.co.uk} for {@code
   * www.bbc.co.uk}.
   */
  static String site(String url) {
    String host = host(url).replaceFirst(":\\d*$", "");
    if (InetAddresses.isUriInetAddress(host) || !InternetDomainName.isValid(host)) {
      return host;
    }
    InternetDomainName name = InternetDomainName.from(host);
    List<String> labels = name.parts();
    return name.isUnderPublicSuffix()
        ? name.topPrivateDomain().toString()
        : String.join(".", labels.subList(Math.max(0, labels.size() - 2), labels.size()));
  }

  /**
   * Resolves a reference against a base URL. Empty for a blank reference, or one that is only a
   * fragment.
   */
  static String resolve(String base, String reference) {
    Element link = new Element("a").attr("href", reference.strip());
    link.setBaseUri(base);
    return reference.isBlank() || reference.strip().startsWith("#") ? "" : link.absUrl("href");
  }

  static String decoded(String url) {
    try {
      return URLDecoder.decode(url.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException e) {
      return url; // Not an escape, so the percent sign is literal.
    }
  }
}
