package org.hoardlab.workload.web;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.TextFile;
import org.hoardlab.units.Bytes;
import org.hoardlab.workload.web.SiteFolder.File;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** Parses a site's files, within limits. It keeps the style sheets, as most pages share theirs. */
final class SiteReader {
  private static final Bytes MAX_PARSED = Bytes.mega(5);

  /** Deeply nested tags are slow to parse, so size alone does not bound the time. */
  private static final int MAX_TAGS = 200_000;

  /** What one HTML file refers to on its own site, each once and in order. */
  record References(List<File> links, List<WebPage.Embedded> objects) {}

  final SiteFolder folder;

  /** The absolute URLs of the objects that the pages read so far load, but the folder lacks. */
  final SortedSet<String> missing = new TreeSet<>();

  private final Map<File, StyleSheet> sheets = new HashMap<>();

  SiteReader(SiteFolder folder) {
    this.folder = folder;
  }

  References read(File page) {
    Document html = parse(page);
    Set<File> links = new LinkedHashSet<>();
    html.select("a[href], area[href]")
        .forEach(link -> folder.find(html.baseUri(), link.attr("href")).ifPresent(links::add));
    links.remove(page);
    return new References(List.copyOf(links), PageObjects.of(this, page, html));
  }

  Document parse(File file) {
    if (file.size().compareTo(MAX_PARSED) > 0) {
      throw new BadInputException(file.path(), 0, "is larger than the limit of " + MAX_PARSED);
    }
    try (InputStream in = file.open()) {
      byte[] content = in.readAllBytes();
      if (IntStream.range(0, content.length).filter(i -> content[i] == '<').count() > MAX_TAGS) {
        throw new BadInputException(
            file.path(), 0, "has more than the limit of " + MAX_TAGS + " tags");
      }
      return Jsoup.parse(new ByteArrayInputStream(content), null, SiteFolder.ORIGIN + file.url());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  StyleSheet sheet(File file) {
    return sheets.computeIfAbsent(
        file, unused -> new StyleSheet(text(file), folder, SiteFolder.ORIGIN + file.url()));
  }

  String text(File file) {
    return file.isMissing() ? "" : TextFile.read(file.path(), MAX_PARSED);
  }
}
