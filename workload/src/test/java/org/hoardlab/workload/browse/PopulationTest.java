package org.hoardlab.workload.browse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoardlab.geometry.Area;
import org.hoardlab.geometry.Disc;
import org.hoardlab.hoarding.PageView;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.UserLog;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;
import org.hoardlab.workload.Fixtures;
import org.hoardlab.workload.log.AccessLog;
import org.hoardlab.workload.web.GeneratedWeb;
import org.hoardlab.workload.web.LinkedWeb;
import org.hoardlab.workload.web.ListedWeb;
import org.hoardlab.workload.web.WebSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PopulationTest {
  private static final Seed SEED = new Seed(1);
  private static final Point ORIGIN = new Point(0, 0);
  private static final Area AREA = new Disc(ORIGIN, 100);
  private static final GeneratedWeb WEB =
      new GeneratedWeb(new WebSettings(2000, Bytes.kilo(20), 2), SEED);

  @TempDir Path folder;

  @Test
  void clicksDependOnlyOnTheSeedAndTheDevicesName() {
    Population alone = modelled(WEB, BrowsingSettings.DEFAULT, List.of(ProfileMix.DEFAULT));
    Population crowded =
        modelled(WEB, BrowsingSettings.DEFAULT, List.of(ProfileMix.of("food"), ProfileMix.DEFAULT));
    List<Click> others = clicks(crowded, "b", 300);
    assertThat(clicks(crowded, "a", 300)).isEqualTo(clicks(alone, "a", 300)).isNotEqualTo(others);
  }

  @Test
  void userWhoNeitherRevisitsNorJumpsFollowsLinks() {
    List<Click> clicks = clicks(modelled(WEB, settings(0, 0), List.of()), "a", 1000);
    for (int i = 1; i < clicks.size(); i++) {
      String html = new String(WEB.resource(clicks.get(i - 1).url()).orElseThrow().bytes(), UTF_8);
      assertThat(
              html.contains("href=\"" + clicks.get(i).url()) || clicks.get(i - 1).closesBrowser())
          .isTrue();
    }
  }

  /** Cut off at 1, the chance has a mean of 0.5313, and 59.9% of revisits go back one page. */
  @Test
  void revisitsGoBackInTheStackAtTheirRate() {
    List<ListedWeb.Listing> pages =
        IntStream.range(0, 50_000)
            .mapToObj(i -> new ListedWeb.Listing("/" + i, Bytes.kilo(1), 0))
            .toList();
    List<Click> clicks =
        clicks(modelled(ListedWeb.of(pages), settings(0.54, 1), List.of()), "a", 50_000);
    long back =
        IntStream.range(2, clicks.size())
            .filter(i -> clicks.get(i).url().equals(clicks.get(i - 2).url()))
            .count();
    Fixtures.assertChance(back / 5e4, 0.5313 * 0.599, 50_000);
  }

  @Test
  void warmUpLogsLieInTheAreaAndTakeTheMixesInTurn() {
    ProfileMix food = ProfileMix.of("food");
    ProfileMix art = ProfileMix.of("art");
    List<UserLog> logs =
        modelled(WEB, BrowsingSettings.DEFAULT, List.of(food, food, art))
            .warmUp("market", AREA, List.of(food, art), SEED)
            .toList();
    assertThat(logs)
        .extracting(log -> log.views().get(0).mix())
        .containsExactly(food, art, food, art);
    assertThat(logs)
        .flatExtracting(UserLog::views)
        .allMatch(
            view ->
                AREA.contains(view.place())
                    && view.size().equals(WEB.page(view.url()).orElseThrow().size()));
  }

  @Test
  void devicesReplayOnlyUsersUnseenInWarmUpWithLongGapsCutShort() {
    Population users =
        replayed(
            0.4,
            "user,time,url,size\nold,1,/a,10\nold,2,/b,10\nold,3,/c,10\nnew,4,/a,99\nnew,11,/d,10\nnew,5000,/e,10\n");
    assertThat(
            users
                .warmUp("s", AREA, List.of(ProfileMix.DEFAULT), SEED)
                .flatMap(log -> log.views().stream()))
        .extracting(PageView::url, view -> view.size().count())
        .containsExactly(tuple("/a", 99L), tuple("/b", 10L));
    Duration pause = Duration.ofSeconds(30);
    Click first = new Click("/a", Duration.ofSeconds(7), false);
    assertThat(clicks(users, "d", 4))
        .containsExactly(first, new Click("/d", pause, true), new Click("/e", pause, true), first);
  }

  @Test
  void deviceReplaysEveryUserBeforeAnyAgain() {
    Population users =
        replayed(
            0,
            "user,time,url,size\n"
                + IntStream.range(0, 12)
                    .mapToObj(i -> "u" + i + ",1,/" + i + ",1\n")
                    .collect(Collectors.joining()));
    for (int device = 0; device < 20; device++) {
      assertThat(clicks(users, "d" + device, 12)).doesNotHaveDuplicates();
    }
  }

  @Test
  void stationIsWarmedUpOnlyWithSessionsBegunInItsArea() {
    Population users =
        replayed(
            1,
            "user,time,url,size,x,y\na,1,/in,1,0,0\na,2,/still,1,500,0\na,9000,/out,1,500,0\na,9001,/late,1,0,0\n");
    assertThat(
            users
                .warmUp("s", AREA, List.of(ProfileMix.DEFAULT), SEED)
                .flatMap(log -> log.views().stream()))
        .extracting(PageView::url)
        .containsExactly("/in", "/still");
    assertThatThrownBy(() -> clicks(users, "d", 1)).hasMessageContaining("leaves no user");
  }

  private Population replayed(double share, String text) {
    AccessLog log = AccessLog.read(Fixtures.save(folder.resolve("log.csv"), text));
    return new ReplayedPopulation(log, ListedWeb.of(log), share);
  }

  private static BrowsingSettings settings(double revisit, double jump) {
    return new BrowsingSettings(
        BrowsingSettings.Length.POISSON,
        2000,
        1,
        5000,
        Duration.ofSeconds(1),
        Duration.ofHours(1),
        0,
        revisit,
        List.of(jump),
        2,
        4,
        BrowsingSettings.LinkChoice.PARETO);
  }

  private static Population modelled(
      LinkedWeb web, BrowsingSettings settings, List<ProfileMix> mixes) {
    return new ModelledPopulation(web, settings, mixes, List.of(AREA), 4, SEED);
  }

  private static List<Click> clicks(Population users, String device, int count) {
    Browsing browsing = users.browsing(device, SEED);
    return Stream.generate(() -> browsing.next(ProfileMix.DEFAULT, ORIGIN, 0))
        .limit(count)
        .toList();
  }
}
