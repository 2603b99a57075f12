package org.hoardlab.workload.browse;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.CombinationSampler;
import org.hoardlab.random.Seed;
import org.hoardlab.workload.distribution.Zipf;

/** Which pages each place owns. Any thread may call it. */
interface Ownership {
  /** The ranks of the pages that are requested directly at a place, its most popular first. */
  int[] pagesOf(String place);

  /**
   * The rule of §4.4 of Bürklen 2007, for {@link Places#numbered}: each page goes to a
   * Zipf-distributed number of the places. The more places there are, the less each one owns.
   */
  static Ownership divided(int pages, int places, double exponent, Seed seed) {
    List<IntStream.Builder> ranks = Stream.generate(IntStream::builder).limit(places).toList();
    Zipf owners = new Zipf(places, exponent);
    UniformRandomProvider random = seed.stream();
    for (int rank = 0; rank < pages && places > 0; rank++) {
      for (int place : new CombinationSampler(random, places, owners.draw(random)).sample()) {
        ranks.get(place).add(rank);
      }
    }
    List<int[]> owned = ranks.stream().map(place -> place.build().toArray()).toList();
    return place -> owned.get(Integer.parseInt(place));
  }

  /**
   * The rule for scenarios, in which no place depends on another. A place owns each page with the
   * chance that it would have under {@link #divided} among so many places. The rest of the web
   * ranks behind its own pages, so requests are no more concentrated in a place than outside.
   */
  static Ownership byName(int pages, int places, double exponent, Seed seed) {
    Zipf zipf = new Zipf(places, exponent);
    UniformRandomProvider shared = seed.stream();
    int[] owners = IntStream.range(0, pages).map(rank -> zipf.draw(shared)).toArray();
    return place -> {
      UniformRandomProvider random = seed.derive(place).stream();
      IntStream.Builder own = IntStream.builder();
      IntStream.Builder rest = IntStream.builder();
      for (int rank = 0; rank < pages; rank++) {
        (random.nextInt(places) < owners[rank] ? own : rest).add(rank);
      }
      return IntStream.concat(own.build(), rest.build()).toArray();
    };
  }
}
