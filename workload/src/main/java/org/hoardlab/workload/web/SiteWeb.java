package org.hoardlab.workload.web;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.hoardlab.input.BadInputException;
import org.hoardlab.workload.web.SiteFolder.File;
import org.hoardlab.workload.web.SiteReader.References;

/**
 * A folder of real HTML, served as it is. Its pages are the HTML files and whatever they link to.
 * The home page ranks first in popularity, and the others by the number of pages that link to them.
 */
public final class SiteWeb implements LinkedWeb {
  private static final References NONE = new References(List.of(), List.of());

  private final SiteFolder site;
  private final Map<File, Integer> ranks = new HashMap<>();
  private final List<WebPage> pages;
  private final int[][] links;

  private SiteWeb(SiteFolder site, Map<File, References> documents) {
    this.site = site;
    Map<File, Integer> inDegree = new HashMap<>();
    documents.forEach(
        (file, references) -> {
          inDegree.putIfAbsent(file, 0);
          references.links().forEach(target -> inDegree.merge(target, 1, Integer::sum));
        });
    site.find("/").ifPresent(home -> inDegree.put(home, Integer.MAX_VALUE));
    List<File> ranked =
        inDegree.keySet().stream()
            .sorted(
                Comparator.comparing((File file) -> -inDegree.getOrDefault(file, 0))
                    .thenComparing(File::url))
            .toList();
    ranked.forEach(file -> ranks.put(file, ranks.size()));
    pages = ranked.stream().map(file -> pageOf(file, documents.getOrDefault(file, NONE))).toList();
    links =
        ranked.stream()
            .map(
                file ->
                    documents.getOrDefault(file, NONE).links().stream()
                        .mapToInt(ranks::get)
                        .toArray())
            .toArray(int[][]::new);
  }

  /** Reads a site, or throws {@link BadInputException}. */
  public static SiteWeb read(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(
          folder, 0, Files.exists(folder) ? "is a file, not a folder" : "no such folder");
    }
    try {
      SiteFolder site = new SiteFolder(folder);
      SiteReader reader = new SiteReader(site);
      Map<File, References> documents = new LinkedHashMap<>();
      for (File file : site.files()) {
        if (file.contentType().equals(ContentTypes.HTML)) {
          documents.put(file, reader.read(file));
        }
      }
      if (documents.isEmpty()) {
        throw new BadInputException(folder, 0, "holds no HTML file");
      }
      return new SiteWeb(site, documents);
    } catch (IOException e) {
      throw unreadable(folder, e);
    } catch (UncheckedIOException e) {
      throw unreadable(folder, requireNonNull(e.getCause()));
    }
  }

  private static BadInputException unreadable(Path folder, IOException e) {
    return new BadInputException(
        folder,
        0,
        (e instanceof AccessDeniedException ? "no permission to read " : "cannot read ")
            + e.getMessage());
  }

  private static WebPage pageOf(File file, References references) {
    return new WebPage(file.url(), file.size(), references.objects());
  }

  /** Several URLs may name one page, such as {@code /} and {@code /index.html}. */
  @Override
  public Optional<WebPage> page(String url) {
    return site.find(url).map(ranks::get).map(pages::get);
  }

  @Override
  public Optional<Resource> resource(String url) {
    return site.find(url).map(Resource.class::cast);
  }

  @Override
  public List<WebPage> pages() {
    return pages;
  }

  @Override
  public String ownUrl(String url) {
    return site.find(url).map(File::url).orElse(url);
  }

  @Override
  public boolean sharesObjects() {
    return true;
  }

  @Override
  public List<WebPage.Embedded> otherObjects() {
    Set<String> used =
        pages.stream()
            .flatMap(page -> page.objects().stream())
            .map(WebPage.Embedded::url)
            .collect(Collectors.toSet());
    return site.files().stream()
        .filter(file -> !ranks.containsKey(file) && !used.contains(file.url()))
        .map(file -> new WebPage.Embedded(file.url(), file.size()))
        .toList();
  }

  @Override
  public int linkCount(int rank) {
    return links[rank].length;
  }

  @Override
  public int link(int rank, int position) {
    return links[rank][position];
  }
}
