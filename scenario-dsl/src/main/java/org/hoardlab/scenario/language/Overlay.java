package org.hoardlab.scenario.language;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.hoardlab.input.BadInputException;
import org.hoardlab.scenario.language.YamlNode.Mapping;

/** Changes a document as variants, sweeps and options ask, before it is read. */
final class Overlay {
  private static final Shape UNKNOWN = new Shape.Value("unknown", Map.of());

  private Overlay() {}

  /** Mappings of one kind merge key by key; anything else is replaced. */
  static YamlNode merge(YamlNode base, YamlNode over, Shape shape) {
    boolean untagged = shape instanceof Shape.Tagged it && over.get(it.tag()).isEmpty();
    Shape form = shape.narrow(untagged ? base : over);
    if (!(over instanceof Mapping changes)
        || !form.equals(shape.narrow(base))
        || !merges(form)
        || !(open(base, shape) instanceof Mapping opened)) {
      return over;
    }
    Map<String, YamlNode> merged =
        new LinkedHashMap<>(opened.without(excluded(form, changes.entries().keySet())).entries());
    changes
        .entries()
        .forEach((key, value) -> merged.merge(key, value, (a, b) -> merge(a, b, below(form, key))));
    return new Mapping(merged, opened.origin());
  }

  /** The smallest override that {@link #merge} turns {@code base} into {@code whole} with. */
  static Optional<YamlNode> difference(YamlNode base, YamlNode whole, Shape shape) {
    Shape form = shape instanceof Shape.Tagged ? shape : shape.narrow(whole);
    if (!(base instanceof Mapping) || !(whole instanceof Mapping mapping) || !merges(form)) {
      return same(base, whole) ? Optional.empty() : Optional.of(whole);
    }
    Map<String, YamlNode> changes = new LinkedHashMap<>();
    mapping
        .entries()
        .forEach(
            (key, value) ->
                base.get(key)
                    .map(old -> difference(old, value, below(form, key)))
                    .orElse(Optional.of(value))
                    .ifPresent(change -> changes.put(key, change)));
    return changes.isEmpty() ? Optional.empty() : Optional.of(new Mapping(changes, whole.origin()));
  }

  /** The keys and values that two mappings share. */
  static YamlNode common(YamlNode one, YamlNode other) {
    if (!(one instanceof Mapping mapping)) {
      return one;
    }
    Map<String, YamlNode> shared = new LinkedHashMap<>();
    mapping
        .entries()
        .forEach(
            (key, value) ->
                other
                    .get(key)
                    .filter(
                        it ->
                            (it instanceof Mapping && value instanceof Mapping) || same(it, value))
                    .ifPresent(it -> shared.put(key, common(value, it))));
    return new Mapping(shared, one.origin());
  }

  /**
   * Keeps named entries only as far as they stand in the order that they have in {@code whole}.
   * Merging adds the others at the end, and order matters: listed pages are ranked by it.
   */
  static YamlNode inOrderOf(YamlNode part, YamlNode whole, Shape shape) {
    if (!(part instanceof Mapping mapping) || !(whole instanceof Mapping other)) {
      return part;
    }
    Shape form = shape.narrow(whole);
    Iterator<String> order = other.entries().keySet().iterator();
    Map<String, YamlNode> kept = new LinkedHashMap<>();
    for (Map.Entry<String, YamlNode> entry : mapping.entries().entrySet()) {
      String key = entry.getKey();
      if (form instanceof Shape.Named && !order.next().equals(key)) {
        break;
      }
      kept.put(key, inOrderOf(entry.getValue(), other.get(key).orElseThrow(), below(form, key)));
    }
    return new Mapping(kept, part.origin());
  }

  /**
   * Replaces what a dotted path leads to, or adds it. A {@code *} stands for every name at its
   * place.
   */
  static YamlNode set(YamlNode base, String path, YamlNode value, Shape shape) {
    if (path.length() > 4_000 || path.chars().filter(c -> c == '.').count() > Limits.DEPTH) {
      throw refusal(value, "the key has " + Limits.exceeded(Limits.DEPTH, "parts"));
    }
    return set(base, "", path.replaceAll("\\[(\\d+)]", ".$1"), value, shape);
  }

  /** Adds the value, unless the path leads to one already, be it within a shorthand. */
  static YamlNode setIfAbsent(YamlNode base, String path, YamlNode value, Shape shape) {
    return find(base, path, shape).isPresent() ? base : set(base, path, value, shape);
  }

