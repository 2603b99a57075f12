package org.hoardlab.hoarding;

import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets a selector cross-validate on the logs that the station has learned from. The logs are split
 * at several points in time. For each split, the earlier sessions are learned anew and the
 * following ones are the test. Profiles and zones are ignored.
 */
public final class Validation {
  /**
   * The shares of the sessions at which the logs are split. Each test has the next 30%, or the
   * rest.
   */
  private static final double[] CUTS = {0.5, 0.6, 0.7, 0.8, 0.9};

  private static final double TESTED = 0.3;

  /**
   * One split.
   *
   * @param test for each user, the test sessions after the split
   */
  public record Split(Knowledge knowledge, List<List<Session>> test) {}

  private final List<List<Session>> logs;
  private final Supplier<Knowledge> blank;
  private final Map<Object, Object> remembered = new HashMap<>();
  private @Nullable List<Split> splits;

  Validation(List<List<Session>> logs, Supplier<Knowledge> blank) {
    this.logs = logs;
    this.blank = blank;
  }

  /** The splits; empty if nothing was learned. */
  public List<Split> splits() {
    if (splits == null) {
      List<Instant> starts =
          logs.stream().flatMap(List::stream).map(Session::start).sorted().toList();
      DoubleFunction<Instant> at =
          share -> share < 0.999 ? starts.get((int) (share * starts.size())) : Instant.MAX;
      splits =
          starts.isEmpty()
              ? List.of()
              : Arrays.stream(CUTS)
                  .mapToObj(cut -> split(at.apply(cut), at.apply(cut + TESTED)))
                  .toList();
    }
    return splits;
  }

  /**
   * Caches a selector's result until the epoch ends, so that the selector need not validate for
   * each device.
   */
  public <T> T remember(Object key, Class<T> type, Supplier<T> find) {
    return type.cast(remembered.computeIfAbsent(key, unused -> find.get()));
  }

  private Split split(Instant cut, Instant end) {
    Knowledge before = blank.get();
    logs.forEach(log -> before.learn(between(log, Instant.MIN, cut)));
    before.endEpoch();
    return new Split(
        before,
        logs.stream().map(log -> between(log, cut, end)).filter(log -> !log.isEmpty()).toList());
  }

  private static List<Session> between(List<Session> log, Instant from, Instant until) {
    return log.stream()
        .filter(session -> !session.start().isBefore(from) && session.start().isBefore(until))
        .map(session -> new Session(session.visits(), ProfileMix.DEFAULT, null))
        .toList();
  }
}
