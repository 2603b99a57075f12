package org.hoardlab.evaluate;

import java.util.List;
import java.util.Optional;
import org.hoardlab.hoarding.evaluation.Evaluation.ByUser;
import org.hoardlab.hoarding.evaluation.Evaluation.Result;

/**
 * All that {@code evaluate} found.
 *
 * @param gini of the views per page, in training and test together
 */
public record Scores(Part train, Part test, double gini, List<ByUser> byUser) {
  /** The size of the training or the test log. */
  public record Part(int users, int views) {}

  public List<Result> results() {
    return byUser.stream().map(ByUser::result).toList();
  }

  /** The lead of the result with this index; empty if it has no rival. */
  Optional<Lead> lead(int result) {
    return Lead.overBestOther(byUser.get(result), byUser);
  }
}
