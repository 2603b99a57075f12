package org.hoardlab.workload.browse;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.units.Point;
import org.hoardlab.workload.distribution.Zipf;

/**
 * Which pages users request directly. Each profile owns an equal, disjoint share of the pages, and
 * each place has pages of its own (§4.2.2 and §4.4 of Bürklen 2007).
 */
final class DirectRequests {
  private final List<String> profiles;
  private final Places places;
  private final Ownership ownership;
  private final Zipf popularity;

  /**
   * The ranks of each profile's pages, for users outside all places. The last entry holds all
   * pages, for users without a profile.
   */
  private final int[][] anywhere;

  /** The same for each place that someone has been in. */
  private final Map<String, int[][]> owned = new ConcurrentHashMap<>();

  DirectRequests(
      int pages, List<String> profiles, Places places, Ownership ownership, double popularity) {
    this.profiles = profiles;
    this.places = places;
    this.ownership = ownership;
    this.popularity = new Zipf(pages, popularity);
    anywhere = byProfile(IntStream.range(0, pages).toArray());
  }

  /** Assigns pages to the profiles round-robin, so that each gets its part of the popular ones. */
  private int[][] byProfile(int[] ranks) {
    int[][] shares = new int[profiles.size() + 1][];
    Arrays.setAll(
        shares,
        profile ->
            profile == profiles.size()
                ? ranks
                : Arrays.stream(ranks).filter(rank -> rank % profiles.size() == profile).toArray());
    return shares;
  }

  /** The rank of a page that a user with these interests requests directly at that position. */
  int draw(UniformRandomProvider random, ProfileMix mix, Point position) {
    int profile = profile(random.nextDouble(), mix);
    int[] ranks = pagesAt(random.nextDouble(), position)[profile];
    // In a small web, a place or even a profile may own nothing.
    if (ranks.length == 0) {
      ranks = anywhere[profile];
    }
    if (ranks.length == 0) {
      ranks = anywhere[profiles.size()];
    }
    return ranks[popularity.draw(random, 1, ranks.length) - 1];
  }

  private int profile(double chance, ProfileMix mix) {
    int found = -1;
    for (Map.Entry<String, Double> share : mix.shares().entrySet()) {
      found = profiles.indexOf(share.getKey());
      chance -= share.getValue();
      if (chance < 0) {
        break;
      }
    }
    return found < 0 ? profiles.size() : found;
  }

  /** The pages of any one of the places that hold the position. */
  private int[][] pagesAt(double chance, Point position) {
    List<String> around = places.at(position);
    return around.isEmpty()
        ? anywhere
        : owned.computeIfAbsent(
            around.get((int) (chance * around.size())),
            place -> byProfile(ownership.pagesOf(place)));
  }
}
