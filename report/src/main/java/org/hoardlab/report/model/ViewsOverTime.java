package org.hoardlab.report.model;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Page views and hits in equal intervals of scenario time.
 *
 * @param step the length of an interval in seconds, 15 times a power of two
 * @param local the views that needed no radio; null in results that release 0.1.0 stored
 */
public record ViewsOverTime(
    long step, List<Long> requests, List<Long> hits, @Nullable List<Long> local) {
  public static final ViewsOverTime EMPTY = new ViewsOverTime(15, List.of(), List.of(), List.of());

  /** Reads a stored timeline, which may lack {@code local}. */
  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  static ViewsOverTime read(JsonNode stored) {
    return new ViewsOverTime(
        stored.required("step").asLong(),
        counts(stored.required("requests")),
        counts(stored.required("hits")),
        stored.hasNonNull("local") ? counts(stored.required("local")) : null);
  }

  /** Both together, at the coarser step. */
  public ViewsOverTime plus(ViewsOverTime other) {
    long common = Math.max(step, other.step);
    ViewsOverTime a = coarsen(common);
    ViewsOverTime b = other.coarsen(common);
    return new ViewsOverTime(
        common,
        add(a.requests, b.requests),
        add(a.hits, b.hits),
        a.local == null || b.local == null ? null : add(a.local, b.local));
  }

  /** The same counts in longer intervals. The new step must be a multiple of the current one. */
  public ViewsOverTime coarsen(long coarser) {
    int factor = Math.toIntExact(coarser / step);
    return new ViewsOverTime(
        coarser,
        merge(requests, factor),
        merge(hits, factor),
        local == null ? null : merge(local, factor));
  }

  private static List<Long> counts(JsonNode array) {
    return IntStream.range(0, array.size()).mapToObj(i -> array.path(i).asLong()).toList();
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
