package org.hoardlab.input;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Counts what a reader leaves out of a file, for one warning of each kind. */
public final class Omissions {
  private record Count(long firstLine, long count) {}

  private final Path file;
  private final Map<String, Count> counts = new LinkedHashMap<>();

  public Omissions(Path file) {
    this.file = file;
  }

  /**
   * Notes that one more thing was left out.
   *
   * @param kind as in "points without a time"
   */
  public void add(long line, String kind) {
    counts.merge(
        kind, new Count(line, 1), (before, one) -> new Count(before.firstLine, before.count + 1));
  }

  /** A warning for each kind of omission, with the line of its first occurrence. */
  public List<Problem> warnings() {
    return counts.entrySet().stream()
        .map(
            it ->
                new Problem(
                    file.toString(),
                    it.getValue().firstLine,
                    "left out " + it.getKey() + ": " + it.getValue().count))
        .toList();
  }

  /** The error for a file with no usable content, with the omissions that explain why. */
  public BadInputException refusal(String cause) {
    return new BadInputException(
        Stream.concat(warnings().stream(), Stream.of(new Problem(file.toString(), 0, cause)))
            .toList());
  }
}
