package org.hoardlab.report.model;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a lead may rest on. Unlike {@link Objections}, these leave the verdict standing. */
final class Caveats {
  /** Selectors fill the same room with a little more or less; below this ratio, sizes differ. */
  private static final double ALIKE = 0.9;

  private Caveats() {}

  /** Each kind of caveat once, for the first of the findings that calls for it. */
  static List<String> of(Metric metric, List<Finding> findings) {
    return Stream.of(
            findings.stream().flatMap(finding -> staleness(finding).stream()).findFirst(),
            findings.stream().flatMap(finding -> smallerHoards(finding).stream()).findFirst(),
            powerModels(metric, findings))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Present if the best may owe a lead to outdated copies, which cost neither time nor data. */
  private static Optional<String> staleness(Finding finding) {
    if (finding.metric().equals(Metric.HOARD_TIME_MEAN)) {
      return Optional.empty();
    }
    return finding
        .beaten()
        .filter(lead -> lead.second().hasClearlyFewerThan(lead.first(), Metric.STALE))
        .min(Comparator.comparingDouble(lead -> lead.second().shareOfViews(Metric.STALE)))
        .map(
            lead ->
                "%s of the views were stale with %s, against %s with %s"
                    .formatted(
                        MetricUnit.SHARE.format(lead.first().shareOfViews(Metric.STALE)),
                        lead.first().quotedName(),
                        MetricUnit.SHARE.format(lead.second().shareOfViews(Metric.STALE)),
                        lead.second().nameBeside(lead.first())));
  }

  /** Present if a figure that is the cost of hoards alone is lower for clearly smaller ones. */
  private static Optional<String> smallerHoards(Finding finding) {
    boolean ofHoards =
        finding.metric().equals(Metric.HOARD_TIME_MEAN)
            || (finding.metric().equals(Metric.ENERGY)
                && !finding.best().hasNonZero(Metric.REQUESTS));
    if (!ofHoards) {
      return Optional.empty();
    }
    return finding
        .beaten()
        .filter(lead -> hoarded(lead.first()) < ALIKE * hoarded(lead.second()))
        .findFirst()
        .map(
            lead ->
                "%s delivered %s of hoards, against %s with %s"
                    .formatted(
                        lead.first().quotedName(),
                        MetricUnit.BYTES.format(hoarded(lead.first())),
                        MetricUnit.BYTES.format(hoarded(lead.second())),
                        lead.second().nameBeside(lead.first())));
  }

  /** Phones differ so much in their radios' tails that one power model seldom settles the order. */
  private static Optional<String> powerModels(Metric metric, List<Finding> findings) {
    if (!metric.equals(Metric.ENERGY)) {
      return Optional.empty();
    }
    List<String> models =
        findings.stream().flatMap(finding -> finding.powerModels().stream()).distinct().toList();
    if (findings.stream().anyMatch(finding -> finding.powerModels().size() > 1)) {
      return Optional.of(
          "this compares different phones, with the power models " + Names.listed(models, "and"));
    } else if (models.size() != 1) {
      return Optional.empty();
    }
    return Optional.of(
        "it depends on the phone: this is the power model %s, so try another, as in --set energy=%s"
            .formatted(
                Names.quoted(models.get(0)),
                models.get(0).equals("lte-2021") ? "lte" : "lte-2021"));
  }

  private static double hoarded(VariantOutcome outcome) {
    return outcome.amount(Metric.HOARDED_BYTES);
  }
}
