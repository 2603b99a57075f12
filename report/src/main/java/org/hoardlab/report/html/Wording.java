package org.hoardlab.report.html;

import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hoardlab.report.model.Estimate;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.MetricUnit;
import org.hoardlab.report.model.VariantOutcome;
import org.jspecify.annotations.Nullable;

/** How the pages write figures and counts. */
public final class Wording {
  public static final String ABSENT = "–";

  /** A name in backquotes, which may itself hold one. */
  private static final Pattern QUOTED = Pattern.compile("(?s)(?<!\\S)`(.*?)`(?![^\\s,.;:])");

  private Wording() {}

  /** Replaces the backquotes around names in a terminal's sentence with quotation marks. */
  public static String typeset(String sentence) {
    return QUOTED.matcher(sentence).replaceAll("“$1”");
  }

  /** From the least to the greatest mean of outcomes that have the figure. */
  public static String range(List<VariantOutcome> outcomes, Metric metric) {
    DoubleSummaryStatistics means =
        outcomes.stream()
            .filter(VariantOutcome::hasCompleteTrial)
            .mapToDouble(outcome -> outcome.amount(metric))
            .summaryStatistics();
    return Stream.of(means.getMin(), means.getMax())
        .map(mean -> figure(mean, metric))
        .distinct()
        .collect(Collectors.joining(" to "));
  }

  public static String figure(VariantOutcome outcome, Metric metric) {
    return outcome.estimate(metric).map(metric.unit()::format).orElse(ABSENT);
  }

  public static String figure(@Nullable Double value, Metric metric) {
    return value == null ? ABSENT : metric.unit().format(value);
  }

  /** A difference with its sign. A difference of two shares is in percentage points. */
  public static String signed(Estimate difference, Metric metric) {
    String text = metric.unit().format(difference).replace('-', '−');
    return (difference.mean() > 0 ? "+" : "") + text.replace("%", " points");
  }

  /** A scenario time as in "0:03:12". */
  public static String clock(Duration time) {
    return String.format(
        Locale.ROOT, "%d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart());
  }

  /** As in "3 seeds". */
  public static String counted(long count, String noun) {
    return MetricUnit.COUNT.format((double) count) + " " + noun + (count == 1 ? "" : "s");
  }
}
