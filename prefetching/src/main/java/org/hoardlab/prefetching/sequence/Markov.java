package org.hoardlab.prefetching.sequence;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.hoardlab.plugin.SettingType;
import org.hoardlab.prefetching.History;
import org.hoardlab.prefetching.Lifetime;
import org.hoardlab.prefetching.PrefetchMethod;
import org.hoardlab.prefetching.PrefetchModel;
import org.hoardlab.prefetching.PrefetchSettings;
import org.hoardlab.prefetching.Setting;
import org.hoardlab.units.Bytes;

/** Sends what often followed the current request (Zhu, Lu and Zhou 1999, section 2). */
public final class Markov implements PrefetchMethod {
  static final Setting<Integer> WINDOW =
      new Setting<>(
          "window", "5", "how many later requests count as following", Setting.whole(1, 100));
  static final Setting<Double> THRESHOLD =
      new Setting<>("threshold", "35%", "send what is more probable than this", Setting.SHARE);
  static final Setting<Bytes> MAX_SIZE =
      new Setting<>("max-size", "250KB", "send only what is smaller than this", SettingType.SIZE);
  static final Setting<Integer> STEPS =
      new Setting<>("steps", "1", "the highest power of the matrix to use", Setting.whole(1, 5));

  @Override
  public String name() {
    return "markov";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(WINDOW, THRESHOLD, MAX_SIZE, STEPS);
  }

  @Override
  public Lifetime lifetime() {
    return Lifetime.REQUEST;
  }

  @Override
  public PrefetchModel train(History history, PrefetchSettings settings) {
    Transitions transitions = new Transitions(history.trails(), settings.get(WINDOW));
    Set<String> tooLarge = new HashSet<>();
    Bytes limit = settings.get(MAX_SIZE);
    history.trails().stream()
        .flatMap(trail -> trail.visits().stream())
        .filter(visit -> visit.size().compareTo(limit) >= 0)
        .forEach(visit -> tooLarge.add(visit.url()));
    int steps = settings.get(STEPS);
    double threshold = settings.get(THRESHOLD);
    Function<String, List<String>> choose =
        url ->
            transitions.within(steps, url).entrySet().stream()
                .filter(next -> next.getValue() > threshold)
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .filter(next -> !next.equals(url) && !tooLarge.contains(next))
                .toList();
    // Powers of the matrix are dense, so a row is worked out only when it is first needed.
    Map<String, List<String>> table = new ConcurrentHashMap<>();
    return (user, seed) ->
        (visit, html) ->
            transitions.knows(visit.url()) ? table.computeIfAbsent(visit.url(), choose) : List.of();
  }
}
