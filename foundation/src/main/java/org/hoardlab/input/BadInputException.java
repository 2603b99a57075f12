package org.hoardlab.input;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Input that the user has to correct. The command line prints it and exits with status 2. */
public final class BadInputException extends RuntimeException {
  private final List<Problem> problems;

  public BadInputException(List<Problem> problems) {
    super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
    this.problems = List.copyOf(problems);
  }

  public BadInputException(Path file, long line, String cause) {
    this(List.of(new Problem(file.toString(), line, cause)));
  }

  public BadInputException(String source, String cause) {
    this(List.of(new Problem(source, 0, cause)));
  }

  public List<Problem> problems() {
    return problems;
  }
}
