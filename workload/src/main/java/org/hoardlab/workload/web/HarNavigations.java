package org.hoardlab.workload.web;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.hoardlab.workload.web.HarEntry.Destination;

/**
 * Divides one file's requests among its navigations. A {@code pageref} is only a hint: it may name
 * a page load, a whole tab or nothing.
 */
final class HarNavigations {
  /** A page counts as loaded once the browser has requested nothing for this long. */
  private static final Duration QUIET = Duration.ofSeconds(1);

  /**
   * A request that takes longer is a stream or a long poll, which the page load does not wait for.
   */
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

  /** Browsers give up on a longer chain. */
  private static final int MAX_REDIRECTS = 20;

  /**
   * A request, after the redirects that led to it. Its entry may be a redirect that nobody
   * followed.
   */
  record Fetch(List<HarEntry> redirects, HarEntry entry) {
    HarEntry first() {
      return redirects.isEmpty() ? entry : redirects.get(0);
    }

    Stream<HarEntry> entries() {
      return Stream.concat(redirects.stream(), Stream.of(entry));
    }
  }

  /** A top-level document and what it loads, in order of time. */
  static final class Navigation {
    final Fetch document;
    final List<Fetch> objects = new ArrayList<>();
    private Instant busyUntil;
    private boolean sendsReferrers;

    private Navigation(Fetch document) {
      this.document = document;
      busyUntil = end(document.entry);
    }

    String url() {
      return document.entry.url();
    }

    Stream<HarEntry> entries() {
      return Stream.concat(Stream.of(document), objects.stream()).flatMap(Fetch::entries);
    }

    private void add(Fetch object) {
      objects.add(object);
      // A page does not wait for a beacon or a cached copy, and some recorders give a cache hit a
      // duration of seconds.
      if (object.entry.getsResource() && !object.entry.size().fromCache()) {
        busyUntil = Collections.max(List.of(busyUntil, end(object.entry)));
      }
      sendsReferrers |= !object.first().referrer().isEmpty();
    }
  }

  final List<Navigation> navigations = new ArrayList<>();

  /**
   * How many HTML responses were classified as pages or frames only by their timing and referrers.
   */
  private int guesses;

  private final List<Fetch> fetches;

  /** The latest navigation of each pageref. The empty key holds the latest of all. */
  private final Map<String, Navigation> byPageref = new HashMap<>();

  private final Map<String, Navigation> byUrl = new HashMap<>();

  /** The requests of each pageref that came before its first document. */
  private final Map<String, List<Fetch>> early = new LinkedHashMap<>();

  HarNavigations(List<HarEntry> entries) {
    fetches =
        followRedirects(entries.stream().sorted(Comparator.comparing(HarEntry::started)).toList());
    for (int i = 0; i < fetches.size(); i++) {
      Fetch fetch = fetches.get(i);
      Navigation present = byPageref.get(fetch.entry.pageref());
      if (mayBeDocument(fetch.entry) && (present == null || leaves(present, i))) {
        begin(fetch);
      } else if (present == null) {
        early.computeIfAbsent(fetch.entry.pageref(), unused -> new ArrayList<>()).add(fetch);
      } else {
        owner(fetch.first(), present).add(fetch);
      }
    }
    early.values().forEach(rest -> rest.forEach(this::addToReferrer));
  }

  int guesses() {
    return guesses;
  }

  /** Joins each redirect to the next request for its target, preferably under the same pageref. */
  private static List<Fetch> followRedirects(List<HarEntry> entries) {
    List<List<HarEntry>> chains = new ArrayList<>();
    Map<List<String>, List<HarEntry>> open = new HashMap<>();
    for (HarEntry entry : entries) {
      String url = Addresses.decoded(entry.url());
      List<HarEntry> chain =
          Stream.of(List.of(url, entry.pageref()), List.of(url))
              .map(open::remove)
              .filter(
                  it ->
                      it != null
                          && it.size() <= MAX_REDIRECTS
                          && leadsTo(it.get(it.size() - 1), entry))
              .findFirst()
              .orElseGet(ArrayList::new);
      if (chain.isEmpty()) {
        chains.add(chain);
      }
      chain.add(entry);
      String target = Addresses.decoded(entry.redirect());
      open.put(List.of(target, entry.pageref()), chain);
      open.put(List.of(target), chain);
    }
    return chains.stream()
        .map(
            chain ->
                new Fetch(
                    chain.subList(0, chain.size() - 1).stream()
                        .filter(it -> !it.internal())
                        .toList(),
                    chain.get(chain.size() - 1)))
        .toList();
  }

