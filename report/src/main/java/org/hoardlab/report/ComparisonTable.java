package org.hoardlab.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoardlab.report.model.ComparedRuns;
import org.hoardlab.report.model.EnergyShares;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.Statement;
import org.hoardlab.report.model.Summary;
import org.hoardlab.report.model.VariantOutcome;
import org.hoardlab.report.model.Verdict;

/** A run's main figures and verdicts as text for the terminal. */
public final class ComparisonTable {
  /** How much the table holds. */
  public enum Detail {
    BRIEF,
    WITH_CLOSED_FORM,
    ALL_FIGURES
  }

  private static final int MAX_SIDE_BY_SIDE = 6;
  private static final int MAX_SETTINGS = 20;
  private static final String ABSENT = "-";
  private static final String INDENT = "  ";

  private static final List<Metric> BRIEF =
      List.of(
          Metric.REQUESTS,
          Metric.HIT_RATIO,
          Metric.LOCAL_RATIO,
          Metric.FAILED,
          Metric.STALE,
          Metric.LATENCY_MEAN,
          Metric.HOARD_TIME_MEAN,
          Metric.HOARDS_INCOMPLETE,
          Metric.CELLULAR_BYTES,
          Metric.ENERGY);

  /** Shown wherever pages were viewed, even if they are zero. */
  private static final List<Metric> OF_PAGE_VIEWS =
      List.of(Metric.HIT_RATIO, Metric.LOCAL_RATIO, Metric.LATENCY_MEAN, Metric.CELLULAR_BYTES);

  private static final Map<Metric, String> PLAIN_LABELS =
      Map.of(Metric.HIT_RATIO, "From the hoard", Metric.LOCAL_RATIO, "Needed no radio");

  private final Summary summary;
  private final Detail detail;
  private final List<VariantOutcome> outcomes;

  private ComparisonTable(Summary summary, Detail detail) {
    this.summary = summary;
    this.detail = detail;
    outcomes = summary.points().stream().flatMap(List::stream).toList();
  }

  public static String of(Summary summary) {
    return of(ComparedRuns.of(summary), Detail.BRIEF);
  }

  public static String of(ComparedRuns runs, Detail detail) {
    ComparisonTable table = new ComparisonTable(runs.summary(), detail);
    return Stream.of(
            runs.areSeveral() ? settings(runs) : List.<String>of(),
            table.figures(runs.areSeveral() ? "Run" : "Variant"),
            table.notes(),
            table.verdicts(),
            table.energy())
        .filter(paragraph -> !paragraph.isEmpty())
        .map(
            paragraph ->
                paragraph.stream()
                    // A name must not be able to send escape sequences to the terminal.
                    .map(line -> line.replaceAll("\\p{Cc}", "?").stripTrailing() + "\n")
                    .collect(Collectors.joining()))
        .collect(Collectors.joining("\n"));
  }

