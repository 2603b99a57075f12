package org.hoardlab.emulation.node.proxy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hoardlab.workload.web.LinkedWeb;
import org.hoardlab.workload.web.WebPage;
import org.jspecify.annotations.Nullable;

/**
 * Maps a request's target to a URL of the scenario's web. A browser does not send a URL as it is
 * written: it escapes some characters, turns backslashes into slashes, and resolves {@code ..} and
 * {@code .}.
 */
final class UrlMatcher {
  /** The origin, if there is one; the path; and the query with its question mark. */
  private static final Pattern PARTS = Pattern.compile("(?is)((?:https?://[^/?]*)?)([^?]*)(.*)");

  /** An escape, or a byte that is neither unreserved nor a separator. */
  private static final Pattern SPECIAL = Pattern.compile("%(\\p{XDigit}{2})|[^\\w.~/?&=-]");

  private static final Pattern UNRESERVED = Pattern.compile("[\\w.~-]");

  private final LinkedWeb web;
  private @Nullable Map<String, String> byNormalForm;

  UrlMatcher(LinkedWeb web) {
    this.web = web;
  }

  /**
   * Finds the web's URL for the target, and prefers an exact match. A web from a log or a recording
   * may have absolute URLs; other webs have only paths. A browser requests a recorded HTTPS page by
   * HTTP.
   */
  Optional<String> find(String target) {
    String path = PARTS.matcher(target).replaceFirst("$2$3");
    List<String> forms = List.of(target, target.replaceFirst("^http:", "https:"), path);
    return firstHeld(forms.stream())
        .or(
            () ->
                firstHeld(
                    forms.stream()
                        .map(UrlMatcher::normalForm)
                        .map(form -> byNormalForm().getOrDefault(form, form))));
  }

  private Optional<String> firstHeld(Stream<String> urls) {
    return urls.filter(url -> web.resource(url).isPresent()).findFirst();
  }

  /** Builds the index on first use, since indexing a large web is slow. */
  private synchronized Map<String, String> byNormalForm() {
    if (byNormalForm == null) {
      byNormalForm = index();
    }
    return byNormalForm;
  }

  /** Holds only the URLs that are not in normal form. */
  private Map<String, String> index() {
    Map<String, String> urls = new HashMap<>();
    for (WebPage page : web.pages()) {
      Stream.concat(Stream.of(page.url()), page.objects().stream().map(WebPage.Embedded::url))
          .forEach(
              url -> {
                String form = normalForm(url);
                if (!form.equals(url)) {
                  urls.putIfAbsent(form, url);
                }
              });
    }
    return urls;
  }

  /**
   * The form that all spellings of a URL share. An escaped separator stays distinct from a literal
   * separator.
   */
  private static String normalForm(String url) {
    var parts = PARTS.matcher(url).results().findFirst().orElseThrow();
    return parts.group(1).toLowerCase(Locale.ROOT).replaceFirst(":80$", "")
        + withoutDots(escaped(parts.group(2).replace('\\', '/')))
        + escaped(parts.group(3));
  }

  private static String escaped(String text) {
    Matcher bytes = SPECIAL.matcher(new String(text.getBytes(UTF_8), ISO_8859_1));
    return bytes.replaceAll(
        found -> {
          int value =
              found.group(1) == null
                  ? found.group().charAt(0)
                  : Integer.parseInt(found.group(1), 16);
          String plain = Character.toString(value);
          return UNRESERVED.matcher(plain).matches() ? plain : "%%%02X".formatted(value);
        });
  }

  private static String withoutDots(String path) {
    Deque<String> kept = new ArrayDeque<>();
    for (String segment : path.replaceFirst("^/", "").split("/", -1)) {
      if (segment.equals("..")) {
        kept.pollLast();
      } else if (!segment.equals(".")) {
        kept.add(segment);
      }
    }
    if (path.endsWith("/.") || path.endsWith("/..")) {
      kept.add("");
    }
    return "/" + String.join("/", kept);
  }
}
