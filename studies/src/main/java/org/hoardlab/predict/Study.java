package org.hoardlab.predict;

import java.util.List;
import java.util.Optional;
import org.hoardlab.input.BadInputException;
import org.hoardlab.prefetching.History;
import org.hoardlab.prefetching.Lifetime;
import org.hoardlab.prefetching.PrefetchMethod;
import org.hoardlab.prefetching.Trail;
import org.hoardlab.prefetching.acme.AcmeExperiment;
import org.hoardlab.prefetching.acme.AcmeScore;
import org.hoardlab.prefetching.evaluation.Experiment;
import org.hoardlab.prefetching.evaluation.Measure;
import org.hoardlab.prefetching.evaluation.Score;
import org.hoardlab.prefetching.evaluation.Significance;
import org.hoardlab.random.Seed;

/**
 * How predictors are trained and scored.
 *
 * @param shortest test sessions with fewer requests are left out
 * @param lifetime how long a prefetched page is kept: the same for all methods, or empty for that
 *     of each method's paper
 */
public record Study(
    TrainingSplit split,
    int shortest,
    Optional<Lifetime> lifetime,
    Experiment.Link link,
    Seed seed) {
  private static final List<Measure> TESTED =
      List.of(Measure.HIT_RATIO, Measure.PRECISION, Measure.TRAFFIC_RATIO);

  public StudyResults run(Recording recording, List<ConfiguredMethod> methods) {
    List<Trail> all = recording.sessions();
    List<Trail> training = all.subList(0, split.sessions(all.size()));
    List<Trail> test =
        all.stream().skip(training.size()).filter(one -> one.visits().size() >= shortest).toList();
    List<ConfiguredMethod> predictors = methods.stream().filter(one -> !one.isAcme()).toList();
    predictors.forEach(one -> check(one.method(), recording, test));
    Optional<AcmeScore> acme =
        methods.stream()
            .filter(ConfiguredMethod::isAcme)
            .findFirst()
            .map(
                one ->
                    AcmeExperiment.score(
                        all, split.requests(recording.requests()), one.settings()));
    History history = new History(training, recording.html().orElse(url -> ""));
    Experiment experiment = new Experiment(history, test, recording.sizes(), link, seed);
    List<Score> scores =
        predictors.stream()
            .map(
                one ->
                    experiment.score(
                        one.method(), one.settings(), lifetime.orElse(one.method().lifetime())))
            .toList();
    List<Measure> tested = areComparable(scores) ? TESTED : List.of();
    return new StudyResults(
        new StudyResults.DataSize(
            recording.requests(),
            (int) all.stream().map(Trail::user).distinct().count(),
            all.size(),
            all.stream().mapToInt(session -> session.visits().size()).max().orElse(0),
            training.size(),
            test.size()),
        methods,
        scores,
        tested.stream().map(measure -> Significance.anova(scores, measure)).toList(),
        tested.stream().flatMap(measure -> Significance.pairs(scores, measure).stream()).toList(),
        acme);
  }

  private static boolean areComparable(List<Score> scores) {
    return scores.size() > 1 && scores.stream().map(Score::lifetime).distinct().count() == 1;
  }

  private static void check(PrefetchMethod method, Recording recording, List<Trail> test) {
    if (method.readsHtml() && recording.html().isEmpty()) {
      throw new BadInputException(
          "--predictor",
          method.name()
              + " reads the pages' HTML, which an access log lacks; give its folder as --site");
    }
    if (test.isEmpty()) {
      throw new BadInputException(
          "--split",
          "none of the "
              + recording.sessions().size()
              + " sessions is left to test; lower --split or --shortest");
    }
  }
}
