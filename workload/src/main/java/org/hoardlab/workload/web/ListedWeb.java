package org.hoardlab.workload.web;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hoardlab.hoarding.PageView;
import org.hoardlab.units.Bytes;
import org.hoardlab.workload.log.AccessLog;

/**
 * A web of given pages without links: those that a scenario lists, or that a log or a recording
 * holds.
 */
public final class ListedWeb implements LinkedWeb {
  /**
   * A page as a scenario lists it.
   *
   * @param size with the embedded objects
   */
  public record Listing(String url, Bytes size, int embedded) {}

  private final PageIndex catalog;

  private final boolean sharesObjects;

  /** Maps the URL of each redirect that leads to a page to that page's URL. */
  private final Map<String, String> redirects = new HashMap<>();

  ListedWeb(List<WebPage> pages, boolean sharesObjects) {
    catalog = new PageIndex(pages);
    this.sharesObjects = sharesObjects;
    for (WebPage page : pages) {
      page.objects().stream()
          .takeWhile(ListedWeb::precedesDocument)
          .forEach(redirect -> redirects.putIfAbsent(redirect.url(), page.url()));
    }
  }

  /** These pages, the most popular first. */
  public static ListedWeb of(List<Listing> listings) {
    return of(listings, 0);
  }

  /**
   * These pages, numbered from {@code firstNumber} in their objects' URLs, so that those do not
   * clash with another web's.
   */
  static ListedWeb of(List<Listing> listings, int firstNumber) {
    List<WebPage> pages = new ArrayList<>();
    for (Listing listing : listings) {
      pages.add(
          WebPage.divided(
              listing.url(), firstNumber + pages.size(), listing.size(), listing.embedded()));
    }
    return new ListedWeb(pages, false);
  }

  /** The pages of a log, each at the largest size seen. */
  public static ListedWeb of(AccessLog log) {
    Map<String, PageView> largest = new LinkedHashMap<>();
    Map<String, Integer> views = new HashMap<>();
    for (AccessLog.Entry entry : log.entries()) {
      PageView view = entry.view();
      largest.merge(view.url(), view, (a, b) -> b.size().compareTo(a.size()) > 0 ? b : a);
      views.merge(view.url(), 1, Integer::sum);
    }
    List<WebPage> pages = new ArrayList<>();
    for (PageView view : largest.values()) {
      List<WebPage.Embedded> objects = new ArrayList<>();
      log.objectsOf(view.url())
          .forEach((url, size) -> objects.add(new WebPage.Embedded(url, size)));
      long document =
          view.size().count() - objects.stream().mapToLong(object -> object.size().count()).sum();
      pages.add(
          objects.isEmpty()
              ? WebPage.divided(view.url(), pages.size(), view.size(), view.embedded())
              : new WebPage(view.url(), new Bytes(document), objects));
    }
    pages.sort(Comparator.comparingInt(page -> -views.getOrDefault(page.url(), 0)));
    return new ListedWeb(pages, false);
  }

  @Override
  public Optional<WebPage> page(String url) {
    return catalog.page(ownUrl(url));
  }

  @Override
  public String ownUrl(String url) {
    return redirects.getOrDefault(url, url);
  }

  private static boolean precedesDocument(WebPage.Embedded object) {
    return object.served().request().role().precedesDocument();
  }

  @Override
  public Optional<Resource> resource(String url) {
    return catalog.resource(url, rank -> document(pages().get(rank)));
  }

  private static Resource document(WebPage page) {
    return Html.document(
        page,
        () -> {
          Html html = new Html(page.url());
          // A device's proxy takes only plain HTTP.
          page.objects().stream()
              .dropWhile(ListedWeb::precedesDocument)
              .forEach(object -> html.embed(object.url().replaceFirst("^https:", "http:")));
          return html;
        },
        "Some text. ");
  }

  @Override
  public List<WebPage> pages() {
    return catalog.pages();
  }

  @Override
  public boolean sharesObjects() {
    return sharesObjects;
  }

  @Override
  public int linkCount(int rank) {
    return 0;
  }

  @Override
  public int link(int rank, int position) {
    throw new IndexOutOfBoundsException("a listed page has no links");
  }
}
