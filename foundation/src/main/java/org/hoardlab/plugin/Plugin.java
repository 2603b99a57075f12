package org.hoardlab.plugin;

import java.util.List;
import java.util.Locale;

/**
 * A method that users choose by name: a selector, predictor, delivery, mobility model, log format
 * or result figure. To add one, implement its kind's interface in a public class with a constructor
 * without arguments, and list the class in {@code META-INF/services/} under that interface's name.
 *
 * <p>One instance serves all trials and threads, so it holds no state.
 */
public interface Plugin {
  /** The name that users type: by default the class's, so that {@code LfuSize} is "lfu-size". */
  default String name() {
    return getClass()
        .getSimpleName()
        .replaceAll("(?<=[a-z0-9])(?=[A-Z])", "-")
        .toLowerCase(Locale.ROOT);
  }

  /** A sentence for the reference and the schema. */
  default String description() {
    return "";
  }

  /** Its settings, which become keys of a scenario. */
  default List<? extends Setting<?>> settings() {
    return List.of();
  }

  /**
   * Refuses settings that are each valid but do not go together.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  default void check(Settings settings) throws IllegalArgumentException {}
}
