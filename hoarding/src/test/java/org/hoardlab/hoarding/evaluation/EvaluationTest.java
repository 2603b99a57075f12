package org.hoardlab.hoarding.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoardlab.hoarding.Fixtures.hoard;
import static org.hoardlab.hoarding.Fixtures.view;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.hoardlab.hoarding.Ageing;
import org.hoardlab.hoarding.PageView;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.SelectorSettings;
import org.hoardlab.hoarding.UserLog;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;
import org.junit.jupiter.api.Test;

class EvaluationTest {
  private static UserLog user(String url, String profile, double x) {
    return new UserLog(
        url,
        List.of(
            new PageView(
                Instant.EPOCH, url, Bytes.kilo(1), 0, new Point(x, 0), ProfileMix.of(profile))));
  }

  private static final List<UserLog> TOWN =
      List.of(
          user("A", "art", -1), user("A", "art", -1), user("A", "art", -1), user("F", "food", 1));

  private static double hitRatio(Evaluation evaluation, List<UserLog> test, String selector) {
    return evaluation
        .run(test, List.of(selector), SelectorSettings.DEFAULT, List.of(Bytes.kilo(1)))
        .get(0)
        .ratios()
        .hit();
  }

  private static Evaluation inTown(Training training) {
    return new Evaluation(training, training.learn(TOWN));
  }

  @Test
  void eachUserGetsTheHoardOfItsProfile() {
    assertThat(hitRatio(inTown(Training.DEFAULT), TOWN, "cbh")).isEqualTo(1);
    assertThat(hitRatio(inTown(Training.DEFAULT.withoutProfiles()), TOWN, "cbh")).isEqualTo(0.75);
  }

  @Test
  void userWhoChangesProfileChangesHoard() {
    UserLog both =
        new UserLog("u", List.of(TOWN.get(0).views().get(0), TOWN.get(3).views().get(0)));
    assertThat(hitRatio(inTown(Training.DEFAULT), List.of(both), "cbh")).isEqualTo(1);
  }

  @Test
  void knownRouteGetsTheHoardOfItsZones() {
    Evaluation zoned =
        inTown(Training.DEFAULT.withoutProfiles().withZones(p -> p.x() < 0 ? "west" : "east"));

    assertThat(hitRatio(zoned, TOWN, "cbh")).isEqualTo(0.75);
    assertThat(hitRatio(zoned.withRoutes(), TOWN, "cbh")).isEqualTo(1);
  }

  @Test
  void ceilingKnowsTheTestButOnlyThePagesOfTheTraining() {
    List<UserLog> test =
        List.of(user("F", "x", 0), user("new", "x", 0), user("new", "x", 0), user("new", "x", 0));
    assertThat(hitRatio(inTown(Training.DEFAULT), test, "ceiling")).isEqualTo(0.25);
  }

  @Test
  void emptyEpochsAgeAndPruneAsAtAStation() {
    UserLog early = new UserLog("early", List.of(view(0, "old"), view(1, "old"), view(2, "old")));
    List<UserLog> logs = List.of(new UserLog("late", List.of(view(3 * 3600, "new"))), early);
    Duration hour = Duration.ofHours(1);

    assertThat(hoard("lfu", Training.DEFAULT.learn(logs), 9)).containsExactly("old", "new");
    assertThat(hoard("lfu", Training.DEFAULT.withEpochs(hour, Ageing.DEFAULT).learn(logs), 9))
        .containsExactly("new", "old");
    assertThat(
            hoard(
                "lfu",
                Training.DEFAULT.withEpochs(hour, Ageing.DEFAULT.withPruneAfter(3)).learn(logs),
                9))
        .containsExactly("new");
  }

  @Test
  void giniRunsFromEqualityToMonopoly() {
    assertThat(Gini.of(new double[] {2, 2, 2})).isZero();
    assertThat(Gini.of(new double[] {0, 9, 0, 0})).isEqualTo(0.75);
    assertThat(Gini.ofViews(TOWN.stream())).isEqualTo(0.25);
  }
}
