package org.hoardlab.scenario.language;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What was read for the keys of one {@link Section}. */
final class Values {
  private final Place place;
  private final Map<String, Type.Read<?>> read = new HashMap<>();

  Values(Place place) {
    this.place = place;
  }

  Place place() {
    return place;
  }

  /** The value of a key that is required or has a default. */
  <T> T get(Key<T> key) {
    return find(key).orElseThrow();
  }

  /** The key's value, or else a default that depends on other keys, which is then filled in. */
  <T> T get(Key<T> key, Object fallback) {
    if (!read.containsKey(key.name())) {
      String yaml = Scalars.write(fallback);
      // This runs many times for each point of a sweep, and a parser is costly to set up.
      boolean nested = yaml.startsWith("[") || yaml.startsWith("{");
      YamlNode node =
          nested ? YamlReader.read(yaml, YamlNode.Origin.DEFAULT) : YamlNode.Scalar.plain(yaml);
      readDefault(key, node);
    }
    return get(key);
  }

  // Only read(key, node) stores under a key's name, and it stores that key's type.
  @SuppressWarnings("unchecked")
  <T> Optional<T> find(Key<T> key) {
    return Optional.ofNullable(read.get(key.name())).map(it -> (T) it.value());
  }

  <T> T chosen(List<Key<? extends T>> alternatives) {
    return alternatives.stream()
        .<T>flatMap(key -> find(key).stream())
        .findFirst()
        .orElseThrow(
            () ->
                place.refusal(
                    "give one of "
                        + String.join(", ", alternatives.stream().map(Key::name).toList())));
  }

  /** The text of a key that holds a scalar. */
  String text(String key) {
    return ((YamlNode.Scalar) requireNonNull(read.get(key)).filled()).text().strip();
  }

  /** Whether the user wrote the key. */
  boolean has(Key<?> key) {
    return place.node().get(key.name()).isPresent();
  }

  /** Refuses the key if the user wrote it. */
  void forbid(Key<?> key, String cause) {
    place.at(key.name()).require(!has(key), cause);
  }

  void read(Key<?> key, YamlNode node) {
    read.put(key.name(), key.type().read(place.below(key.name(), node)));
  }

  /** A default that does not suit the rest is blamed on the section that left the key out. */
  void readDefault(Key<?> key, YamlNode node) {
    YamlNode.Origin origin = place.node().origin();
    if (node instanceof YamlNode.Scalar scalar) {
      read(key, new YamlNode.Scalar(scalar.text(), scalar.style(), origin));
    } else {
      read(
          key,
          node instanceof YamlNode.Mapping it ? new YamlNode.Mapping(it.entries(), origin) : node);
    }
  }

  YamlNode filled(Collection<String> order) {
    Map<String, YamlNode> entries = new LinkedHashMap<>();
    for (String name : order) {
      Type.Read<?> value = read.get(name);
      if (value != null) {
        entries.put(name, value.filled());
      }
    }
    return new YamlNode.Mapping(entries, place.node().origin());
  }
}
