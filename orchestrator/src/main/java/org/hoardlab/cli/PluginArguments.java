package org.hoardlab.cli;

import java.util.List;
import java.util.Map;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.plugin.Choice;
import org.hoardlab.plugin.Plugin;
import org.hoardlab.plugin.Plugins;
import org.hoardlab.plugin.Setting;
import org.hoardlab.plugin.Settings;

/** Plug-ins as the command line names them, with their settings as key=value. */
final class PluginArguments {
  private PluginArguments() {}

  /**
   * The named plug-ins, each with the given settings that it declares. A setting that none of them
   * declares is refused.
   */
  static List<Choice> of(
      Plugins<?> plugins,
      String nameOption,
      List<String> names,
      String setOption,
      Map<String, String> settings) {
    List<Plugin> named =
        names.stream()
            .<Plugin>map(name -> HoardingOptions.checked(nameOption, () -> plugins.named(name)))
            .toList();
    List<String> keys =
        named.stream().flatMap(it -> it.settings().stream()).map(Setting::key).distinct().toList();
    for (String key : settings.keySet()) {
      if (!keys.contains(key)) {
        throw new BadInputException(
            setOption,
            "no %s given by %s has the setting %s%s"
                .formatted(
                    plugins.kind(),
                    nameOption,
                    Problem.quote(key),
                    keys.isEmpty() ? "" : "; choose from " + String.join(", ", keys)));
      }
    }
    return named.stream()
        .map(
            it ->
                new Choice(
                    it.name(),
                    HoardingOptions.checked(setOption, () -> Settings.parse(it, settings))))
        .toList();
  }
}
