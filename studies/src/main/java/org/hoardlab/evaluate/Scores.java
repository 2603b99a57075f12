package org.hoardlab.evaluate;

import java.util.List;
import org.hoardlab.hoarding.evaluation.Evaluation.Result;

/**
 * All that {@code evaluate} found.
 *
 * @param gini of the views per page, in training and test together
 */
public record Scores(Part train, Part test, double gini, List<Result> results) {
  /** The size of the training or the test log. */
  public record Part(int users, int views) {}
}
