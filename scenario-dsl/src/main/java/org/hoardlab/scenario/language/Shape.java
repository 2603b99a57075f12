package org.hoardlab.scenario.language;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What a {@link Type} looks like in YAML: all that overrides, the schema and the reference need.
 */
sealed interface Shape {
  /** A few words for messages, such as "a duration". */
  String summary();

  /** Whether the node is of the kind that this shape takes: a scalar, a list or a mapping. */
  boolean fits(YamlNode node);

  /** Whether the node is one of the words that this shape lists. */
  default boolean isWord(YamlNode node) {
    return this instanceof Value value
        && value.schema().get("enum") instanceof List<?> words
        && node instanceof YamlNode.Scalar scalar
        && words.contains(scalar.text().toLowerCase(Locale.ROOT));
  }

  /** Of the shapes that this one allows, the one that the node is written in. */
  default Shape narrow(YamlNode node) {
    return this;
  }

  /**
   * A scalar.
   *
   * @param schema its JSON Schema
   */
  record Value(String summary, Map<String, Object> schema) implements Shape {
    @Override
    public boolean fits(YamlNode node) {
      return node instanceof YamlNode.Scalar;
    }
  }

  record Items(Shape item) implements Shape {
    @Override
    public String summary() {
      return "a list";
    }

    @Override
    public boolean fits(YamlNode node) {
      return node instanceof YamlNode.Sequence;
    }
  }

  /** A list of fixed form, such as a point. */
  record Tuple(String summary, Shape item, int length) implements Shape {
    @Override
    public boolean fits(YamlNode node) {
      return node instanceof YamlNode.Sequence;
    }
  }

  /**
   * A mapping whose keys are the user's names.
   *
   * @param whole whether an override replaces all entries
   */
  record Named(String kind, Shape entry, boolean whole) implements Shape {
    @Override
    public String summary() {
      return "a mapping by " + kind;
    }

    @Override
    public boolean fits(YamlNode node) {
      return node instanceof YamlNode.Mapping;
    }
  }

  /**
   * A mapping with fixed keys. A view of a {@link Section}, which may come to hold itself.
   *
   * @param title names it in the schema and the reference
   */
  record Keys(String title, Section section) implements Shape {
    @Override
    public String summary() {
      return "a mapping with the keys " + String.join(", ", section.names());
    }

    @Override
    public boolean fits(YamlNode node) {
      return node instanceof YamlNode.Mapping
          || (node instanceof YamlNode.Scalar scalar && scalar.isNull())
          || section.isShorthand(node);
    }
  }

  /**
   * A mapping whose keys depend on one of them, the tag.
   *
   * @param cases by the tag's value; the first is the default
   */
  record Tagged(String tag, Map<String, Shape> cases) implements Shape {
    @Override
    public String summary() {
      return String.join(" | ", cases.keySet()) + ", or a mapping with the key " + tag;
    }

    @Override
    public boolean fits(YamlNode node) {
      return !(node instanceof YamlNode.Sequence);
    }

    @Override
    public Shape narrow(YamlNode node) {
      Shape first = cases.values().iterator().next();
      return node.get(tag).orElse(node) instanceof YamlNode.Scalar word
          ? cases.getOrDefault(word.text().toLowerCase(Locale.ROOT), first)
          : first;
    }
  }

  record Either(Shape first, Shape second) implements Shape {
    @Override
    public String summary() {
      return first.summary() + " or " + second.summary();
    }

    @Override
    public boolean fits(YamlNode node) {
      return first.fits(node) || second.fits(node);
    }

    @Override
    public Shape narrow(YamlNode node) {
      boolean isSecond = second.isWord(node) || (!first.fits(node) && second.fits(node));
      return (isSecond ? second : first).narrow(node);
    }
  }
}
