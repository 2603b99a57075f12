package org.hoardlab.scenario.language;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.hoardlab.scenario.language.YamlNode.Mapping;

/**
 * Writes one scenario file, with all defaults filled in, from the scenarios of all trials. What
 * they share goes to the top level, and the rest to each variant. A default that depends on a swept
 * value is left out, so that it is derived anew at each point of the sweep.
 */
final class FilledFile {
  private final Design design;
  private final Map<String, YamlNode> shared = new LinkedHashMap<>();
  private final Map<String, YamlNode> firstOfVariant = new HashMap<>();
  private final Map<String, Map<String, YamlNode>> swept = new HashMap<>();
  private final Set<Path> files = new TreeSet<>();

  FilledFile(Design design) {
    this.design = design;
  }

  void add(String variant, Map<String, String> point, YamlNode filled) {
    firstOfVariant.putIfAbsent(variant, filled);
    shared.merge(variant, filled, Overlay::common);
    for (SweepAxis axis : design.axes()) {
      swept
          .computeIfAbsent(axis.key(), key -> new LinkedHashMap<>())
          .merge(
              axis.labelAt(point),
              filled.follow(axis.key()).orElse(axis.valueAt(point)),
              Overlay::common);
    }
    filesIn(filled).forEach(files::add);
  }

  List<Path> files() {
    return List.copyOf(files);
  }

  String yaml() {
    Shape shape = ScenarioKeys.SCENARIO.shape();
    Map<String, YamlNode> variants = new LinkedHashMap<>();
    shared.forEach((name, node) -> variants.put(name, withFirstSweptValues(name, node)));
    Mapping base =
        (Mapping)
            variants.values().stream()
                .reduce(
                    (a, b) ->
                        Overlay.inOrderOf(
                            Overlay.inOrderOf(Overlay.common(a, b), a, shape), b, shape))
                .orElseThrow();
    Mapping file = base;
    if (!variants.keySet().equals(Set.of(Design.DEFAULT_VARIANT))) {
      Map<String, YamlNode> overrides = new LinkedHashMap<>();
      variants.forEach(
          (name, whole) ->
              overrides.put(
                  name,
                  Overlay.difference(base, whole, shape).orElse(Mapping.empty(base.origin()))));
      file = file.with("variants", new Mapping(overrides, base.origin()));
    }
    if (!design.axes().isEmpty()) {
      Map<String, YamlNode> sweep = new LinkedHashMap<>();
      design.axes().forEach(axis -> sweep.put(axis.key(), valuesOf(axis)));
      file = file.with("sweep", new Mapping(sweep, base.origin()));
    }
    return YamlWriter.document(file);
  }

  /**
   * Puts the first trial's value at each swept key. The sweep replaces it, but can do so only if
   * the lists and mappings that lead to the key exist.
   */
  private YamlNode withFirstSweptValues(String variant, YamlNode node) {
    YamlNode result = node;
    for (SweepAxis axis : design.axes()) {
      result = copy(requireNonNull(firstOfVariant.get(variant)), axis.key(), result);
    }
    return result;
  }

  private static YamlNode copy(YamlNode from, String path, YamlNode into) {
    if (!(from instanceof Mapping source) || !(into instanceof Mapping target)) {
      return from;
    }
    String key = source.firstKey(path);
    Optional<YamlNode> value = source.get(key);
    if (value.isEmpty()) {
      return into;
    }
    Map<String, YamlNode> entries = new LinkedHashMap<>(source.entries());
    entries.keySet().removeIf(it -> !it.equals(key) && target.get(it).isEmpty());
    entries.putAll(target.entries());
    entries.put(
        key,
        key.equals(path)
            ? value.get()
            : copy(
                value.get(),
                path.substring(key.length() + 1),
                target.get(key).orElse(value.get())));
    return new Mapping(entries, into.origin());
  }

  /**
   * A swept key's values: as a list if each is a scalar that is its own label, and otherwise as a
   * mapping from the labels to the filled-in values.
   */
  private YamlNode valuesOf(SweepAxis axis) {
    YamlNode labelled = new Mapping(requireNonNull(swept.get(axis.key())), YamlNode.Origin.DEFAULT);
    boolean plain =
        axis.values().entrySet().stream()
                .allMatch(
                    it ->
                        it.getValue() instanceof YamlNode.Scalar s && s.text().equals(it.getKey()))
            && filesIn(labelled).findAny().isEmpty()
            && design.pinned().stream().noneMatch(it -> Assignment.within(it.key(), axis.key()));
    return plain
        ? new YamlNode.Sequence(List.copyOf(axis.values().values()), YamlNode.Origin.DEFAULT)
        : labelled;
  }

  private static Stream<Path> filesIn(YamlNode node) {
    return node.all()
        .flatMap(
            it ->
                it instanceof YamlNode.Scalar scalar && scalar.style() == YamlNode.Scalar.Style.FILE
                    ? Stream.of(Path.of(scalar.text()))
                    : Stream.empty());
  }
}
