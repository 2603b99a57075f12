package org.hoardlab.report.html;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The entries of a drop-down list that shows one thing at a time.
 *
 * @param total how many things there are, of which perhaps only some are offered
 */
public record Choices<T>(List<T> offered, Function<T, String> naming, int total) {
  /** Offers all entries, or at most {@code most} that are evenly spaced. */
  static <T> Choices<T> of(List<T> all, int most, Function<T, String> naming) {
    int count = Math.min(most, all.size());
    return new Choices<>(
        IntStream.range(0, count)
            .mapToObj(i -> all.get(i * (all.size() - 1) / Math.max(1, count - 1)))
            .toList(),
        naming,
        all.size());
  }

  public List<String> names() {
    return offered.stream().map(naming).toList();
  }
}
