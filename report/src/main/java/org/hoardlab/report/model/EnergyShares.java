package org.hoardlab.report.model;

import static java.util.Map.entry;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Where the radios' energy went.
 *
 * @param lines as in "`pull`: 62% WLAN scanning, 30% WLAN joining"
 */
public record EnergyShares(String heading, List<String> lines) {
  private static final int MAX_LINES = 8;
  private static final int MAX_SHARES = 4;
  private static final double LEAST_SHARE = 0.05;
  private static final Map<Metric, String> ACTIVITIES =
      Map.ofEntries(
          entry(Metric.CELLULAR_SEND, "cellular sending"),
          entry(Metric.CELLULAR_RECEIVE, "cellular receiving"),
          entry(Metric.CELLULAR_LISTEN, "cellular listening"),
          entry(Metric.CELLULAR_PROMOTION, "cellular waking"),
          entry(Metric.CELLULAR_TAIL, "cellular tail"),
          entry(Metric.WLAN_SEND, "WLAN sending"),
          entry(Metric.WLAN_RECEIVE, "WLAN receiving"),
          entry(Metric.WLAN_LISTEN, "WLAN listening"),
          entry(Metric.WLAN_PROMOTION, "WLAN waking"),
          entry(Metric.WLAN_TAIL, "WLAN tail"),
          entry(Metric.WLAN_SCAN, "WLAN scanning"),
          entry(Metric.WLAN_JOIN, "WLAN joining"));

  /** A line for each outcome that spent energy or, if those are many, for each variant. */
  public static EnergyShares of(List<VariantOutcome> outcomes) {
    List<VariantOutcome> spending =
        outcomes.stream()
            .filter(outcome -> Metric.ENERGY_STATES.stream().anyMatch(outcome::hasNonZero))
            .toList();
    boolean summed = spending.size() > MAX_LINES;
    Map<String, List<VariantOutcome>> groups =
        spending.stream()
            .collect(
                Collectors.groupingBy(
                    outcome -> summed ? Names.quoted(outcome.variant()) : outcome.quotedName(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return new EnergyShares(
        "Where the energy went"
            + (groups.size() < spending.size() ? ", summed over all points" : "")
            + (groups.size() > MAX_LINES ? ", for the first " + MAX_LINES : ""),
        groups.entrySet().stream()
            .limit(MAX_LINES)
            .map(group -> group.getKey() + ": " + shares(group.getValue()))
            .toList());
  }

  private static String shares(List<VariantOutcome> group) {
    double total = joules(Metric.ENERGY, group);
    return Metric.ENERGY_STATES.stream()
        .filter(state -> joules(state, group) >= LEAST_SHARE * total)
        .sorted(Comparator.comparingDouble(state -> -joules(state, group)))
        .limit(MAX_SHARES)
        .map(state -> Math.round(100 * joules(state, group) / total) + "% " + ACTIVITIES.get(state))
        .collect(Collectors.joining(", "));
  }

  private static double joules(Metric metric, List<VariantOutcome> group) {
    return group.stream().mapToDouble(outcome -> outcome.amount(metric)).sum();
  }
}
