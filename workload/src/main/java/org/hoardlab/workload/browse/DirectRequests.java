package org.hoardlab.workload.browse;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.CombinationSampler;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Point;
import org.hoardlab.workload.distribution.Zipf;
import org.hoardlab.workload.mobility.Area;
import org.locationtech.jts.geom.Envelope;

/**
 * Which pages users request directly. Each profile owns an equal, disjoint share of the pages, and
 * each page belongs to a Zipf-distributed number of places (§4.2.2 and §4.4 of Bürklen 2007).
 */
final class DirectRequests {
  private final List<String> profiles;
  private final List<Area> places;
  private final Envelope[] bounds;
  private final Zipf popularity;

  /** Page ranks by place and profile. The last place is anywhere, and the last profile is any. */
  private final int[][][] owned;

  DirectRequests(
      int pages, List<String> profiles, List<Area> places, BrowsingSettings settings, Seed seed) {
    this.profiles = profiles;
    this.places = List.copyOf(places);
    bounds = places.stream().map(Area::bounds).toArray(Envelope[]::new);
    popularity = new Zipf(pages, settings.popularity());
    List<IntStream.Builder> ranks =
        Stream.generate(IntStream::builder).limit(places.size() + 1L).toList();
    Zipf owners = new Zipf(places.size(), settings.placeExponent());
    UniformRandomProvider random = seed.stream();
    for (int rank = 0; rank < pages; rank++) {
      ranks.get(places.size()).add(rank);
      if (!places.isEmpty()) {
        for (int place :
            new CombinationSampler(random, places.size(), owners.draw(random)).sample()) {
          ranks.get(place).add(rank);
        }
      }
    }
    owned = ranks.stream().map(place -> byProfile(place.build().toArray())).toArray(int[][][]::new);
  }

  /** Deals pages to profiles in turn, so that each gets its part of the popular ones. */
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
    int[] ranks = owned[place(random.nextDouble(), position)][profile];
    // In a small web, a place or even a profile may own nothing.
    if (ranks.length == 0) {
      ranks = owned[places.size()][profile];
    }
    if (ranks.length == 0) {
      ranks = owned[places.size()][profiles.size()];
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

  /** Any one of the places that hold the position. */
  private int place(double chance, Point position) {
    int[] around =
        IntStream.range(0, places.size())
            .filter(
                i ->
                    bounds[i].contains(position.x(), position.y())
                        && places.get(i).contains(position))
            .toArray();
    return around.length == 0 ? places.size() : around[(int) (chance * around.length)];
  }
}
