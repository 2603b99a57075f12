package org.hoardlab.scenario.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hoardlab.plugin.Choice;
import org.hoardlab.plugin.Settings;
import org.hoardlab.workload.mobility.Mobility;

/** The keys of {@code move}, one for each mobility model on the class path. */
final class MoveKeys {
  static final Type<Choice> MOVE = move();

  private MoveKeys() {}

  private static Type<Choice> move() {
    Section s = new Section("move");
    List<Key<? extends Choice>> models = new ArrayList<>();
    for (Mobility model : Mobility.load().all()) {
      models.add(
          s.alternative(
              model.name(),
              PluginKeys.settings("move " + model.name(), model),
              model.description()));
    }
    return s.oneOf(models).resolve(MoveKeys::withOrigin);
  }

  private static Choice withOrigin(Choice move, Place place) {
    Map<String, Object> values = new HashMap<>(move.settings().values());
    place
        .peek(GeographyKeys.LAT_LON, "origin")
        .ifPresent(origin -> values.putIfAbsent(Mobility.ORIGIN.key(), origin));
    return new Choice(move.name(), new Settings(values));
  }
}
