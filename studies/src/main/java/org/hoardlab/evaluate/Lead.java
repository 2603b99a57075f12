package org.hoardlab.evaluate;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hoardlab.hoarding.HitRatios;
import org.hoardlab.hoarding.evaluation.Ceiling;
import org.hoardlab.hoarding.evaluation.Evaluation.ByUser;
import org.hoardlab.report.model.Estimate;

/** How far a selector is ahead of a rival with the same cache, user by user. */
record Lead(ByUser own, ByUser rival) {
  /**
   * The rival is the best other selector by content hit ratio. The ceiling is never the rival, as
   * it knows the test logs.
   */
  static Optional<Lead> overBestOther(ByUser own, List<ByUser> all) {
    return all.stream()
        .filter(other -> other.result().cache().equals(own.result().cache()))
        .filter(other -> !other.result().selector().equals(own.result().selector()))
        .filter(other -> !other.result().selector().equals(Ceiling.NAME))
        .max(Comparator.comparingDouble(other -> other.result().ratios().content()))
        .map(rival -> new Lead(own, rival));
  }

  String rivalName() {
    return rival.result().selector();
  }

  /**
   * The mean paired difference in a ratio, over the users who have that ratio; empty if none has.
   */
  Optional<Estimate> in(ToDoubleFunction<HitRatios> ratio) {
    return Estimate.of(
        IntStream.range(0, own.users().size())
            .mapToDouble(
                user ->
                    ratio.applyAsDouble(own.users().get(user))
                        - ratio.applyAsDouble(rival.users().get(user)))
            .filter(difference -> !Double.isNaN(difference))
            .toArray());
  }
}
