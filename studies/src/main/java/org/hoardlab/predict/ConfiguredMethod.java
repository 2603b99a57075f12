package org.hoardlab.predict;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.plugin.PluginGuard;
import org.hoardlab.prefetching.PrefetchMethod;
import org.hoardlab.prefetching.PrefetchMethods;
import org.hoardlab.prefetching.PrefetchSettings;
import org.hoardlab.prefetching.Setting;
import org.hoardlab.prefetching.acme.Acme;

/** A method with the settings that it is scored under. */
public record ConfiguredMethod(PrefetchMethod method, PrefetchSettings settings) {
  /** The named methods, each with the given settings that it declares. */
  public static List<ConfiguredMethod> of(List<String> names, Map<String, String> settings) {
    List<PrefetchMethod> methods =
        names.stream()
            .map(name -> name.strip().toLowerCase(Locale.ROOT))
            .distinct()
            .map(ConfiguredMethod::named)
            .toList();
    Set<String> keys = new TreeSet<>();
    methods.forEach(method -> method.settings().forEach(setting -> keys.add(setting.key())));
    for (String key : settings.keySet()) {
      if (!keys.contains(key)) {
        throw new BadInputException(
            "--set",
            "these predictors have no "
                + Problem.quote(key)
                + "; they have "
                + String.join(", ", keys));
      }
    }
    return methods.stream()
        .map(method -> new ConfiguredMethod(method, read(method, settings)))
        .toList();
  }

  /** Whether it is scored by ACME's measures instead of session by session. */
  public boolean isAcme() {
    return method instanceof Acme;
  }

  /** Every setting as key=value. */
  String describe() {
    return method.settings().stream()
        .map(setting -> setting.key() + "=" + settings.text(setting))
        .collect(Collectors.joining(" "));
  }

  private static PrefetchMethod named(String name) {
    try {
      return PrefetchMethods.load().named(name, PluginGuard.WITHOUT_DEADLINE);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("--predictor", String.valueOf(e.getMessage()));
    }
  }

  private static PrefetchSettings read(PrefetchMethod method, Map<String, String> given) {
    // In its paper, ACME learns nothing from the test requests.
    PrefetchSettings settings =
        method instanceof Acme
            ? PrefetchSettings.DEFAULTS.with(Acme.LEARN, "false")
            : PrefetchSettings.DEFAULTS;
    for (Setting<?> setting : method.settings()) {
      String text = given.get(setting.key());
      try {
        settings = text == null ? settings : settings.with(setting, text);
      } catch (IllegalArgumentException e) {
        throw new BadInputException("--set " + setting.key(), String.valueOf(e.getMessage()));
      }
    }
    return settings;
  }
}
