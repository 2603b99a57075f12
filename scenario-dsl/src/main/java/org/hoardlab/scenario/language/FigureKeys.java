package org.hoardlab.scenario.language;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hoardlab.plugin.Choice;
import org.hoardlab.plugin.Settings;
import org.hoardlab.report.figure.ResultFigures;

/** The key {@code figures}, which holds the settings of the result figures on the class path. */
final class FigureKeys {
  private static final String MEANING =
      "The settings of [your own result figures](extending.md#a-result-figure), by figure.";

  private FigureKeys() {}

  /** Adds the key. It has a default, and so is filled in, only if some figure has settings. */
  static Key<Map<String, Settings>> declare(Section top) {
    Section section = new Section("figures");
    List<Key<Choice>> keys =
        ResultFigures.load().all().stream()
            .filter(figure -> !figure.settings().isEmpty())
            .map(
                figure ->
                    section.key(
                        figure.name(),
                        PluginKeys.settings("figure " + figure.name(), figure),
                        "{}",
                        figure.description()))
            .toList();
    Type<Map<String, Settings>> type =
        section.build(
            values ->
                keys.stream()
                    .map(values::get)
                    .collect(Collectors.toUnmodifiableMap(Choice::name, Choice::settings)));
    if (keys.isEmpty()) {
      return top.optional("figures", type, "", MEANING);
    }
    return top.key("figures", type, "{}", MEANING);
  }
}
