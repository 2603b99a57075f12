package org.hoardlab.evaluate;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.hoardlab.hoarding.evaluation.Evaluation.Result;

/** The ways to print {@link Scores}. */
public enum ScoreFormat {
  TABLE,
  CSV,
  JSON;

  private static final Pattern FORMULA = Pattern.compile("^\\s*[=+@-]");

  public String write(Scores scores) {
    return switch (this) {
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
    List<String> lines = new ArrayList<>();
    for (Result result : scores.results()) {
      ObjectNode row = fields(result).put("gini", decimal(scores.gini()));
      if (FORMULA.matcher(result.selector()).find()) {
        row.put("selector", "'" + result.selector());
      }
      if (lines.isEmpty()) {
        lines.add(row.propertyStream().map(Map.Entry::getKey).collect(Collectors.joining(",")));
      }
      lines.add(CSVFormat.DEFAULT.format(row.valueStream().map(it -> it.asText()).toArray()));
    }
    return String.join("\n", lines) + "\n";
  }

  private static String json(Scores scores) {
    ObjectNode root = JsonNodeFactory.instance.objectNode().put("format", 1);
    root.putObject("train")
        .put("users", scores.train().users())
        .put("views", scores.train().views());
    root.putObject("test").put("users", scores.test().users()).put("views", scores.test().views());
    root.put("gini", decimal(scores.gini()));
    ArrayNode results = root.putArray("results");
    scores.results().forEach(result -> results.add(fields(result)));
    return root.toPrettyString() + "\n";
  }

  private static ObjectNode fields(Result result) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("selector", result.selector())
        .put("cache_bytes", result.cache().count())
        .put("pages", Math.round(result.pages()))
        .put("hit_ratio", decimal(result.ratios().hit()))
        .put("content_hit_ratio", decimal(result.ratios().content()))
        .put("path_hit_ratio", decimal(result.ratios().path()))
        .put("hoard_bytes", Math.round(result.bytes()));
  }

  private static BigDecimal decimal(double value) {
    return BigDecimal.valueOf(value).setScale(6, RoundingMode.HALF_EVEN);
  }
}
