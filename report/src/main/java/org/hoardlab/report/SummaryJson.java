package org.hoardlab.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.hoardlab.report.model.Comparison;
import org.hoardlab.report.model.Estimate;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.RunDescription;
import org.hoardlab.report.model.Summary;
import org.hoardlab.report.model.VariantOutcome;

/** The layout of summary.json. */
final class SummaryJson {
  private static final int FORMAT = 1;
  private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?");
  private static final List<Metric> COMPARED =
      List.of(
          Metric.FAILED,
          Metric.STALE,
          Metric.HIT_RATIO,
          Metric.LOCAL_RATIO,
          Metric.CONTENT_HIT_RATIO,
          Metric.PATH_HIT_RATIO,
          Metric.LATENCY_MEAN,
          Metric.LATENCY_P95,
          Metric.HOARD_TIME_MEAN,
          Metric.HOARD_TIME_AT_LEAST,
          Metric.WLAN_BYTES,
          Metric.CELLULAR_BYTES,
          Metric.ENERGY,
          Metric.AIRTIME);

  private SummaryJson() {}

  static String of(Summary summary) throws IOException {
    RunDescription run = summary.run();
    ObjectNode root =
        Json.MAPPER
            .createObjectNode()
            .put("format", FORMAT)
            .put("scenario", run.scenario())
            .put("seed", run.seed())
            .put("backend", run.backend())
            .put("shaper", run.shaper())
            .put("speed", Json.plain(run.speed()))
            .put("version", run.version())
            .put("complete", summary.complete())
            .put("valid", summary.valid());
    summary.allWarnings().forEach(root.putArray("warnings")::add);
    ArrayNode variants = root.putArray("variants");
    summary.outcomes().forEach(outcome -> describe(variants.addObject(), outcome, run.metrics()));
    ArrayNode differences = root.putArray("differences");
    for (List<VariantOutcome> point : summary.points()) {
      for (int i = 0; i < point.size(); i++) {
        for (VariantOutcome later : point.subList(i + 1, point.size())) {
          if (later.planned() > 1) {
            compare(differences.addObject(), later, point.get(i), run.withAdded(COMPARED));
          }
        }
      }
    }
    return Json.PRETTY.writeValueAsString(root) + "\n";
  }

  private static void describe(ObjectNode node, VariantOutcome outcome, List<Metric> metrics) {
    node.put("name", outcome.variant());
    putSettings(node, outcome);
    node.put("repeats", outcome.trials().size())
        .put("complete", outcome.complete())
        .put("valid", outcome.valid());
    ObjectNode intervals = node.objectNode();
    for (Metric metric : metrics) {
      Optional<Estimate> estimate = outcome.estimate(metric);
      parent(node, metric).put(leaf(metric), estimate.map(e -> Json.plain(e.mean())).orElse(null));
      estimate.ifPresent(e -> putInterval(intervals, metric, e));
    }
    if (outcome.planned() > 1) {
      node.set("ci95", intervals);
    }
  }

  private static void compare(
      ObjectNode node, VariantOutcome variant, VariantOutcome baseline, List<Metric> metrics) {
    node.put("variant", variant.variant()).put("minus", baseline.variant());
    putSettings(node, variant);
    for (Metric metric : metrics) {
      Comparison comparison = new Comparison(metric, baseline, variant);
      comparison
          .difference()
          .flatMap(difference -> putInterval(node, metric, difference))
          .ifPresent(
              interval -> comparison.objection().ifPresent(why -> interval.put("no_verdict", why)));
    }
  }

  private static void putSettings(ObjectNode node, VariantOutcome outcome) {
    ObjectNode settings = node.putObject("settings");
    outcome
        .settings()
        .forEach(
            (key, value) -> {
              if (NUMBER.matcher(value).matches()) {
                settings.put(key, new BigDecimal(value));
              } else {
                settings.put(key, value);
              }
            });
  }

  /** Adds nothing for a single value, which has no interval. */
  private static Optional<ObjectNode> putInterval(
      ObjectNode node, Metric metric, Estimate estimate) {
    return estimate.margin() == null
        ? Optional.empty()
        : Optional.of(
            parent(node, metric)
                .putObject(leaf(metric))
                .put("mean", Json.plain(estimate.mean()))
                .put("low", Json.plain(estimate.low()))
                .put("high", Json.plain(estimate.high()))
                .put("n", estimate.n()));
  }

  private static ObjectNode parent(ObjectNode node, Metric metric) {
    int dot = metric.path().lastIndexOf('.');
    return dot < 0
        ? node
        : node.withObject("/" + metric.path().substring(0, dot).replace('.', '/'));
  }

  private static String leaf(Metric metric) {
    return metric.path().substring(metric.path().lastIndexOf('.') + 1);
  }
}
