package org.hoardlab.workload.web;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoardlab.units.Bytes;
import org.hoardlab.web.Caching;
import org.hoardlab.web.RequestDetails;
import org.hoardlab.web.RequestDetails.Role;
import org.hoardlab.workload.web.HarNavigations.Fetch;
import org.hoardlab.workload.web.HarNavigations.Navigation;

/** Converts navigations to pages, so that an object has one identity in all pages that use it. */
final class HarPages {
  /** A response smaller than this holds little besides its headers. */
  private static final long LARGEST_BEACON = 2_000;

  /**
   * What tells responses apart.
   *
   * @param size the content's size if a cache can reuse the response, as the size of the headers
   *     varies; otherwise the size on the wire
   */
  private record Identity(String method, String url, boolean redirect, long size, long upload) {
    static Identity of(HarEntry entry) {
      return new Identity(
          entry.method(),
          entry.url(),
          HarEntry.isRedirect(entry.status()),
          isReusable(entry) ? entry.size().content() : entry.size().bytes(),
          entry.upload());
    }
  }

  /** A response, with a URL that is unique among the responses. */
  private record Named(String url, HarEntry entry) {}

  /** For each URL, the entry with the most reliable size. */
  private final Map<String, HarEntry> best = new HashMap<>();

  /** For each response, one name for each time that a single page fetched it over the network. */
  private final Map<Identity, List<Named>> names = new HashMap<>();

  private final Set<String> taken = new HashSet<>();
  private final List<HarEntry> requests = new ArrayList<>();
  private int repeats;

  /**
   * Prepares to convert the navigations that were chosen as pages.
   *
   * @param all every entry, as some may give the sizes of responses that the chosen navigations
   *     took from the cache
   */
  HarPages(List<Navigation> chosen, Stream<HarEntry> all) {
    all.filter(entry -> entry.getsResource() && !HarEntry.isRedirect(entry.status()))
        .forEach(
            entry ->
                best.merge(
                    entry.url(),
                    entry,
                    (a, b) -> b.size().basis().compareTo(a.size().basis()) < 0 ? b : a));
    // The documents come first, so that each gets its own URL.
    chosen.forEach(navigation -> name(sized(navigation.document.entry()), 0));
  }

  /** The requests of the pages so far. */
  List<HarEntry> requests() {
    return requests;
  }

  /** How many of the requests have a size with this basis. */
  long count(HarSize.Basis basis) {
    return requests.stream().filter(entry -> entry.size().basis() == basis).count();
  }

  /** How many entries were left out of the requests because they only reused a cached copy. */
  int repeats() {
    return repeats;
  }

  WebPage page(Navigation navigation) {
    return new Builder(navigation).build();
  }

  private static boolean isReusable(HarEntry entry) {
    return entry.served().caching().filter(Caching::reusable).isPresent();
  }

  /** Whether the entry's body appears to have come from the cache and not over the network. */
  private static boolean usesCopy(HarEntry entry) {
    return entry.getsResource()
        && (entry.size().fromCache()
            || (entry.size().basis() != HarSize.Basis.MEASURED
                && entry.served().caching().map(Caching::storable).orElse(true)));
  }

  /** The entry that gives the size that this request would have had with an empty cache. */
  private HarEntry sized(HarEntry entry) {
    HarEntry other = best.getOrDefault(entry.url(), entry);
    return usesCopy(entry)
            && !HarEntry.isRedirect(entry.status())
            && other.size().basis().compareTo(entry.size().basis()) < 0
        ? other
        : entry;
  }

  private Named name(HarEntry entry, int use) {
    List<Named> uses = names.computeIfAbsent(Identity.of(entry), unused -> new ArrayList<>());
    if (use == uses.size()) {
      String url = entry.url();
      for (int n = taken.size(); !taken.add(url); n++) {
        url = entry.url() + (entry.url().contains("?") ? "&" : "?") + "again=" + n;
      }
      uses.add(new Named(url, entry));
    }
    return uses.get(use);
  }

  private final class Builder {
    private final Navigation navigation;
    private final String site;
    private final List<Named> parts = new ArrayList<>();
    private final List<Integer> after = new ArrayList<>();
    private final Map<Identity, Integer> uses = new HashMap<>();

