package org.hoardlab.evaluate;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.hoardlab.hoarding.HitRatios;
import org.hoardlab.hoarding.evaluation.Evaluation.Result;
import org.hoardlab.report.model.Estimate;
import org.hoardlab.table.OutputFormat;
import org.hoardlab.table.ResultTable;

/** The ways to print {@link Scores}. */
public final class ScoreText {
  private ScoreText() {}

  public static String of(OutputFormat format, Scores scores) {
    return switch (format) {
      case TABLE -> table(scores);
      case CSV -> csv(scores);
      case JSON -> json(scores);
    };
  }

  private static String table(Scores scores) {
    int width =
        scores.results().stream().mapToInt(it -> it.selector().length()).reduce(8, Math::max);
    String start = "%-" + width + "s  %9s  ";
    StringBuilder text = new StringBuilder();
    line(
        text,
        start + "%7s  %9s  %7s  %5s%s",
        "selector",
        "cache",
        "pages",
        "hit ratio",
        "content",
        "path",
        scores.results().stream().map(Result::selector).distinct().count() > 1
            ? "  content lead (95%)"
            : "");
    for (int i = 0; i < scores.byUser().size(); i++) {
      Result result = scores.byUser().get(i).result();
      line(
          text,
          start + "%,7d  %9.3f  %7.3f  %5.3f%s",
          result.selector(),
          result.cache(),
          Math.round(result.pages()),
          result.ratios().hit(),
          result.ratios().content(),
          result.ratios().path(),
          scores.lead(i).map(ScoreText::words).orElse(""));
    }
    line(
        text,
        "\nTrained on %,d views by %,d users; tested on %,d views by %,d users.",
        scores.train().views(),
        scores.train().users(),
        scores.test().views(),
        scores.test().users());
    line(text, "Gini coefficient of the views per page: %.3f", scores.gini());
    return text.toString();
  }

  private static String words(Lead lead) {
    return lead.in(HitRatios::content)
        .filter(estimate -> estimate.margin() != null)
        .map(
            estimate ->
                String.format(
                    Locale.ROOT,
                    "  %+.3f \u00b1 %.3f  %s %s",
                    estimate.mean(),
                    estimate.margin(),
                    !estimate.differsFromZero()
                        ? "ties with"
                        : estimate.mean() > 0 ? "ahead of" : "behind",
                    lead.rivalName()))
        .orElse("");
  }

  private static void line(StringBuilder text, String pattern, Object... values) {
    text.append(String.format(Locale.ROOT, pattern, values)).append('\n');
  }

  private static String csv(Scores scores) {
    return results(scores, Map.of("gini", decimal(scores.gini()))).csv();
  }

  private static String json(Scores scores) {
    return ResultTable.json(
        root -> {
          root.putObject("train")
              .put("users", scores.train().users())
              .put("views", scores.train().views());
          root.putObject("test")
              .put("users", scores.test().users())
              .put("views", scores.test().views());
          root.put("gini", decimal(scores.gini()));
          results(scores, Map.of()).addTo(root.putArray("results"));
        });
  }

  private static ResultTable results(Scores scores, Map<String, Object> common) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (int i = 0; i < scores.byUser().size(); i++) {
      Map<String, Object> row = row(scores.byUser().get(i).result());
      row.putAll(common);
      scores
          .lead(i)
          .ifPresent(
              lead -> {
                row.put("rival", lead.rivalName());
                put(row, "hit_lead", lead.in(HitRatios::hit));
                put(row, "content_lead", lead.in(HitRatios::content));
                put(row, "path_lead", lead.in(HitRatios::path));
              });
      rows.add(row);
    }
    return new ResultTable(rows);
  }

  private static void put(Map<String, Object> row, String column, Optional<Estimate> lead) {
    row.put(column, lead.<Number>map(it -> decimal(it.mean())).orElse(Double.NaN));
    row.put(
        column + "_ci95",
        lead.map(Estimate::margin).<Number>map(ScoreText::decimal).orElse(Double.NaN));
  }

  private static Map<String, Object> row(Result result) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("selector", result.selector());
    row.put("cache_bytes", result.cache().count());
    row.put("pages", Math.round(result.pages()));
    row.put("hit_ratio", decimal(result.ratios().hit()));
    row.put("content_hit_ratio", decimal(result.ratios().content()));
    row.put("path_hit_ratio", decimal(result.ratios().path()));
    row.put("hoard_bytes", Math.round(result.bytes()));
    return row;
  }

  private static BigDecimal decimal(double value) {
    return BigDecimal.valueOf(value).setScale(6, RoundingMode.HALF_EVEN);
  }
}
