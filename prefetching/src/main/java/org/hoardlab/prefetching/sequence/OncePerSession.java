package org.hoardlab.prefetching.sequence;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hoardlab.prefetching.Predictor;
import org.hoardlab.prefetching.Setting;
import org.hoardlab.prefetching.Visit;

/** Sends pages once, after a session's opening requests, and none that were among those. */
final class OncePerSession implements Predictor {
  static final Setting<Integer> AFTER =
      new Setting<>(
          "after", "3", "send after so many requests of a session", Setting.whole(1, 1000));

  private final int after;
  private final Function<List<Visit>, List<String>> choose;
  private final List<Visit> opening = new ArrayList<>();

  OncePerSession(int after, Function<List<Visit>, List<String>> choose) {
    this.after = after;
    this.choose = choose;
  }

  @Override
  public List<String> viewed(Visit visit, Supplier<String> html) {
    if (opening.size() == after) {
      return List.of();
    }
    opening.add(visit);
    if (opening.size() < after) {
      return List.of();
    }
    return choose.apply(opening).stream()
        .filter(url -> opening.stream().noneMatch(seen -> seen.url().equals(url)))
        .toList();
  }

  @Override
  public void sessionEnded() {
    opening.clear();
  }
}
