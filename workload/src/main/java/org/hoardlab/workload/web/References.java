package org.hoardlab.workload.web;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.TextFile;
import org.hoardlab.units.Bytes;
import org.hoardlab.workload.web.SiteFolder.File;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/**
 * The files of its own site that an HTML file refers to, each once and in order.
 *
 * @param objects with those that its style sheets load
 */
record References(List<File> links, List<File> objects) {
  private static final Bytes MAX_PARSED = Bytes.mega(5);

  /** Deeply nested tags are slow to parse, so size alone does not bound the time. */
  private static final int MAX_TAGS = 200_000;

  /** Gives relative references something to resolve against. Nothing is fetched from it. */
  private static final String ORIGIN = "http://site.invalid";

  private static final String OBJECTS =
      "img[src], script[src], input[src], embed[src], link[href][rel~=(?i)stylesheet|icon]";
  private static final Pattern IN_STYLE =
      Pattern.compile(
          "(?:url\\(|@import(?=\\s*+[\"']))\\s*+[\"']?([^\"'()]++)", Pattern.CASE_INSENSITIVE);

  /** Reads references, keeping what each style sheet loads, as most pages share theirs. */
  static final class Reader {
    private final SiteFolder site;
    private final Map<File, List<File>> styles = new HashMap<>();

    Reader(SiteFolder site) {
      this.site = site;
    }

    References read(File page) throws IOException {
      byte[] content = content(page);
      if (IntStream.range(0, content.length).filter(i -> content[i] == '<').count() > MAX_TAGS) {
        throw new BadInputException(
            page.path(), 0, "has more than the limit of " + MAX_TAGS + " tags");
      }
      Document html = Jsoup.parse(new ByteArrayInputStream(content), null, ORIGIN + page.url());
      Set<File> links = new LinkedHashSet<>();
      html.select("a[href], area[href]")
          .forEach(link -> find(link.absUrl("href")).ifPresent(links::add));
      links.remove(page);
      Deque<File> open = new ArrayDeque<>();
      for (Element object : html.select(OBJECTS)) {
        find(object.absUrl(object.hasAttr("src") ? "src" : "href")).ifPresent(open::add);
      }
      html.select("style, [style]")
          .forEach(
              style ->
                  open.addAll(
                      inStyle(
                          style.nameIs("style") ? style.data() : style.attr("style"),
                          html.baseUri())));
      Set<File> objects = new LinkedHashSet<>();
      while (!open.isEmpty()) {
        File object = open.remove();
        if (!object.equals(page)
            && objects.add(object)
            && object.contentType().equals("text/css")) {
          open.addAll(
              styles.computeIfAbsent(
                  object,
                  sheet -> inStyle(TextFile.read(sheet.path(), MAX_PARSED), ORIGIN + sheet.url())));
        }
      }
      return new References(List.copyOf(links), List.copyOf(objects));
    }

    private List<File> inStyle(String css, String base) {
      Element link = new Element("a");
      link.setBaseUri(base);
      return IN_STYLE
          .matcher(css)
          .results()
          .flatMap(url -> find(link.attr("href", url.group(1).strip()).absUrl("href")).stream())
          .toList();
    }

    private Optional<File> find(String absolute) {
      return absolute.startsWith(ORIGIN + "/")
          ? site.find(absolute.substring(ORIGIN.length()))
          : Optional.empty();
    }

    private static byte[] content(File file) throws IOException {
      if (file.size().compareTo(MAX_PARSED) > 0) {
        throw new BadInputException(file.path(), 0, "is larger than the limit of " + MAX_PARSED);
      }
      try (InputStream in = file.open()) {
        return in.readAllBytes();
      }
    }
  }
}
