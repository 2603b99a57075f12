package org.hoardlab.scenario.language;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hoardlab.geometry.Area;
import org.hoardlab.geometry.Disc;
import org.hoardlab.geometry.PolygonArea;
import org.hoardlab.plugin.Choice;
import org.hoardlab.plugin.Plugin;
import org.hoardlab.plugin.Plugins;
import org.hoardlab.plugin.Setting;
import org.hoardlab.plugin.SettingType;
import org.hoardlab.plugin.Settings;
import org.hoardlab.scenario.Station;
import org.hoardlab.units.Point;

/** Makes keys of the settings that plug-ins declare. */
final class PluginKeys {
  /** The key that names the plug-in, as in {@code {method: markov, window: 3}}. */
  static final String METHOD = "method";

  private static final Type<Area> BOX =
      GeographyKeys.STATIONS.map(
          all -> PolygonArea.boxAround(all.stream().map(Station::area).toList()));

  private PluginKeys() {}

  /**
   * A plug-in's name, or a mapping of its name and its settings.
   *
   * @param first the one that a mapping without a name stands for
   */
  static Type<Choice> choice(Plugins<?> plugins, String first) {
    Map<String, Type<Choice>> cases = new LinkedHashMap<>();
    for (String name :
        Stream.concat(Stream.of(first), plugins.names().stream()).distinct().toList()) {
      Plugin plugin = plugins.named(name);
      Section section = Section.tagged(plugins.kind(), METHOD, name);
      Type<Choice> type = section.build(declare(section, plugin));
      cases.put(name, plugin.settings().isEmpty() ? filledAsName(type) : type);
    }
    return Type.tagged(METHOD, plugins.kind(), cases);
  }

  /**
   * The settings of a plug-in that is chosen by its key, as in {@code tour: {...}}. A value in
   * place of the mapping is taken as its first required setting.
   */
  static Type<Choice> settings(String title, Plugin plugin) {
    Section section = new Section(title);
    Function<Values, Choice> choice = declare(section, plugin);
    section.keys().stream().filter(Key::required).findFirst().ifPresent(section::shorthand);
    return section.build(choice);
  }

  /** Adds the plug-in's settings to the section, and returns how to read them. */
  static Function<Values, Choice> declare(Section section, Plugin plugin) {
    List<Key<?>> keys = plugin.settings().stream().<Key<?>>map(it -> key(section, it)).toList();
    return values -> {
      Map<String, Object> read = new HashMap<>();
      keys.forEach(key -> values.find(key).ifPresent(value -> read.put(key.name(), value)));
      Settings settings = new Settings(read);
      plugin.check(settings);
      return new Choice(plugin.name(), settings);
    };
  }

  private static Key<?> key(Section section, Setting<?> setting) {
    Type<?> type = type(setting.type());
    return switch (setting.absence()) {
      case DEFAULT ->
          section.key(
              setting.key(),
              type,
              setting.fallback().isEmpty() ? "''" : setting.fallback(),
              setting.meaning());
      case ALLOWED -> section.optional(setting.key(), type, setting.fallback(), setting.meaning());
      case REFUSED -> section.required(setting.key(), type, setting.meaning());
    };
  }

  private static Type<?> type(SettingType<?> type) {
    if (type.equals(SettingType.FILE)) {
      return FileResolver.FILE;
    } else if (type.equals(SettingType.AREA)) {
      return GeographyKeys.AREA.orWord("areas", PluginKeys::boxAroundAreas);
    } else if (type.equals(SettingType.PLACES)) {
      return GeographyKeys.POSITION.list();
    }
    return type.bound().isPresent() ? range(Scalars.of(type.bound().get())) : Scalars.of(type);
  }

  static <T> Type<List<T>> range(Type<T> bound) {
    return bound.<List<T>>map(it -> List.of(it, it)).or(bound.pair("[least, most]"));
  }

  private static Area boxAroundAreas(Place place) {
    place.require(
        !place.names("stations").isEmpty(),
        "there are no hoarding areas to walk in; give a polygon or a disc");
    // A faulty station is reported where it is written, so any area will do in its place.
    return place.peek(BOX, "stations").orElse(new Disc(new Point(0, 0), 1));
  }

  /** The filled-in scenario says {@code pull}, and not {@code {method: pull}}. */
  private static Type<Choice> filledAsName(Type<Choice> type) {
    return new Type<>(
        type.shape(),
        place -> {
          Choice choice = type.read(place).value();
          return new Type.Read<>(choice, YamlNode.Scalar.plain(choice.name()));
        });
  }
}
