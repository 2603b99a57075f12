package org.hoardlab.workload.web;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.hoardlab.workload.distribution.Zipf;

/**
 * The links of a generated web, in the bow-tie shape that Broder et al. found ("Graph structure in
 * the Web"). Pages are known by their rank in popularity.
 *
 * <p>Each page draws its number of links. The links that give the shape are added first. The other
 * links go to pages in proportion to a randomly drawn in-degree, and the most popular page has the
 * largest in-degree.
 */
final class BowTie {
  /** The parts with their shares; the tendrils' 21% are halved between their two kinds. */
  enum Part {
    CORE(0.28),
    IN(0.21),
    OUT(0.21),
    FROM_IN(0.105),
    TO_OUT(0.105),
    DISCONNECTED(0.09);

    private final double share;

    Part(double share) {
      this.share = share;
    }

    /** Where a link may lead without moving any page into another part. */
    private List<Part> targets() {
      return switch (this) {
        case CORE -> List.of(CORE, OUT);
        case IN -> List.of(CORE, IN, OUT, FROM_IN);
        case OUT, DISCONNECTED -> List.of(this);
        case FROM_IN, TO_OUT -> List.of(this, OUT);
      };
    }
  }

  /** A link is left out if this many draws in a row find only pages already linked. */
  private static final int ATTEMPTS = 50;

  private final UniformRandomProvider random;
  private final Map<Part, int[]> parts = new EnumMap<>(Part.class);
  private final int[] inDegrees;
  private final int[][] links;
  private final int[] laid;

  private BowTie(WebSettings settings, UniformRandomProvider random) {
    this.random = random;
    int pages = settings.pages();
    Zipf inDegree = new Zipf(pages, 2.1);
    inDegrees =
        IntStream.range(0, pages)
            .map(page -> -inDegree.draw(random))
            .sorted()
            .map(degree -> -degree)
            .toArray();
    Zipf outDegree = new Zipf(settings.maxLinks(), 2.72);
    links = new int[pages][];
    Arrays.setAll(
        links, page -> new int[outDegree.draw(random, settings.minLinks(), settings.maxLinks())]);
    laid = new int[pages];
    int[] shuffled = ArraySampler.shuffle(random, IntStream.range(0, pages).toArray());
    double share = 0;
    int from = 0;
    for (Part part : Part.values()) {
      share += part.share;
      int to = Math.max(1, (int) Math.round(share * pages));
      parts.put(part, Arrays.copyOfRange(shuffled, from, to));
      from = to;
    }
  }

  /** For each page, the pages that it links to, in order. */
  static int[][] links(WebSettings settings, UniformRandomProvider random) {
    return new BowTie(settings, random).lay();
  }

  private int[][] lay() {
    int[] core = pagesOf(Part.CORE);
    for (int i = 0; i < core.length; i++) {
      add(core[i], core[(i + 1) % core.length]);
    }
    linkInto(Part.IN, Part.CORE);
    linkInto(Part.TO_OUT, Part.OUT);
    linkFrom(Part.OUT, Part.CORE);
    linkFrom(Part.FROM_IN, Part.IN);
    for (Part part : Part.values()) {
      IntSupplier target = byInDegree(part.targets());
      for (int page : pagesOf(part)) {
        for (int misses = 0; laid[page] < links[page].length && misses < ATTEMPTS; ) {
          misses = add(page, target.getAsInt()) ? 0 : misses + 1;
        }
        links[page] = ArraySampler.shuffle(random, Arrays.copyOf(links[page], laid[page]));
      }
    }
    return links;
  }

  /** Gives every page of a part a link into another. */
  private void linkInto(Part part, Part into) {
    IntSupplier target = byInDegree(List.of(into));
    for (int i = 0; i < pagesOf(part).length && pagesOf(into).length > 0; i++) {
      add(pagesOf(part)[i], target.getAsInt());
    }
  }

  /**
   * Makes every page of {@code part} reachable from {@code root}, by using links that have no
   * target yet.
   */
  private void linkFrom(Part part, Part root) {
    int[] roots = pagesOf(root);
    List<Integer> free = new ArrayList<>();
    IntConsumer offer =
        page -> free.addAll(Collections.nCopies(links[page].length - laid[page], page));
    Arrays.stream(roots).forEach(offer);
    for (int i = 0; i < pagesOf(part).length && roots.length > 0; i++) {
      if (free.isEmpty()) {
        free.add(roots[random.nextInt(roots.length)]);
      }
      Collections.swap(free, random.nextInt(free.size()), free.size() - 1);
      int page = pagesOf(part)[i];
      add(free.remove(free.size() - 1), page);
      offer.accept(page);
    }
  }

  private IntSupplier byInDegree(List<Part> among) {
    int[] pages = among.stream().flatMapToInt(part -> Arrays.stream(pagesOf(part))).toArray();
    long[] cumulative = Arrays.stream(pages).mapToLong(page -> inDegrees[page]).toArray();
    Arrays.parallelPrefix(cumulative, Long::sum);
    return () -> {
      int found =
          Arrays.binarySearch(cumulative, 1 + random.nextLong(cumulative[pages.length - 1]));
      return pages[found >= 0 ? found : -found - 1];
    };
  }

  /** Adds a link unless it is there already or leads back to its own page. */
  private boolean add(int page, int target) {
    if (page == target
        || Arrays.stream(links[page], 0, laid[page]).anyMatch(known -> known == target)) {
      return false;
    }
    if (laid[page] == links[page].length) {
      links[page] = Arrays.copyOf(links[page], laid[page] + 1);
    }
    links[page][laid[page]++] = target;
    return true;
  }

  private int[] pagesOf(Part part) {
    return requireNonNull(parts.get(part));
  }
}
