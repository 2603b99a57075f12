package org.hoardlab.scenario.language;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;

/** Gathers what is wrong, so that the user hears all of it at once. */
final class Problems {
  private final Set<Problem> found = new LinkedHashSet<>();

  void add(BadInputException refusal) {
    found.addAll(refusal.problems());
    if (found.size() >= Limits.PROBLEMS) {
      throwIfAny();
    }
  }

  /** The step's result, or nothing if it was refused. */
  <T> Optional<T> attempt(Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (BadInputException e) {
      add(e);
      return Optional.empty();
    }
  }

  void run(Runnable step) {
    try {
      step.run();
    } catch (BadInputException e) {
      add(e);
    }
  }

  void throwIfAny() {
    if (!found.isEmpty()) {
      throw new BadInputException(
          found.stream()
              .sorted(Comparator.comparing(Problem::source).thenComparingLong(Problem::line))
              .limit(Limits.PROBLEMS)
              .toList());
    }
  }
}
