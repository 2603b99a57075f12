package org.hoardlab.scenario.language;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hoardlab.link.BackgroundLoad;
import org.hoardlab.scenario.CellSite;
import org.hoardlab.scenario.DeviceGroup;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.units.Unit;

/** The keys of {@code cells}. */
final class CellKeys {
  static final Type<List<CellSite>> CELLS = cell().byName("cell", Limits.STATIONS).map(Type::named);

  private CellKeys() {}

  private static Type<Function<String, CellSite>> cell() {
    Type<Double> share = Scalars.SHARE.where(it -> it < 1, "must be below 100%");
    Type<Map<String, Double>> steps =
        share.map(it -> Map.of("0s", it)).or(share.table("time", Limits.VALUES));
    Section s = new Section("cell");
    var at = s.required("at", GeographyKeys.POINT, "Where its mast stands.");
    var load =
        s.key(
            "load",
            steps.resolve(CellKeys::load),
            "0%",
            "The share of its time that people outside the scenario take, or the shares that hold from certain times on.");
    return s.build(v -> name -> new CellSite(name, v.get(at), v.get(load)));
  }

  private static BackgroundLoad load(Map<String, Double> written, Place place) {
    NavigableMap<Long, Double> steps = new TreeMap<>();
    written.forEach(
        (time, share) -> {
          Place step = place.at(time);
          long nanos = step.blame(() -> Unit.duration(time)).toNanos();
          step.require(steps.put(nanos, share) == null, "this time has a share already");
        });
    return new BackgroundLoad(steps);
  }

  /** One node shapes all cells, and hosts the devices that use them. */
  static void check(Scenario scenario, Place root) {
    if (scenario.cells().isEmpty()) {
      return;
    }
    Set<String> agents = new HashSet<>();
    for (DeviceGroup group : scenario.devices()) {
      if (group.cellular().isPresent()) {
        agents.add(group.name());
        agents.addAll(group.names());
      }
    }
    long nodes =
        Stream.of(scenario.cluster().place(), scenario.cluster().placeByName())
            .flatMap(place -> place.entrySet().stream())
            .filter(entry -> agents.contains(entry.getKey()))
            .map(Map.Entry::getValue)
            .distinct()
            .count();
    root.at("cluster", "place")
        .require(nodes <= 1, "devices that share cells run on one node; name only one for them");
  }
}