    /** By URL, the index of the latest request for the whole resource. */
    private final Map<String, Integer> places = new HashMap<>();

    /**
     * The URLs that were served from the cache. A service worker's own request for such a URL may
     * follow.
     */
    private final Set<String> copied = new HashSet<>();

    Builder(Navigation navigation) {
      this.navigation = navigation;
      site = Addresses.site(navigation.url());
    }

    WebPage build() {
      Named document = use(navigation.document.entry(), WebPage.DOCUMENT);
      navigation.document.redirects().forEach(redirect -> append(redirect, WebPage.DOCUMENT));
      int redirects = parts.size();
      places.put(navigation.url(), WebPage.DOCUMENT);
      for (Fetch fetch : navigation.objects) {
        int place = initiator(fetch.first());
        for (HarEntry entry : fetch.entries().toList()) {
          place = add(entry, place);
        }
      }
      Role[] roles = roles(redirects);
      return new WebPage(
          document.url,
          new Bytes(document.entry.size().bytes()),
          IntStream.range(0, parts.size())
              .mapToObj(
                  i ->
                      new WebPage.Embedded(
                          parts.get(i).url,
                          new Bytes(parts.get(i).entry.size().bytes()),
                          after.get(i),
                          served(parts.get(i).entry, roles[i])))
              .toList(),
          served(document.entry, Role.CONTENT));
    }

    private int initiator(HarEntry entry) {
      return Stream.concat(entry.initiators().stream(), Stream.of(entry.referrer()))
          .map(places::get)
          .filter(Objects::nonNull)
          .findFirst()
          .orElse(WebPage.DOCUMENT);
    }

    /**
     * Adds an object and returns its index. An object that was not fetched again keeps its earlier
     * index.
     */
    private int add(HarEntry entry, int initiator) {
      Integer earlier = entry.getsResource() ? places.get(entry.url()) : null;
      if (earlier != null && entry.size().confirmation() > 0) {
        append(entry.asConfirmation(), initiator);
      } else if (earlier != null && (usesCopy(entry) || copied.remove(entry.url()))) {
        repeats++;
        return earlier;
      } else {
        append(entry, initiator);
      }
      return parts.size() - 1;
    }

    private void append(HarEntry entry, int initiator) {
      parts.add(use(entry, parts.size()));
      after.add(initiator);
    }

    private Named use(HarEntry entry, int place) {
      if (entry.getsResource() && !HarEntry.isRedirect(entry.status())) {
        places.put(entry.url(), place);
        if (entry.size().fromCache()) {
          copied.add(entry.url());
        }
      }
      HarEntry sized = sized(entry);
      Named named = name(sized, uses.merge(Identity.of(sized), 1, Integer::sum) - 1);
      requests.add(named.entry);
      return named;
    }

    private Role[] roles(int redirects) {
      Role[] roles = new Role[parts.size()];
      BitSet leadsToContent = new BitSet();
      for (int i = parts.size() - 1; i >= redirects; i--) {
        roles[i] =
            isBeacon(parts.get(i).entry) && !leadsToContent.get(i) ? Role.BEACON : Role.CONTENT;
        if (roles[i] == Role.CONTENT && after.get(i) != WebPage.DOCUMENT) {
          leadsToContent.set(after.get(i));
        }
      }
      boolean withinSite = true;
      for (int i = redirects - 1; i >= 0; i--) {
        withinSite &= Addresses.site(parts.get(i).url).equals(site);
        roles[i] = withinSite ? Role.REDIRECT : Role.INBOUND_REDIRECT;
      }
      return roles;
    }

    private static boolean isBeacon(HarEntry entry) {
      return !isReusable(entry)
          && entry.size().bytes() < LARGEST_BEACON
          && !entry.type().matches(".*(css|script)");
    }

    private Served served(HarEntry entry, Role role) {
      Served served = entry.served();
      return new Served(
          served.host(),
          served.protocol(),
          served.caching(),
          new RequestDetails(role, entry.upload(), site));
    }
  }
}
