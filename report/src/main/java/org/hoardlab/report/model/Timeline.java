package org.hoardlab.report.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Page views and hits in equal stretches of scenario time.
 *
 * @param step the length of a stretch in seconds, 15 times a power of two
 */
public record Timeline(long step, List<Long> requests, List<Long> hits) {
  public static final Timeline EMPTY = new Timeline(15, List.of(), List.of());

  /** Both together, at the coarser step. */
  public Timeline plus(Timeline other) {
    long common = Math.max(step, other.step);
    Timeline a = coarsen(common);
    Timeline b = other.coarsen(common);
    return new Timeline(common, add(a.requests, b.requests), add(a.hits, b.hits));
  }

  /** The same counts at a step that is a multiple of this one's. */
  public Timeline coarsen(long coarser) {
    int factor = Math.toIntExact(coarser / step);
    return new Timeline(coarser, merge(requests, factor), merge(hits, factor));
  }

  private static List<Long> merge(List<Long> counts, int factor) {
    long[] merged = new long[(counts.size() + factor - 1) / factor];
    for (int i = 0; i < counts.size(); i++) {
      merged[i / factor] += counts.get(i);
    }
    return Arrays.stream(merged).boxed().toList();
  }

  private static List<Long> add(List<Long> a, List<Long> b) {
    return IntStream.range(0, Math.max(a.size(), b.size()))
        .mapToObj(i -> (i < a.size() ? a.get(i) : 0) + (i < b.size() ? b.get(i) : 0))
        .toList();
  }
}
