package org.hoardlab.scenario.language;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/** What a key may hold, and how that becomes a {@code T}. */
record Type<T>(Shape shape, Function<Place, Read<T>> reader) {
  /**
   * The outcome of reading.
   *
   * @param filled the node with its defaults written out and its paths made absolute
   */
  record Read<T>(T value, YamlNode filled) {}

  /**
   * Reads the node at a place.
   *
   * @throws BadInputException with every problem at or below the place
   */
  Read<T> read(Place place) {
    return reader.apply(place);
  }

  /** One of several sections, each made by {@link Section#tagged}. The first is the default. */
  static <T> Type<T> tagged(String tag, String kind, Map<String, Type<T>> cases) {
    Map<String, Shape> shapes = new LinkedHashMap<>();
    cases.forEach((word, type) -> shapes.put(word.toLowerCase(Locale.ROOT), type.shape));
    Type<String> words = Scalars.words(kind, cases.keySet());
    return new Type<>(
        new Shape.Tagged(tag, shapes),
        place -> {
          Place tagPlace = place.at(tag);
          String word =
              tagPlace.node() instanceof YamlNode.Mapping
                  ? cases.keySet().iterator().next()
                  : words.read(tagPlace).value();
          return requireNonNull(cases.get(word)).read(place);
        });
  }

  /** Gives each entry of {@link #byName} its name. */
  static <T> List<T> named(Map<String, Function<String, T>> entries) {
    return entries.entrySet().stream().map(it -> it.getValue().apply(it.getKey())).toList();
  }

  /** Converts the value. An {@link IllegalArgumentException} becomes a problem at its line. */
  <R> Type<R> map(Function<? super T, ? extends R> convert) {
    return resolve((value, place) -> convert.apply(value));
  }

  /** Converts the value with a view of the rest of the scenario. */
  <R> Type<R> resolve(BiFunction<? super T, Place, ? extends R> convert) {
    return new Type<>(
        shape,
        place -> {
          Read<T> read = read(place);
          return new Read<>(place.blame(() -> convert.apply(read.value(), place)), read.filled());
        });
  }

  Type<T> check(BiConsumer<? super T, Place> rule) {
    return resolve(
        (value, place) -> {
          rule.accept(value, place);
          return value;
        });
  }

  Type<T> where(Predicate<? super T> condition, String cause) {
    return check((value, place) -> place.require(condition.test(value), cause));
  }

  /** This type or the other, told apart by whether a scalar, a list or a mapping is written. */
  Type<T> or(Type<? extends T> other) {
    Shape either = new Shape.Either(shape, other.shape);
    return new Type<>(
        either,
        place -> {
          if (!either.fits(place.node())) {
            throw place.expected(either.summary());
          }
          Read<? extends T> read = (shape.fits(place.node()) ? this : other).read(place);
          return new Read<>(read.value(), read.filled());
        });
  }

  /** Also takes one word for something else, as {@code none} for no link. */
  Type<T> orWord(String word, Function<Place, T> meaning) {
    return new Type<>(
        new Shape.Either(shape, Scalars.words("word", List.of(word)).shape()),
        place ->
            place.node() instanceof YamlNode.Scalar scalar && scalar.text().equalsIgnoreCase(word)
                ? new Read<>(meaning.apply(place), YamlNode.Scalar.plain(word))
                : read(place));
  }

  Type<Optional<T>> orNone() {
    return this.<Optional<T>>map(Optional::of).orWord("none", place -> Optional.empty());
  }

  Type<List<T>> list() {
    Shape list = new Shape.Items(shape);
    return new Type<>(
        list,
        place -> {
          if (!(place.node() instanceof YamlNode.Sequence given)) {
            throw place.expected(list.summary());
          }
          Problems problems = new Problems();
          List<Read<T>> items = new ArrayList<>();
          for (int i = 0; i < given.items().size(); i++) {
            Place item = place.below(Integer.toString(i), given.items().get(i));
            problems.attempt(() -> read(item)).ifPresent(items::add);
          }
          problems.throwIfAny();
          return new Read<>(
              items.stream().map(Read::value).toList(),
              new YamlNode.Sequence(items.stream().map(Read::filled).toList(), given.origin()));
        });
  }

  /** A list of exactly two, such as {@code [x, y]}. */
  Type<List<T>> pair(String form) {
    Type<List<T>> list = list();
    return new Type<>(
        new Shape.Tuple(form, shape, 2),
        place -> {
          if (!(place.node() instanceof YamlNode.Sequence given)) {
            throw place.expected(form);
          }
          place.require(
              given.items().size() == 2, "expected two values, " + form + ", with decimal points");
          return list.read(place);
        });
  }

  /** A mapping from names of the user's choice, in the order written. */
  Type<Map<String, T>> byName(String kind, int limit) {
    return byName(new Shape.Named(kind, shape, false), limit);
  }

  /** Like {@link #byName}, for a mapping that a variant replaces and does not add to. */
  Type<Map<String, T>> table(String kind, int limit) {
    return byName(new Shape.Named(kind, shape, true), limit);
  }

  private Type<Map<String, T>> byName(Shape.Named named, int limit) {
    return new Type<>(
        named,
        place -> {
          YamlNode.Mapping given = place.mapping(named.summary());
          place.require(
              given.entries().size() <= limit, Limits.exceeded(limit, named.kind() + "s"));
          Problems problems = new Problems();
          Map<String, T> values = new LinkedHashMap<>();
          Map<String, YamlNode> filled = new LinkedHashMap<>();
          given
              .entries()
              .forEach(
                  (name, node) ->
                      problems.run(
                          () -> {
                            Place entry = place.below(name, node);
                            entry.blame(() -> Scalars.name(name));
                            Read<T> read = read(entry);
                            values.put(name, read.value());
                            filled.put(name, read.filled());
                          }));
          problems.throwIfAny();
          return new Read<>(
              Collections.unmodifiableMap(values), new YamlNode.Mapping(filled, given.origin()));
        });
  }
}
