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
  private final FileResolver fileResolver;
  private final Map<Question, Optional<?>> answers = new HashMap<>();

  Document(YamlNode root, FileResolver fileResolver) {
    this.root = root;
    this.fileResolver = fileResolver;
  }

  YamlNode root() {
    return root;
  }

  FileResolver fileResolver() {
    return fileResolver;
  }

  /**
   * Reads the value at those keys. Results are cached, because every device group asks for the
   * same. The cast is safe, as the type is part of the cache's key.
   */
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
