package org.hoardlab.scenario.language;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.hoardlab.input.BadInputException;

/**
 * A YAML node that is being read, with its path and the whole scenario.
 *
 * @param path the keys that lead here, joined by dots
 */
record Place(YamlNode node, String path, Document scenario) {
  private static final int LONGEST_MESSAGE = 600;

  /** The root of a document that names no files. */
  static Place root(YamlNode node) {
    return root(node, new FileResolver(Map.of()));
  }

  static Place root(YamlNode scenario, FileResolver fileResolver) {
    return new Place(scenario, "", new Document(scenario, fileResolver));
  }

  Place below(String key, YamlNode child) {
    return new Place(child, path.isEmpty() ? key : path + "." + key, scenario);
  }

  Place holding(YamlNode other) {
    return new Place(other, path, scenario);
  }

  /** The place of a key if it is written, or else the nearest place above it. */
  Place at(String... keys) {
    Place place = this;
    for (String key : keys) {
      Optional<YamlNode> child = place.node.get(key);
      if (child.isEmpty()) {
        break;
      }
      place = place.below(key, child.get());
    }
    return place;
  }

  /** What is written elsewhere in the scenario. */
  Optional<YamlNode> find(String... keys) {
    return scenario.root().get(List.of(keys));
  }

  /** The keys of a mapping elsewhere in the scenario. */
  Set<String> names(String... keys) {
    return find(keys).orElse(null) instanceof YamlNode.Mapping it
        ? it.entries().keySet()
        : Set.of();
  }

  /**
   * The value at those keys of the scenario, if it is there and valid. Its errors are not reported
   * here, but when it is read in its own place.
   */
  <T> Optional<T> peek(Type<T> type, String... keys) {
    return scenario.peek(type, List.of(keys));
  }

  BadInputException refusal(String cause) {
    String message = (path.isEmpty() ? "" : path + ": ") + cause;
    if (message.length() > LONGEST_MESSAGE) {
      int half = LONGEST_MESSAGE / 2;
      message = message.substring(0, half) + "..." + message.substring(message.length() - half);
    }
    return new BadInputException(
        List.of(node.origin().problem(message.replaceAll("\\p{Cc}", " "))));
  }

  BadInputException expected(String what) {
    if (node instanceof YamlNode.Scalar scalar) {
      return refusal(
          scalar.isNull()
              ? "has no value; write " + what
              : "expected " + what + ", not '" + scalar.text() + "'");
    }
    return refusal(
        "expected "
            + what
            + ", not "
            + (node instanceof YamlNode.Sequence ? "a list" : "a mapping"));
  }

  void require(boolean condition, String cause) {
    if (!condition) {
      throw refusal(cause);
    }
  }

  /**
   * Runs the step, and reports the message of an {@link IllegalArgumentException} as a problem at
   * this place.
   */
  <T> T blame(Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw refusal(Objects.requireNonNullElse(e.getMessage(), "is not valid"));
    }
  }

  /** The node as a mapping; a key with nothing after it is an empty one. */
  YamlNode.Mapping mapping(String expected) {
    if (node instanceof YamlNode.Mapping mapping) {
      return mapping;
    }
    if (node instanceof YamlNode.Scalar scalar && scalar.isNull()) {
      return YamlNode.Mapping.empty(node.origin());
    }
    throw expected(expected);
  }
}
