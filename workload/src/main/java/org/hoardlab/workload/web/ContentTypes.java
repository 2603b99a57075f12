package org.hoardlab.workload.web;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Content types by file extension, the same on every platform. */
final class ContentTypes {
  static final String HTML = "text/html";

  private static final Pattern EXTENSION = Pattern.compile("[^?#]*\\.(\\w+)(?:[?#].*)?");

  private ContentTypes() {}

  /** Whether servers compress that type. */
  static boolean isText(String type) {
    return type.startsWith("text/")
        || type.endsWith("xml")
        || type.endsWith("json")
        || type.endsWith("script");
  }

  static String of(String url) {
    Matcher name = EXTENSION.matcher(url);
    String extension = name.matches() ? name.group(1).toLowerCase(Locale.ROOT) : "";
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
      default -> "application/octet-stream";
    };
  }
}
