package org.hoardlab.scenario.language;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hoardlab.input.BadInputException;

/** The scenario being read, for keys whose meaning depends on others. */
final class Document {
  private record Question(Type<?> type, List<String> keys) {}

  private final YamlNode root;
  private final Disk disk;
  private final Map<Question, Optional<?>> answers = new HashMap<>();

  Document(YamlNode root, Disk disk) {
    this.root = root;
    this.disk = disk;
  }

  YamlNode root() {
    return root;
  }

  Disk disk() {
    return disk;
  }

  /** Answers are kept, because every device group asks the same. Each has its question's type. */
  @SuppressWarnings("unchecked")
  <T> Optional<T> peek(Type<T> type, List<String> keys) {
    Question question = new Question(type, keys);
    if (!answers.containsKey(question)) {
      answers.put(question, read(type, keys));
    }
    return (Optional<T>) requireNonNull(answers.get(question));
  }

  private <T> Optional<T> read(Type<T> type, List<String> keys) {
    try {
      return root.get(keys).map(node -> type.read(new Place(node, "", this)).value());
    } catch (BadInputException reportedElsewhere) {
      return Optional.empty();
    }
  }
}
