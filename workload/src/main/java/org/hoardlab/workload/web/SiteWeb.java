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
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.workload.web.SiteFolder.File;
import org.hoardlab.workload.web.SiteReader.References;

/**
 * A folder of real HTML, served as it is. Its pages are the HTML files and whatever they link to.
 * The home page ranks first in popularity, and the others by the number of pages that link to them.
 */
public final class SiteWeb implements LinkedWeb {
  private static final References NONE = new References(List.of(), List.of());

  /** How many pages are sampled to guess the host that a mirror was made from. */
  private static final int SAMPLE = 20;

  private final SiteFolder site;
  private final String summary;
  private final List<Problem> warnings;
  private final Map<File, Integer> ranks = new HashMap<>();
  private final List<WebPage> pages;
  private final int[][] links;

  private SiteWeb(Path folder, SiteFolder site) {
    this.site = site;
    List<File> html = site.files().stream().filter(File::isHtml).toList();
    if (html.isEmpty()) {
      throw new BadInputException(folder, 0, "holds no HTML file");
    }
    SiteReader reader = new SiteReader(site);
    Optional<String> host =
        SiteHost.guess(
            site,
            Stream.concat(site.find("/").stream(), html.stream())
                .distinct()
                .limit(SAMPLE)
                .map(reader::parse));
    host.ifPresent(site::setOwnHost);
    Map<File, References> documents = new LinkedHashMap<>();
    html.forEach(file -> documents.put(file, reader.read(file)));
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
    Account account =
        new Account(folder)
            .found(pages.size(), "page(s)")
            .found(site.files().size(), "file(s)")
            .found(site.files().stream().mapToLong(file -> file.size().count()).sum(), "byte(s)")
            .leftOut(reader.missing.size(), "missing object(s)");
    host.ifPresent(it -> account.guessed("that its host is " + Problem.quote(it)));
    summary = account.line();
    warnings = reader.missing.isEmpty() ? List.of() : List.of(lacks(folder, reader.missing));
  }

  /** Reads a site, or throws {@link BadInputException}. */
  public static SiteWeb read(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(
          folder, 0, Files.exists(folder) ? "is a file, not a folder" : "no such folder");
    }
    try {
      return new SiteWeb(folder, new SiteFolder(folder));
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

  private static Problem lacks(Path folder, SortedSet<String> missing) {
    return new Problem(
        folder.toString(),
        0,
        String.format(
            Locale.ROOT,
            "%,d of the objects that its pages load are not found, such as %s, so the pages are too small; mirror the site with wget --page-requisites --span-hosts, or record a HAR file",
            missing.size(),
            Problem.quote(missing.first().replace(SiteFolder.ORIGIN, ""))));
  }

  private WebPage pageOf(File file, References references) {
    return new WebPage(file.url(), file.size(), references.objects(), site.served(file));
  }

  /** A line that says what was found, left out and guessed. */
  public String summary() {
    return summary;
  }

  /** Warnings about the folder, such as the objects that it lacks. */
  public List<Problem> warnings() {
    return warnings;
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
        .map(
            file ->
                new WebPage.Embedded(file.url(), file.size(), WebPage.DOCUMENT, site.served(file)))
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
