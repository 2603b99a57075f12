package org.hoardlab.scenario.language;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hoardlab.input.Problem;

/** A piece of a YAML document, which remembers where it was written. */
sealed interface YamlNode {
  Origin origin();

  /**
   * Where a node was written.
   *
   * @param source the file or option
   * @param line from 1, or 0 in an option
   * @param folder what relative paths start from
   */
  record Origin(String source, int line, Path folder) {
    /** The origin of a default value, which is in no file. */
    static final Origin DEFAULT = new Origin("default", 0, Path.of(""));

    Problem problem(String cause) {
      return new Problem(source, line, cause);
    }
  }

  /**
   * A scalar, kept as text. Its key's type decides whether it is read as a number, a word or a
   * path.
   */
  record Scalar(String text, Style style, Origin origin) implements YamlNode {
    enum Style {
      PLAIN,
      QUOTED,
      /** An absolute path, in a filled-in document. */
      FILE
    }

    static Scalar plain(String text) {
      return new Scalar(text, Style.PLAIN, Origin.DEFAULT);
    }

    boolean isNull() {
      return style == Style.PLAIN && List.of("", "~", "null", "Null", "NULL").contains(text);
    }
  }

  record Sequence(List<YamlNode> items, Origin origin) implements YamlNode {}

  /** Entries keep their order, and each value has its key's line. */
  record Mapping(Map<String, YamlNode> entries, Origin origin) implements YamlNode {
    static Mapping empty(Origin origin) {
      return new Mapping(Map.of(), origin);
    }

    Mapping with(String key, YamlNode value) {
      Map<String, YamlNode> changed = new LinkedHashMap<>(entries);
      changed.put(key, value);
      return new Mapping(changed, origin);
    }

    Mapping without(Collection<String> keys) {
      Map<String, YamlNode> changed = new LinkedHashMap<>(entries);
      keys.forEach(changed::remove);
      return new Mapping(changed, origin);
    }
  }

  /** A mapping's value, or a list's item by its position from 0. */
  default Optional<YamlNode> get(String key) {
    if (this instanceof Sequence list && key.matches("[0-9]{1,9}")) {
      return list.items().stream().skip(Integer.parseInt(key)).findFirst();
    }
    return this instanceof Mapping mapping
        ? Optional.ofNullable(mapping.entries().get(key))
        : Optional.empty();
  }

  default Optional<YamlNode> get(List<String> path) {
    Optional<YamlNode> node = Optional.of(this);
    for (String key : path) {
      node = node.flatMap(parent -> parent.get(key));
    }
    return node;
  }

  /** The first key of a dotted path. Names may hold dots, so the longest that exists wins. */
  default String firstKey(String path) {
    for (int end = path.length(); end > 0; end = path.lastIndexOf('.', end - 1)) {
      if (get(path.substring(0, end)).isPresent()) {
        return path.substring(0, end);
      }
    }
    return path.startsWith("/") ? path : path.split("\\.", -1)[0];
  }

  /** What a dotted path leads to. */
  default Optional<YamlNode> follow(String path) {
    String key = firstKey(path);
    return key.equals(path)
        ? get(key)
        : get(key).flatMap(child -> child.follow(path.substring(key.length() + 1)));
  }

  /** This node and all below it. */
  default Stream<YamlNode> all() {
    Collection<YamlNode> below = List.of();
    if (this instanceof Sequence list) {
      below = list.items();
    } else if (this instanceof Mapping mapping) {
      below = mapping.entries().values();
    }
    return Stream.concat(Stream.of(this), below.stream().flatMap(YamlNode::all));
  }
}
