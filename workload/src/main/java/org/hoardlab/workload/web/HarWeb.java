package org.hoardlab.workload.web;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.workload.web.HarNavigations.Navigation;
import org.hoardlab.workload.web.HarSize.Basis;

/**
 * The pages in a HAR file, or in a folder of them, in the order in which they first come.
 *
 * @param summary a line that says what was found, left out and guessed
 * @param warnings of what was left out, and of sizes that are not known
 */
public record HarWeb(LinkedWeb web, String summary, List<Problem> warnings) {
  private static final int MAX_REQUESTS = 5_000;

  /** Reads a recording, or throws {@link BadInputException}. */
  public static HarWeb read(Path path) {
    Map<String, List<Navigation>> loads = new LinkedHashMap<>();
    List<HarEntry> entries = new ArrayList<>();
    int failed = 0;
    int guesses = 0;
    for (Path file : files(path)) {
      HarFile har = HarFile.read(file);
      HarNavigations found = new HarNavigations(har.entries());
      check(file, found.navigations);
      found.navigations.forEach(
          it -> loads.computeIfAbsent(it.url(), url -> new ArrayList<>()).add(it));
      List<HarEntry> sent = har.entries().stream().filter(it -> !it.internal()).toList();
      entries.addAll(sent);
      failed += har.leftOut() + har.entries().size() - sent.size();
      guesses += found.guesses();
    }
    List<Navigation> firstViews = loads.values().stream().map(HarWeb::firstView).toList();
    HarPages made = new HarPages(firstViews, entries.stream());
    List<WebPage> pages = firstViews.stream().map(made::page).toList();

    long inLoads = requests(loads.values().stream().flatMap(List::stream));
    long stray = entries.size() - inLoads;
    Account account =
        new Account(path)
            .found(pages.size(), "page(s)")
            .found(made.requests().size(), "request(s)")
            .found(made.requests().stream().mapToLong(it -> it.size().bytes()).sum(), "byte(s)")
            .found(made.requests().stream().mapToLong(HarEntry::upload).sum(), "byte(s) of uploads")
            .leftOut(failed, "request(s) that failed or needed no network")
            .leftOut(stray, "request(s) of no page")
            .leftOut(inLoads - requests(firstViews.stream()), "request(s) of further loads")
            .leftOut(made.repeats(), "further use(s) of a copy")
            .guessed(made.requests().size() - made.count(Basis.MEASURED), "size(s)")
            .guessed(guesses, "document(s) to be pages or frames");
    return new HarWeb(
        new ListedWeb(pages, true),
        account.line(),
        Stream.of(
                warning(
                    path,
                    failed + stray,
                    "left out %d of its requests, which failed, needed no network or belong to no document"),
                warning(
                    path,
                    made.count(Basis.UNKNOWN),
                    "has no size for %d of its responses, so their bodies count as empty; record again with the cache disabled"),
                warning(
                    path,
                    made.count(Basis.UNPACKED),
                    "has no size on the wire for %d of its responses, so they count with their unpacked size, which may be several times too much; record again with the cache disabled"))
            .flatMap(Optional::stream)
            .toList());
  }

  private static long requests(Stream<Navigation> loads) {
    return loads.flatMap(Navigation::entries).filter(it -> !it.internal()).count();
  }

  private static Optional<Problem> warning(Path path, long count, String cause) {
    return count == 0
        ? Optional.empty()
        : Optional.of(new Problem(path.toString(), 0, String.format(Locale.ROOT, cause, count)));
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

  private static void check(Path file, List<Navigation> navigations) {
    if (navigations.isEmpty()) {
      throw new BadInputException(
          file,
          0,
          "holds no page, as no request brought an HTML document; record again, and reload the page meanwhile");
    } else if (navigations.stream().anyMatch(it -> it.entries().count() > MAX_REQUESTS)) {
      throw new BadInputException(
          file, 0, "has a page of more than the limit of " + MAX_REQUESTS + " requests");
    }
  }

  /**
   * The first load that is not a repeat view. A repeat view transfers less than half as much as
   * another load. An error page or the response to a form counts only if there is no other load.
   */
  private static Navigation firstView(List<Navigation> all) {
    List<Navigation> plain =
        all.stream()
            .filter(it -> it.document.entry().getsResource() && it.document.entry().status() < 400)
            .toList();
    List<Navigation> loads = plain.isEmpty() ? all : plain;
    long most = loads.stream().mapToLong(HarWeb::bytesMoved).max().orElseThrow();
    return loads.stream().filter(load -> 2 * bytesMoved(load) >= most).findFirst().orElseThrow();
  }

  private static long bytesMoved(Navigation load) {
    return load.entries()
        .map(HarEntry::size)
        .filter(size -> !size.fromCache())
        .mapToLong(HarSize::bytes)
        .sum();
  }
}
