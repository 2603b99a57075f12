package org.hoardlab.evaluate;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.hoardlab.hoarding.evaluation.Evaluation.Result;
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
        start + "%7s  %9s  %7s  %5s",
        "selector",
        "cache",
        "pages",
        "hit ratio",
        "content",
        "path");
    for (Result result : scores.results()) {
      line(
          text,
          start + "%,7d  %9.3f  %7.3f  %5.3f",
          result.selector(),
          result.cache(),
          Math.round(result.pages()),
          result.ratios().hit(),
          result.ratios().content(),
          result.ratios().path());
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

  private static void line(StringBuilder text, String pattern, Object... values) {
    text.append(String.format(Locale.ROOT, pattern, values)).append('\n');
  }

  private static String csv(Scores scores) {
    ResultTable results = results(scores);
    results.rows().forEach(row -> row.put("gini", decimal(scores.gini())));
    return results.csv();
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
          results(scores).addTo(root.putArray("results"));
        });
  }

  private static ResultTable results(Scores scores) {
    return new ResultTable(scores.results().stream().map(ScoreText::row).toList());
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
