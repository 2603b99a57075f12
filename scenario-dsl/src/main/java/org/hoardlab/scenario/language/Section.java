package org.hoardlab.scenario.language;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** The declaration of a mapping with fixed keys. */
final class Section {
  private final String title;
  private final Map<String, Key<?>> keys = new LinkedHashMap<>();
  private final List<String> alternatives = new ArrayList<>();
  private final List<Consumer<Place>> rules = new ArrayList<>();
  private Optional<Key<?>> shorthand = Optional.empty();

  Section(String title) {
    this.title = title;
  }

  /** The section of one case of {@link Type#tagged}. */
  static Section tagged(String title, String tag, String word) {
    Section section = new Section(title + " " + word);
    section.shorthand(
        section.key(tag, Scalars.words(tag, List.of(word)), word, "Chooses these keys."));
    return section;
  }

  <T> Key<T> required(String name, Type<T> type, String description) {
    return add(new Key<>(name, type, true, Optional.empty(), "required", description));
  }

  /** A key with a default, given as YAML or as anything that {@link Scalars#write} can write. */
  <T> Key<T> key(String name, Type<T> type, Object fallback, String description) {
    String yaml = Scalars.write(fallback);
    YamlNode node = YamlReader.read(yaml, YamlNode.Origin.DEFAULT);
    return add(new Key<>(name, type, false, Optional.of(node), yaml, description));
  }

  /** A key that may stay absent, or whose default depends on other keys. */
  <T> Key<T> optional(String name, Type<T> type, String whenAbsent, String description) {
    return add(new Key<>(name, type, false, Optional.empty(), whenAbsent, description));
  }

  /** One of the keys of which at most one may be given. Overriding one removes the others. */
  <T> Key<T> alternative(String name, Type<T> type, String description) {
    alternatives.add(name);
    return optional(name, type, "", description);
  }

  /**
   * Lets the key's value stand for the whole mapping, as {@code umts} for {@code {profile: umts}}.
   */
  <T> Key<T> shorthand(Key<T> key) {
    shorthand = Optional.of(key);
    return key;
  }

  /** Adds a check of the mapping as written, which runs even when some of its keys are faulty. */
  void rule(Consumer<Place> rule) {
    rules.add(rule);
  }

  Optional<Key<?>> shorthand() {
    return shorthand;
  }

  List<String> alternatives() {
    return alternatives;
  }

  Collection<Key<?>> keys() {
    return keys.values();
  }

  Set<String> names() {
    return keys.keySet();
  }

  Optional<Key<?>> find(String name) {
    return Optional.ofNullable(keys.get(name));
  }

  /** The type whose value {@code make} builds, once every key has been read without fault. */
  <T> Type<T> build(Function<Values, T> make) {
    Shape shape = new Shape.Keys(title, this);
    return new Type<>(
        shape,
        place -> {
          YamlNode.Mapping given = place.holding(expand(place.node())).mapping(shape.summary());
          Values values = read(place.holding(given), given.entries());
          T value = place.blame(() -> make.apply(values));
          return new Type.Read<>(value, values.filled(names()));
        });
  }

  /** The type whose value is that of the one alternative given. */
  <T> Type<T> oneOf(List<Key<? extends T>> choices) {
    return build(values -> values.chosen(choices));
  }

  /** The long form of a shorthand; any other node as it is. */
  YamlNode expand(YamlNode node) {
    return isShorthand(node)
        ? YamlNode.Mapping.empty(node.origin()).with(shorthand.orElseThrow().name(), node)
        : node;
  }

  boolean isShorthand(YamlNode node) {
    return shorthand.isPresent()
        && (node instanceof YamlNode.Scalar scalar
            ? !scalar.isNull()
            : node instanceof YamlNode.Sequence && shorthand.get().type().shape().fits(node));
  }

  private Values read(Place place, Map<String, YamlNode> given) {
    Problems problems = new Problems();
    Set<String> meant = new HashSet<>(given.keySet());
    given.forEach(
        (name, node) -> {
          if (!keys.containsKey(name)) {
            Spelling.nearest(name, names()).ifPresent(meant::add);
            problems.add(place.holding(node).refusal(unknown(name)));
          }
        });
    Values values = new Values(place);
    for (Key<?> key : keys()) {
      if (given.containsKey(key.name())) {
        problems.run(() -> values.read(key, requireNonNull(given.get(key.name()))));
      } else if (key.required() && !meant.contains(key.name())) {
        problems.add(
            place.refusal(
                "'%s' is missing; add it as %s"
                    .formatted(key.name(), key.type().shape().summary())));
      } else {
        key.fallback().ifPresent(node -> problems.run(() -> values.readDefault(key, node)));
      }
    }
    rules.forEach(rule -> problems.run(() -> rule.accept(place)));
    List<String> chosen = alternatives.stream().filter(given::containsKey).toList();
    if (chosen.size() > 1) {
      problems.add(place.refusal(String.join(" and ", chosen) + " exclude each other; keep one"));
    }
    problems.throwIfAny();
    return values;
  }

  private String unknown(String name) {
    if (name.contains(":")) {
      return "unknown key '" + name + "'; put a space after the colon";
    }
    if (name.matches("[0-9].*")) {
      return "unknown key '" + name + "'; a comma ends a value, so write decimals with a point";
    }
    if (keys.isEmpty()) {
      return "unknown key '" + name + "'; nothing on the class path has settings under " + title;
    }
    if (keys.size() == 1 && shorthand.isPresent()) {
      return "unknown key '" + name + "'; " + title + " takes no settings";
    }
    return Spelling.unknown("key", name, names());
  }

  private <T> Key<T> add(Key<T> key) {
    keys.put(key.name(), key);
    return key;
  }
}
