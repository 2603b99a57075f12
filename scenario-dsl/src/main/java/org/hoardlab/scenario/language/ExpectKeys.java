package org.hoardlab.scenario.language;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.hoardlab.report.figure.ResultFigures;
import org.hoardlab.report.model.Metric;
import org.hoardlab.scenario.Expectation;

/** The keys of {@code expect}. */
final class ExpectKeys {
  static final Type<List<Expectation>> EXPECT =
      bounds().byName("figure", Limits.VALUES).resolve(ExpectKeys::expectations);

  private ExpectKeys() {}

  private static Type<Map<Expectation.Bound, Double>> bounds() {
    Section s = new Section("bounds");
    Map<Expectation.Bound, Key<Double>> keys = new EnumMap<>(Expectation.Bound.class);
    for (Expectation.Bound bound : Expectation.Bound.values()) {
      String meaning = "The figure must be " + bound + " this number, in the figure's own unit.";
      keys.put(bound, s.optional(Scalars.write(bound), Scalars.NUMBER, "", meaning));
    }
    return s.build(
        v -> {
          Map<Expectation.Bound, Double> limits = new EnumMap<>(Expectation.Bound.class);
          keys.forEach((bound, key) -> v.find(key).ifPresent(limit -> limits.put(bound, limit)));
          v.place().require(!limits.isEmpty(), "give below, above, at-most or at-least");
          return limits;
        });
  }

  private static List<Expectation> expectations(
      Map<String, Map<Expectation.Bound, Double>> bounds, Place place) {
    Map<String, Metric> figures = new LinkedHashMap<>();
    Stream.concat(Metric.STANDARD.stream(), ResultFigures.load().addedMetrics().stream())
        .forEach(metric -> figures.put(metric.path(), metric));
    Problems problems = new Problems();
    List<Expectation> all = new ArrayList<>();
    bounds.forEach(
        (name, limits) -> {
          Metric figure = figures.get(name.toLowerCase(Locale.ROOT));
          if (figure == null) {
            problems.add(
                place.at(name).refusal(Spelling.unknown("figure", name, figures.keySet())));
          } else {
            limits.forEach((bound, limit) -> all.add(new Expectation(figure, bound, limit)));
          }
        });
    problems.throwIfAny();
    return List.copyOf(all);
  }
}
