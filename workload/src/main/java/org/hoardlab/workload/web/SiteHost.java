package org.hoardlab.workload.web;

import java.util.Comparator;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hoardlab.workload.web.SiteFolder.File;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/**
 * Guesses the host that a mirror was made from, by the absolute URLs in its pages that match its
 * files.
 */
final class SiteHost {
  /** The files that the pages' URLs for one host match, and the links that match none. */
  private static final class Evidence {
    final Set<File> objects = new HashSet<>();
    final Set<File> linked = new HashSet<>();
    final Set<String> deadLinks = new HashSet<>();

    /** Any site may have an {@code /about}, so links count only if they mostly lead to files. */
    int weight() {
      return objects.size()
          + (linked.size() > 1 && linked.size() >= deadLinks.size() ? linked.size() : 0);
    }
  }

  private SiteHost() {}

  /**
   * The host, without {@code www.}. Empty if the folders' names already give the hosts, or no host
   * fits.
   */
  static Optional<String> guess(SiteFolder folder, Stream<Document> pages) {
    if (folder.spansHosts()) {
      return Optional.empty();
    }
    Map<String, Evidence> hosts = new TreeMap<>();
    pages.forEach(
        page -> page.select("[src], [href]").forEach(element -> add(folder, element, hosts)));
    return hosts.containsKey(folder.ownHost())
        ? Optional.empty()
        : hosts.entrySet().stream()
            .filter(host -> host.getValue().weight() > 0)
            .max(Comparator.comparingInt(host -> host.getValue().weight()))
            .map(Map.Entry::getKey);
  }

  private static void add(SiteFolder folder, Element element, Map<String, Evidence> hosts) {
    String url = element.absUrl(element.hasAttr("src") ? "src" : "href");
    if (url.startsWith(SiteFolder.ORIGIN) || !Addresses.isWeb(url)) {
      return;
    }
    Evidence host =
        hosts.computeIfAbsent(SiteFolder.withoutWww(Addresses.host(url)), unused -> new Evidence());
    Optional<File> file = folder.find(Addresses.path(url));
    // Every host has a home page, so a link to one is no evidence.
    if (file.isPresent()
        && file.equals(folder.find("/"))
        && !element.attr("rel").equalsIgnoreCase("canonical")) {
      return;
    }
    if (element.nameIs("a") || element.nameIs("area")) {
      file.ifPresentOrElse(host.linked::add, () -> host.deadLinks.add(url));
    } else {
      file.ifPresent(host.objects::add);
    }
  }
}
