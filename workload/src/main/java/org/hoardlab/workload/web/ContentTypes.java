package org.hoardlab.workload.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Content types by file extension, the same on every platform. */
final class ContentTypes {
  static final String HTML = "text/html";

  private static final String UNKNOWN = "application/octet-stream";

  /**
   * A file name that does not show the content type: it has no extension, or that of a server-side
   * script.
   */
  private static final Pattern SAYS_NOTHING =
      Pattern.compile(
          "(?is)[^.]*|.*\\.(php\\d?|phtml|aspx?|jspx?|cfm|cgi|pl|do|action|\\d+|[^.]{6,})");

  /** How HTML begins, much as in the WHATWG's MIME Sniffing Standard. */
  private static final Pattern MARKUP =
      Pattern.compile(
          "(?is)(\\s++|<\\?xml[^>]*+>|<!--.*?-->)*+<(!doctype\\s++html|html|head|body|title|meta|link|script|style|iframe|h1|div|table|font|img|br|[abp])[\\s>/]");

  private static final int SNIFFED = 1_445;

  private ContentTypes() {}

  /**
   * The type of a mirror's file. Wget leaves a query in its name, and adds an extension only if it
   * is asked to, so HTML may be known only by its beginning.
   */
  static String ofFile(String name, Path file) throws IOException {
    String beforeQuery = name.split("[?@]", 2)[0];
    Optional<String> named =
        Stream.of(name, name.replace('?', '_'), beforeQuery)
            .map(ContentTypes::of)
            .filter(type -> !type.equals(UNKNOWN))
            .findFirst();
    if (named.isPresent() || !SAYS_NOTHING.matcher(beforeQuery).matches()) {
      return named.orElse(UNKNOWN);
    }
    try (InputStream in = Files.newInputStream(file)) {
      // Without its byte order mark and its zeros, UTF-16 reads as ASCII.
      String start =
          new String(in.readNBytes(SNIFFED), ISO_8859_1).replaceAll("[\\x00\\x80-\\xff]", "");
      return MARKUP.matcher(start).lookingAt() ? HTML : UNKNOWN;
    }
  }

  /** Whether servers compress that type. */
  static boolean isText(String type) {
    return type.startsWith("text/")
        || type.endsWith("xml")
        || type.endsWith("json")
        || type.endsWith("script");
  }

  static String of(String url) {
    String extension = extensionOf(url);
    return switch (extension) {
      case "html", "htm", "xhtml", "shtml" -> HTML;
      case "css" -> "text/css";
      case "js", "mjs" -> "text/javascript";
      case "txt" -> "text/plain";
      case "gif", "png", "jpeg", "webp", "avif", "bmp" -> "image/" + extension;
      case "jpg" -> "image/jpeg";
      case "svg" -> "image/svg+xml";
      case "ico" -> "image/x-icon";
      case "woff", "woff2", "ttf", "otf" -> "font/" + extension;
      case "json", "pdf", "xml" -> "application/" + extension;
      default -> UNKNOWN;
    };
  }

  /** Servers ask this for every object that they send, so it uses no regular expression. */
  private static String extensionOf(String url) {
    int end = 0;
    while (end < url.length() && url.charAt(end) != '?' && url.charAt(end) != '#') {
      end++;
    }
    int dot = url.lastIndexOf('.', end - 1);
    return dot < 0 ? "" : url.substring(dot + 1, end).toLowerCase(Locale.ROOT);
  }
}
