package org.hoardlab.hoarding;

import it.unimi.dsi.fastutil.objects.Object2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.hoardlab.units.Bytes;
import org.jspecify.annotations.Nullable;

/** A station's closed epochs, in the form that selectors read. */
final class Snapshot {
  /** The name under which sessions outside every zone are kept. */
  static final String NO_ZONE = "";

  /** A graph whose sessions have aged below this is as good as empty, and unsafe to divide by. */
  private static final double FADED = 1e-150;

  private final List<Page> pages = new ArrayList<>();
  private final Map<String, Map<String, InformationGraph>> graphs = new TreeMap<>();
  private final Map<String, Double> observed = new TreeMap<>();
  private final Map<String, Double> sessionsByProfile = new TreeMap<>();

  Snapshot(
      NavigableMap<String, Zone> zones,
      double logs,
      @Nullable Function<String, Optional<Footprint>> footprints) {
    Map<String, Page> byUrl = listPages(zones.values(), footprints);
    zones.forEach(
        (name, zone) -> {
          Map<String, InformationGraph> byProfile = new TreeMap<>();
          zone.graphs.forEach(
              (profile, counts) -> {
                if (counts.sessions() >= FADED) {
                  byProfile.put(profile, counts.freeze(byUrl));
                  sessionsByProfile.merge(profile, counts.sessions(), Double::sum);
                }
              });
          if (!byProfile.isEmpty()) {
            double visitors = zone.visitors.value();
            graphs.put(name, byProfile);
            observed.put(name, visitors < logs ? visitors / logs : 1);
          }
        });
  }

  /** Makes one page of each URL, with the largest size that any graph has seen. */
  private Map<String, Page> listPages(
      Collection<Zone> zones, @Nullable Function<String, Optional<Footprint>> footprints) {
    List<PageCounts> known = new ArrayList<>();
    zones.forEach(zone -> zone.graphs.values().forEach(graph -> known.addAll(graph.known())));
    known.sort(PageCounts.BY_URL);
    Map<String, Page> byUrl = new Object2ObjectOpenHashMap<>(known.size());
    for (int next = 0; next < known.size(); ) {
      PageCounts first = known.get(next);
      long size = 0;
      for (; next < known.size() && known.get(next).url.equals(first.url); next++) {
        size = Math.max(size, known.get(next).size().count());
      }
      Optional<Footprint> footprint =
          footprints == null ? Optional.empty() : footprints.apply(first.url);
      Page page =
          footprint.isPresent()
              ? Page.of(pages.size(), first.url, new Bytes(size), footprint.get())
              : Page.of(
                  pages.size(), first.url, new Bytes(size), footprints != null || first.dynamic);
      pages.add(page);
      byUrl.put(first.url, page);
    }
    return byUrl;
  }

  Set<String> profiles() {
    return Collections.unmodifiableSet(sessionsByProfile.keySet());
  }

  Map<String, Double> zoneVisits() {
    Map<String, Double> named = new TreeMap<>(observed);
    named.remove(NO_ZONE);
    return Collections.unmodifiableMap(named);
  }

  /**
   * The graphs for a user's mix and route. If nothing was learned in the route's zones, the
   * observed visit probabilities replace the route. If no graph fits the mix, the mix of all users
   * replaces it.
   */
  Blend blend(ProfileMix mix, @Nullable Map<String, Double> route) {
    Map<String, Double> visits = observed;
    if (route != null && graphs.keySet().stream().anyMatch(z -> route.getOrDefault(z, 0.0) > 0)) {
      visits = new TreeMap<>(route);
      visits.put(NO_ZONE, observed.getOrDefault(NO_ZONE, 0.0));
    }
    List<Blend.Part> parts = parts(knownShares(mix.shares()), visits);
    if (parts.isEmpty()) {
      parts = parts(population(), visits);
    }
    return new Blend(Collections.unmodifiableList(pages), parts);
  }

  /**
   * Divides the share of each unknown profile among the known ones, in proportion to their
   * sessions.
   */
  private Map<String, Double> knownShares(Map<String, Double> mix) {
    Map<String, Double> shares = new TreeMap<>();
    mix.forEach(
        (profile, share) -> {
          if (sessionsByProfile.containsKey(profile)) {
            shares.merge(profile, share, Double::sum);
          } else {
            population().forEach((other, part) -> shares.merge(other, share * part, Double::sum));
          }
        });
    return shares;
  }

  private Map<String, Double> population() {
    return sessionsByProfile.isEmpty() ? Map.of() : new ProfileMix(sessionsByProfile).shares();
  }

  private List<Blend.Part> parts(Map<String, Double> shares, Map<String, Double> visits) {
    List<Blend.Part> parts = new ArrayList<>();
    graphs.forEach(
        (zone, byProfile) -> {
          int number = parts.size();
          double visit = visits.getOrDefault(zone, 0.0);
          byProfile.forEach(
              (profile, graph) -> {
                double share = shares.getOrDefault(profile, 0.0);
                if (share * visit > 0) {
                  parts.add(new Blend.Part(graph, share, number, visit));
                }
              });
        });
    return List.copyOf(parts);
  }
}