  /** What a dotted path leads to, with shorthands spelt out on the way. */
  static Optional<YamlNode> find(YamlNode base, String path, Shape shape) {
    YamlNode opened = open(base, shape);
    String key = opened.firstKey(path);
    return key.equals(path)
        ? opened.get(key)
        : opened
            .get(key)
            .flatMap(
                child ->
                    find(
                        child, path.substring(key.length() + 1), below(shape.narrow(opened), key)));
  }

  private static YamlNode set(
      YamlNode base, String above, String path, YamlNode value, Shape shape) {
    YamlNode opened = open(base, shape);
    Shape form = shape.narrow(opened);
    String key = opened.firstKey(path);
    String here = above.isEmpty() ? key : above + "." + key;
    Optional<YamlNode> child = opened.get(key);
    if (key.equals("*")
        && child.isEmpty()
        && form instanceof Shape.Named named
        && opened instanceof Mapping all) {
      if (all.entries().isEmpty()) {
        throw refusal(value, "%s has no %s for * to stand for".formatted(above, named.kind()));
      }
      for (String name : all.entries().keySet()) {
        opened = set(opened, above, name + path.substring(1), value, shape);
      }
      return opened;
    }
    if (opened instanceof YamlNode.Scalar scalar) {
      throw refusal(
          value, "%s is '%s', which has no key '%s'".formatted(above, scalar.text(), key));
    }
    if (child.isEmpty() && (opened instanceof YamlNode.Sequence || form instanceof Shape.Items)) {
      throw refusal(value, "%s has no item '%s'; items are counted from 0".formatted(above, key));
    }
    YamlNode changed = value;
    if (!key.equals(path)) {
      if (child.isEmpty() && form instanceof Shape.Named named && opened instanceof Mapping it) {
        throw refusal(
            value,
            it.entries().isEmpty()
                ? "%1$s has no %2$s yet; add a whole one, as in %1$s={NAME: {KEY: VALUE}}"
                    .formatted(above, named.kind())
                : Spelling.unknown(named.kind(), key, it.entries().keySet()));
      }
      changed =
          set(
              child.orElse(Mapping.empty(value.origin())),
              here,
              path.substring(key.length() + 1),
              value,
              below(form, key));
    }
    if (opened instanceof YamlNode.Sequence list) {
      List<YamlNode> items = new ArrayList<>(list.items());
      items.set(Integer.parseInt(key), changed);
      return new YamlNode.Sequence(items, list.origin());
    }
    return ((Mapping) opened).without(excluded(form, Set.of(key))).with(key, changed);
  }

  /** Spells out a shorthand or an empty value, so that keys can be added to it. */
  private static YamlNode open(YamlNode node, Shape shape) {
    if (node instanceof YamlNode.Scalar scalar && scalar.isNull()) {
      return Mapping.empty(node.origin());
    }
    return shape.narrow(node) instanceof Shape.Keys keys ? keys.section().expand(node) : node;
  }

  private static boolean merges(Shape form) {
    return form instanceof Shape.Keys || (form instanceof Shape.Named named && !named.whole());
  }

  /** The keys to remove because they are alternatives to one that is being set. */
  private static List<String> excluded(Shape form, Set<String> keys) {
    List<String> all = form instanceof Shape.Keys it ? it.section().alternatives() : List.of();
    return Collections.disjoint(all, keys)
        ? List.of()
        : all.stream().filter(key -> !keys.contains(key)).toList();
  }

  private static Shape below(Shape form, String key) {
    if (form instanceof Shape.Keys keys) {
      return keys.section().find(key).map(it -> it.type().shape()).orElse(UNKNOWN);
    }
    if (form instanceof Shape.Items items) {
      return items.item();
    }
    return form instanceof Shape.Named named ? named.entry() : UNKNOWN;
  }

  static boolean same(Optional<YamlNode> one, Optional<YamlNode> other) {
    return (one.isPresent() && other.isPresent())
        ? same(one.get(), other.get())
        : one.isEmpty() == other.isEmpty();
  }

  private static boolean same(YamlNode one, YamlNode other) {
    if (one instanceof Mapping a && other instanceof Mapping b) {
      return a.entries().size() == b.entries().size()
          && a.entries().entrySet().stream()
              .allMatch(it -> b.get(it.getKey()).filter(v -> same(v, it.getValue())).isPresent());
    }
    if (one instanceof YamlNode.Sequence a && other instanceof YamlNode.Sequence b) {
      return a.items().size() == b.items().size()
          && IntStream.range(0, a.items().size())
              .allMatch(i -> same(a.items().get(i), b.items().get(i)));
    }
    return one instanceof YamlNode.Scalar a
        && other instanceof YamlNode.Scalar b
        && a.text().equals(b.text());
  }

  private static BadInputException refusal(YamlNode value, String cause) {
    return Place.root(value).refusal(cause);
  }
}
