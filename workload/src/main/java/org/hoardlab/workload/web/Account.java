package org.hoardlab.workload.web;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Builds the line that says what a reader found, left out and guessed. Counts of zero are omitted.
 */
final class Account {
  private final Path source;
  private final List<String> found = new ArrayList<>();
  private final List<String> leftOut = new ArrayList<>();
  private final List<String> guessed = new ArrayList<>();

  Account(Path source) {
    this.source = source;
  }

  /** In each phrase, {@code (s)} marks the end of a plural. */
  Account found(long count, String phrase) {
    return add(found, count, phrase);
  }

  Account leftOut(long count, String phrase) {
    return add(leftOut, count, phrase);
  }

  Account guessed(long count, String phrase) {
    return add(guessed, count, phrase);
  }

  Account guessed(String fact) {
    guessed.add(fact);
    return this;
  }

  String line() {
    return source
        + clause(": ", found)
        + clause("; left out ", leftOut)
        + clause("; guessed ", guessed);
  }

  private Account add(List<String> phrases, long count, String phrase) {
    if (count > 0) {
      phrases.add(
          String.format(
              Locale.ROOT, "%,d %s", count, phrase.replace("(s)", count == 1 ? "" : "s")));
    }
    return this;
  }

  private static String clause(String start, List<String> phrases) {
    return phrases.isEmpty() ? "" : start + String.join(", ", phrases);
  }
}
