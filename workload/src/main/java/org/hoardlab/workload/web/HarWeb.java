package org.hoardlab.workload.web;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.units.Bytes;

/**
 * The pages in a HAR file, or in a folder of them, in the order in which they first come.
 *
 * @param warnings of what was left out
 */
public record HarWeb(LinkedWeb web, List<Problem> warnings) {
  private static final int MAX_REQUESTS = 5_000;

  /** One load of a page, in order of time. */
  private record Load(HarEntry document, List<HarEntry> entries) {
    long bytesMoved() {
      return entries.stream().filter(entry -> !entry.fromCache()).mapToLong(HarEntry::bytes).sum();
    }
  }

  /** Reads a recording, or throws {@link BadInputException}. */
  public static HarWeb read(Path path) {
    Map<String, List<Load>> loads = new LinkedHashMap<>();
    List<Problem> warnings = new ArrayList<>();
    for (Path file : files(path)) {
      loads(file, warnings)
          .forEach(
              load ->
                  loads.computeIfAbsent(load.document.url(), url -> new ArrayList<>()).add(load));
    }
    List<Load> firstViews = loads.values().stream().map(HarWeb::firstView).toList();
    // An object is one thing wherever it is used, so its first entry speaks for all.
    Map<String, HarEntry> objects = new HashMap<>();
    firstViews.forEach(load -> objects.put(load.document.url(), load.document));
    return new HarWeb(
        new ListedWeb(firstViews.stream().map(load -> page(load, objects)).toList(), true),
        warnings);
  }

  private static List<Path> files(Path path) {
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    try (Stream<Path> all = Files.list(path)) {
      List<Path> files =
          all.filter(file -> file.getFileName().toString().matches("(?is)[^.].*\\.har(\\.gz)?"))
              .sorted()
              .toList();
      if (files.isEmpty()) {
        throw new BadInputException(path, 0, "holds no file that ends in .har or .har.gz");
      }
      return files;
    } catch (IOException e) {
      throw new BadInputException(path, 0, "cannot be read: " + e.getMessage());
    }
  }

  private static List<Load> loads(Path file, List<Problem> warnings) {
    HarFile har = HarFile.read(file);
    List<Load> loads = new ArrayList<>();
    int leftOut = har.leftOut();
    for (List<HarEntry> entries :
        har.entries().stream()
            .collect(Collectors.groupingBy(HarEntry::load, LinkedHashMap::new, Collectors.toList()))
            .values()) {
      List<HarEntry> inOrder =
          entries.stream().sorted(Comparator.comparing(HarEntry::started)).toList();
      Optional<HarEntry> document = inOrder.stream().filter(HarEntry::document).findFirst();
      if (entries.size() > MAX_REQUESTS) {
        throw new BadInputException(
            file, 0, "has a page of more than the limit of " + MAX_REQUESTS + " requests");
      }
      document.ifPresent(it -> loads.add(new Load(it, inOrder)));
      leftOut += document.isPresent() ? 0 : entries.size();
    }
    if (loads.isEmpty()) {
      throw new BadInputException(
          file,
          0,
          "holds no page, as no request brought an HTML document; record again, and reload the page meanwhile");
    }
    if (leftOut > 0) {
      warnings.add(
          new Problem(
              file.toString(),
              0,
              "left out "
                  + leftOut
                  + " of its requests, which failed, needed no network or belong to no document"));
    }
    return loads;
  }

  /**
   * The first load that is no repeat view, which is known by moving less than half of what another
   * does.
   */
  private static Load firstView(List<Load> loads) {
    long most = loads.stream().mapToLong(Load::bytesMoved).max().orElseThrow();
    return loads.stream().filter(load -> 2 * load.bytesMoved() >= most).findFirst().orElseThrow();
  }

  private static WebPage page(Load load, Map<String, HarEntry> known) {
    List<WebPage.Embedded> objects = new ArrayList<>();
    Map<String, Integer> places = new HashMap<>(Map.of(load.document.url(), WebPage.DOCUMENT));
    Map<String, Integer> redirects = new HashMap<>();
    for (HarEntry entry : load.entries) {
      boolean again = places.containsKey(entry.url());
      if (entry.equals(load.document) || (again && entry.fromCache())) {
        continue;
      }
      // A URL that was really fetched twice is two objects.
      String url =
          again
              ? entry.url() + (entry.url().contains("?") ? "&" : "?") + "again=" + objects.size()
              : entry.url();
      int after =
          Optional.ofNullable(redirects.remove(entry.url()))
              .or(
                  () ->
                      entry.namedBy().stream()
                          .filter(places::containsKey)
                          .map(places::get)
                          .findFirst())
              .orElse(WebPage.DOCUMENT);
      HarEntry first = known.computeIfAbsent(url, unused -> entry);
      places.put(url, objects.size());
      redirects.put(entry.redirect(), objects.size());
      objects.add(new WebPage.Embedded(url, new Bytes(first.bytes()), after, first.served()));
    }
    return new WebPage(
        load.document.url(), new Bytes(load.document.bytes()), objects, load.document.served());
  }
}
