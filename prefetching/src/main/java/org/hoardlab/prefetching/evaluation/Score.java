package org.hoardlab.prefetching.evaluation;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.hoardlab.prefetching.Lifetime;

/**
 * One predictor's results. A measure whose denominator is zero is NaN.
 *
 * @param facts the trained model's own figures
 * @param byShare for methods that take a share of the links: the measures at 10%, 20%, … 100%
 * @param byUser the measures of each tested user, in the same order for every predictor
 */
public record Score(
    String predictor,
    Lifetime lifetime,
    Map<String, Double> facts,
    Map<Measure, Double> measures,
    NavigableMap<Double, Map<Measure, Double>> byShare,
    List<Map<Measure, Double>> byUser) {}
