package org.hoardlab.hoarding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.hoardlab.hoarding.Fixtures.view;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;
import org.junit.jupiter.api.Test;

class SessionsTest {
  private static final SessionRelation TIME = SessionRelation.within(Duration.ofSeconds(60));
  private static final SessionRelation LINK =
      SessionRelation.linked((from, to) -> Set.of("AB", "BC").contains(from + to));

  private final DeviceLog log = new DeviceLog(SessionRules.DEFAULT);

  private static List<String> pages(List<Session> sessions) {
    return sessions.stream()
        .map(session -> session.visits().stream().map(Visit::url).collect(Collectors.joining()))
        .toList();
  }

  private static List<String> split(SessionRelation relation) {
    return pages(
        SessionRules.DEFAULT
            .withRelation(relation)
            .split(
                List.of(
                    view(0, "A"), view(5, "B"), view(100, "C"), view(105, "D"), view(200, "E"))));
  }

  @Test
  void thesisLogHasTwoSessionsAndItsFirstFIsContent() {
    Fixtures.thesisLog().forEach(log::add);
    List<Session> sessions = log.all();

    assertThat(pages(sessions)).containsExactly("ABD", "EFTFJI");
    assertThat(log.meanDwell()).isCloseTo(16.5, within(0.05));
    assertThat(sessions.get(0).visits()).extracting(Visit::weight).containsExactly(0.0, 0.0, 0.45);
    assertThat(sessions.get(1).visits())
        .extracting(Visit::weight)
        .containsExactly(0.0, 1.0, 0.0, 0.0, 0.0, 0.45);
  }

  @Test
  void dwellOfExactlyTheGapEndsTheSession() {
    assertThat(
            pages(
                SessionRules.DEFAULT.split(List.of(view(0, "A"), view(899, "B"), view(1799, "C")))))
        .containsExactly("AB", "C");
  }

  @Test
  void relationsCombine() {
    assertThat(split(TIME)).containsExactly("AB", "CD", "E");
    assertThat(split(LINK)).containsExactly("ABC", "D", "E");
    assertThat(split(TIME.and(LINK))).containsExactly("AB", "C", "D", "E");
    assertThat(split(TIME.or(LINK))).containsExactly("ABCD", "E");
    assertThat(split(LINK.not())).containsExactly("A", "B", "CDE");
  }

  @Test
  void sessionLapsesOnlyWhenNoViewCouldContinueIt() {
    Duration idle = Duration.ofHours(1);
    assertThat(TIME.and(LINK).lapsesAfter(idle)).isTrue();
    assertThat(TIME.not().not().lapsesAfter(idle)).isTrue();
    assertThat(TIME.or(LINK).lapsesAfter(idle)).isFalse();
    assertThat(TIME.not().lapsesAfter(idle)).isFalse();
  }

  @Test
  void newProfileMixBeginsASessionAtItsOwnPlace() {
    ProfileMix food = ProfileMix.of("food");
    log.add(view(0, "A"));
    log.add(new PageView(Instant.ofEpochSecond(1), "B", Bytes.ZERO, 0, new Point(1, 2), food));
    log.add(new PageView(Instant.ofEpochSecond(2), "C", Bytes.ZERO, 0, new Point(3, 4), food));

    assertThat(log.all())
        .extracting(Session::mix, Session::place)
        .containsExactly(tuple(ProfileMix.DEFAULT, null), tuple(food, new Point(1, 2)));
  }

  @Test
  void onlyCompleteSessionsAreTakenAndEachOnce() {
    log.add(view(0, "A"));
    assertThat(log.takeComplete(Instant.ofEpochSecond(899))).isEmpty();
    log.add(view(899, "B"));
    log.closeBrowser();
    log.add(view(900, "C"));

    assertThat(pages(log.takeComplete(Instant.ofEpochSecond(901)))).containsExactly("AB");
    assertThat(pages(log.takeComplete(Instant.ofEpochSecond(1800)))).containsExactly("C");
    assertThat(log.takeComplete(Instant.ofEpochSecond(1801))).isEmpty();
    assertThat(pages(log.all())).containsExactly("AB", "C");
  }

  @Test
  void meanDwellRemembersSessionsAlreadyTaken() {
    List.of(view(0, "A"), view(2, "B")).forEach(log::add);
    log.takeComplete(Instant.ofEpochSecond(1_000));
    List.of(view(1_010, "C"), view(1_040, "D")).forEach(log::add);

    assertThat(log.takeComplete(Instant.ofEpochSecond(2_000)).get(0).visits().get(0).weight())
        .isEqualTo(1);
  }

  @Test
  void dwellThatEqualsTheMeanIsNeverContent() {
    SessionRules rules = new SessionRules(TIME, 1, 0);
    for (long dwell = 0; dwell < 60; dwell++) {
      List<PageView> views = List.of(view(0, "A"), view(dwell, "B"), view(2 * dwell, "C"));
      assertThat(rules.split(views).get(0).visits()).extracting(Visit::weight).containsOnly(0.0);
    }
  }

  @Test
  void viewOutOfOrderIsRefused() {
    log.add(view(5, "A"));
    assertThatThrownBy(() -> log.add(view(4, "B"))).hasMessageContaining("out of order");
  }
}