  private static boolean leadsTo(HarEntry redirect, HarEntry next) {
    return Addresses.decoded(redirect.redirect()).equals(Addresses.decoded(next.url()))
        && next.started().isBefore(end(redirect).plus(LONGEST_WAIT));
  }

  private static Instant end(HarEntry entry) {
    return entry.started().plus(Collections.min(List.of(entry.time(), LONGEST_WAIT)));
  }

  /** An error page counts only if the recording says that it was navigated to. */
  private static boolean mayBeDocument(HarEntry entry) {
    return (entry.method().equals("GET") || entry.method().equals("POST"))
        && !HarEntry.isRedirect(entry.status())
        && entry.status() != 204
        && switch (entry.destination()) {
          case TOP_LEVEL, DOCUMENT -> true;
          case UNKNOWN -> entry.type().contains("html") && entry.status() < 400;
          case OTHER -> false;
        };
  }

  /** Whether the document at this index replaces the page, rather than being one of its frames. */
  private boolean leaves(Navigation page, int place) {
    HarEntry document = fetches.get(place).entry;
    HarEntry asked = fetches.get(place).first();
    if (document.destination() == Destination.TOP_LEVEL) {
      return true;
    } else if (!document.frame().isEmpty() && !page.document.entry.frame().isEmpty()) {
      return document.frame().equals(page.document.entry.frame());
    } else if (!asked.initiators().isEmpty() && !document.pageref().isEmpty()) {
      // The recorders that write initiators begin a pageref with each navigation.
      return false;
    }
    guesses++;
    // A page that polls is never quiet, but its late frames come from other sites.
    boolean quiet =
        !asked.started().isBefore(page.busyUntil.plus(QUIET))
            || (asked.started().isAfter(end(page.document.entry).plus(LONGEST_WAIT))
                && Addresses.site(document.url()).equals(Addresses.site(page.url())));
    return asked.referrer().isEmpty()
        ? quiet || page.sendsReferrers || document.pageref().isEmpty()
        : quiet && !goesOnLoading(page, place);
  }

  /**
   * Whether the page makes more requests between the arrival of the document at this index and the
   * next document. Only requests to the page's own host count, as cross-origin referrers are cut
   * down to the origin.
   */
  private boolean goesOnLoading(Navigation page, int place) {
    Instant arrived = end(fetches.get(place).entry);
    return fetches.subList(place + 1, fetches.size()).stream()
        .takeWhile(fetch -> !mayBeDocument(fetch.entry))
        .map(Fetch::first)
        .anyMatch(
            it ->
                it.getsResource()
                    && it.started().isAfter(arrived)
                    && it.referrer().equals(page.url())
                    && it.served().host().equals(Addresses.host(page.url())));
  }

  private void begin(Fetch document) {
    Navigation navigation = new Navigation(document);
    Instant start = document.first().started().minus(QUIET);
    for (Fetch before :
        Objects.requireNonNullElse(early.remove(document.entry.pageref()), List.<Fetch>of())) {
      if (before.first().started().isAfter(start)) {
        navigation.add(before);
      } else {
        addToReferrer(before);
      }
    }
    navigations.add(navigation);
    byPageref.put(document.entry.pageref(), navigation);
    byPageref.put("", navigation);
    byUrl.put(navigation.url(), navigation);
  }

  /**
   * The navigation that a request belongs to: the current one, unless the referrer clearly names an
   * earlier one, as with several tabs.
   */
  private Navigation owner(HarEntry request, Navigation present) {
    Navigation named = byUrl.get(request.referrer());
    boolean mayBeCutDown =
        Addresses.path(request.referrer()).equals("/")
            && present.url().startsWith(request.referrer());
    return named == null
            || mayBeCutDown
            || !(request.pageref().isEmpty()
                || request.pageref().equals(named.document.entry.pageref()))
        ? present
        : named;
  }

  /** A request of a pageref without a document is left out, unless its referrer is a page. */
  private void addToReferrer(Fetch fetch) {
    Navigation named = byUrl.get(fetch.first().referrer());
    if (named != null) {
      named.add(fetch);
    }
  }
}