  private static List<String> settings(ComparedRuns runs) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(cells(List.of("Run"), List.copyOf(runs.labelled().keySet()), label -> label));
    runs.differences().forEach((key, values) -> rows.add(cells(List.of(key), values, it -> it)));
    int shown = Math.min(rows.size(), MAX_SETTINGS);
    List<String> lines = new ArrayList<>(layOut(rows.subList(0, shown), rows.get(0).size()));
    if (shown < rows.size()) {
      lines.add("and " + (rows.size() - shown) + " more; see the report");
    }
    lines.addAll(runs.caveats());
    return lines;
  }

  private List<String> figures(String contender) {
    List<Metric> metrics = metrics();
    boolean few = summary.run().sweptKeys().isEmpty() && outcomes.size() <= MAX_SIDE_BY_SIDE;
    if (!few && detail != Detail.ALL_FIGURES) {
      return rowByRow(metrics, contender);
    }
    List<String> lines = new ArrayList<>();
    for (List<VariantOutcome> point : summary.points()) {
      if (!lines.isEmpty()) {
        lines.add("");
      }
      lines.addAll(sideBySide(metrics, point));
    }
    return lines;
  }

  private List<Metric> metrics() {
    List<Metric> candidates =
        switch (detail) {
          case BRIEF -> BRIEF;
          case WITH_CLOSED_FORM ->
              Stream.concat(BRIEF.stream(), Stream.of(Metric.CLOSED_FORM_ENERGY)).toList();
          case ALL_FIGURES -> Metric.STANDARD;
        };
    boolean views = VariantOutcome.isInformative(Metric.REQUESTS, outcomes);
    return summary.run().withAdded(candidates).stream()
        .filter(
            metric ->
                VariantOutcome.isInformative(metric, outcomes)
                    || metric.equals(Metric.ENERGY)
                    || (views && OF_PAGE_VIEWS.contains(metric))
                    || (metric.equals(Metric.CLOSED_FORM_ENERGY)
                        && detail == Detail.WITH_CLOSED_FORM))
        .toList();
  }

  private List<String> sideBySide(List<Metric> metrics, List<VariantOutcome> point) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(cells(List.of(point.get(0).point()), point, ComparisonTable::name));
    for (Metric metric : metrics) {
      rows.add(cells(List.of(label(metric)), point, outcome -> figure(outcome, metric)));
    }
    return layOut(rows, 1);
  }

  private List<String> rowByRow(List<Metric> metrics, String contender) {
    List<String> keys = summary.run().sweptKeys();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        cells(Stream.concat(keys.stream(), Stream.of(contender)).toList(), metrics, this::label));
    for (VariantOutcome outcome : outcomes) {
      Stream<String> settings =
          keys.stream().map(key -> outcome.settings().getOrDefault(key, ABSENT));
      rows.add(
          cells(
              Stream.concat(settings, Stream.of(name(outcome))).toList(),
              metrics,
              metric -> figure(outcome, metric)));
    }
    return layOut(rows, keys.size() + 1);
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (outcomes.stream().anyMatch(outcome -> outcome.trials().size() > 1)) {
      notes.add("Means over the seeds, ± their 95% confidence intervals.");
    }
    if (detail == Detail.WITH_CLOSED_FORM
        && !VariantOutcome.anyHas(Metric.CLOSED_FORM_ENERGY, outcomes)) {
      notes.add("The closed form needs linear power, and one cellular link for all devices.");
    }
    if (!summary.complete()) {
      notes.add(
          "* Incomplete: not all of its trials ran to their end, so its means are over fewer seeds.");
    }
    summary.whyNotValid().ifPresent(causes -> notes.add("! Not valid: " + causes));
    return notes;
  }

  private List<String> verdicts() {
    List<Verdict> verdicts = Verdict.all(summary.points());
    return Verdict.needForSeeds(verdicts)
        .map(List::of)
        .orElseGet(() -> verdicts.stream().flatMap(this::lines).toList());
  }

  private Stream<String> lines(Verdict verdict) {
    return Stream.concat(
        Stream.of(verdict.metric().label() + ": " + verdict.headline()),
        Stream.concat(verdict.statements().stream().map(this::line), verdict.caveats().stream())
            .map(line -> INDENT + line));
  }

  private String line(Statement statement) {
    return detail == Detail.ALL_FIGURES && !statement.evidence().isEmpty()
        ? statement.claim() + " (" + statement.evidence() + ")"
        : statement.claim();
  }

  private List<String> energy() {
    EnergyShares shares = EnergyShares.of(outcomes);
    return shares.lines().isEmpty()
        ? List.of()
        : cells(List.of(shares.heading() + ":"), shares.lines(), line -> INDENT + line);
  }

  private String label(Metric metric) {
    return detail == Detail.ALL_FIGURES
        ? metric.label()
        : PLAIN_LABELS.getOrDefault(metric, metric.label());
  }

  private static String name(VariantOutcome outcome) {
    return outcome.variant() + (outcome.complete() ? "" : " *") + (outcome.valid() ? "" : " !");
  }

  private static String figure(VariantOutcome outcome, Metric metric) {
    return outcome.estimate(metric).map(metric.unit()::format).orElse(ABSENT);
  }

  private static <T> List<String> cells(
      List<String> first, List<T> rest, Function<T, String> cell) {
    return Stream.concat(first.stream(), rest.stream().map(cell)).toList();
  }

  private static List<String> layOut(List<List<String>> rows, int leftAligned) {
    String format =
        IntStream.range(0, rows.get(0).size())
            .mapToObj(
                i ->
                    (i < leftAligned ? "%-" : "%")
                        + rows.stream()
                            .mapToInt(row -> Math.max(1, row.get(i).length()))
                            .max()
                            .orElse(1)
                        + "s")
            .collect(Collectors.joining("   "));
    return rows.stream().map(row -> String.format(Locale.ROOT, format, row.toArray())).toList();
  }
}
