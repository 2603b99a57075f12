package org.hoardlab.scenario.language;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Every key as Markdown: a table for each mapping. */
public final class Reference {
  private final Map<String, String> tables = new LinkedHashMap<>();

  private Reference() {}

  public static String markdown() {
    Reference reference = new Reference();
    reference.describe(ScenarioKeys.SCENARIO.shape());
    return String.join("\n", reference.tables.values());
  }

  static String anchor(String title) {
    return title.toLowerCase(Locale.ROOT).replace("'", "").replace(' ', '-');
  }

  /** Words for a table cell. Sections that are met on the way get their tables. */
  private String describe(Shape shape) {
    if (shape instanceof Shape.Value value
        && value.schema().get("enum") != null
        && !value.summary().contains(" or ")) {
      return "`" + value.summary().replace(" | ", "`, `") + "`";
    } else if (shape instanceof Shape.Value value && value.schema().containsKey("maximum")) {
      return String.format(
          Locale.ROOT,
          "%,d to %,d",
          (Integer) value.schema().get("minimum"),
          (Integer) value.schema().get("maximum"));
    } else if (shape instanceof Shape.Items items) {
      return items.item() instanceof Shape.Tuple ? "polygon" : "list of: " + describe(items.item());
    } else if (shape instanceof Shape.Named named) {
      return "for each " + named.kind() + ": " + describe(named.entry());
    } else if (shape instanceof Shape.Either either) {
      return describe(either.first()) + " or " + describe(either.second());
    } else if (shape instanceof Shape.Tagged tagged) {
      return tagged.cases().entrySet().stream()
          .map(it -> describeCase(it.getKey(), (Shape.Keys) it.getValue()))
          .collect(Collectors.joining(", "));
    } else if (shape instanceof Shape.Keys keys) {
      return keys.section().keys().isEmpty() ? "mapping" : link(keys.title(), keys);
    }
    return shape instanceof Shape.Tuple
        ? "`" + shape.summary() + "`"
        : shape.summary().replaceFirst("^an? ", "");
  }

  private String describeCase(String word, Shape.Keys keys) {
    return keys.section().keys().size() == 1 ? "`" + word + "`" : link("`" + word + "`", keys);
  }

  private String link(String text, Shape.Keys keys) {
    if (tables.putIfAbsent(keys.title(), "") == null) {
      tables.put(keys.title(), table(keys.title(), keys.section()));
    }
    return "[" + text + "](#" + anchor(keys.title()) + ")";
  }

  private String table(String title, Section section) {
    StringBuilder text =
        new StringBuilder(
            "### " + title.substring(0, 1).toUpperCase(Locale.ROOT) + title.substring(1) + "\n\n");
    section
        .shorthand()
        .ifPresent(key -> text.append("A value by itself stands for `" + key.name() + "`.\n\n"));
    if (!section.alternatives().isEmpty()) {
      text.append("Only one of `" + String.join("`, `", section.alternatives()) + "`.\n\n");
    }
    text.append("| Key | Holds | Default | Meaning |\n| --- | --- | --- | --- |\n");
    for (Key<?> key : section.keys()) {
      String absent = key.fallback().isPresent() ? "`" + key.whenAbsent() + "`" : key.whenAbsent();
      text.append(
          "| `%s` | %s | %s | %s |\n"
              .formatted(
                  key.name(),
                  describe(key.type().shape()),
                  absent.replace("`{}`", ""),
                  key.description()));
    }
    return text.toString();
  }
}
