package org.hoardlab.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import org.hoardlab.input.BadInputException;
import org.hoardlab.plugin.Choice;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.language.ScenarioFile;
import org.hoardlab.units.Point;
import org.hoardlab.workload.mobility.Pace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputCheckTest {
  private static final String LOG =
      "user,time,url,size\nann,1,/map,10\nann,2,/map,10\nbob,3,/map,10\nann,4,/map,10\n";

  /** Valid, and six lines long. */
  private static final String BASE =
      """
      duration: 1h
      web: {pages: {/map: 20KB}}
      stations:
        market: {at: [0, 0], range: 60m, area: 500m}
        castle: {at: [800, 0], range: 60m, area: 500m}
      devices: {tourists: {count: 2, script: [{wait: 30s}, {request: /map}]}}
      """;

  @TempDir Path folder;

  private Path write(String name, String text) {
    try {
      Path file = folder.resolve(name);
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Experiment load(String yaml, String... sets) {
    return ScenarioFile.load(write("town.yaml", yaml), List.of(sets), OptionalLong.empty());
  }

  private static List<String> check(Experiment experiment) {
    return new Sources(experiment).check();
  }

  @Test
  void theFaultsOfAllFilesComeTogether() {
    Experiment experiment =
        load(
            BASE,
            "web.log=" + write("a.log", "not a log\n"),
            "devices.a={move: {tour: " + write("streets.wkt", "LINESTRING (0 0, x)\n") + "}}",
            "devices.b={move: {gpx: " + write("walk.gpx", "<gpx>\n<trk") + "}}");

    assertThatThrownBy(() -> check(experiment))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("a.log", "streets.wkt:1", "walk.gpx:");
  }

  @Test
  void aGroupNeedsATrackForEachDevice() {
    String move = "devices.tourists.move.bonnmotion=" + write("one.movements", "0 0 0 10 5 5\n");

    assertThat(check(load(BASE, move, "devices.tourists.count=1"))).isEmpty();
    assertThatThrownBy(() -> check(load(BASE, move)))
        .hasMessageContaining("no track for tourists-2");
  }

  @Test
  void aTourGoesBetweenItsSights() {
    Path map = write("streets.wkt", "LINESTRING (0 0, 400 0, 800 0)\n");
    Experiment experiment =
        load(
            BASE,
            "devices.tourists.move.tour={map: " + map + ", sights: [market, castle], pause: 1s}");

    assertThat(check(experiment)).isEmpty();
    Choice tour = experiment.trials().get(0).scenario().devices().get(0).move().orElseThrow();
    assertThat(tour.settings().values())
        .containsEntry("map", map)
        .containsEntry("sights", List.of(new Point(0, 0), new Point(800, 0)));
    assertThat(Pace.of(tour.settings())).isEqualTo(new Pace(1.4, Duration.ofSeconds(1)));
  }

  @Test
  void aRequestedPageMustBeInTheLogOrTheSite() {
    Path site = write("site/index.html", "<p>Hello").getParent();
    for (String web : List.of("web.log=" + write("a.csv", LOG), "web.site=" + site)) {
      Experiment experiment = load(BASE.replace("request: /map", "request: /gone"), web);

      assertThatThrownBy(() -> check(experiment))
          .hasMessageContainingAll("town.yaml:6: ", "has no page '/gone'");
    }
  }

  @Test
  void warmUpMustLeaveAUserToReplay() {
    String log = "web.log=" + write("a.csv", LOG);
    String browse = "devices.tourists.script=[{browse: 1min}]";

    assertThat(check(load(BASE, log, browse, "hoarding.warm-up=50%", "delivery=none"))).isEmpty();
    assertThatThrownBy(() -> check(load(BASE, log, browse, "hoarding.warm-up=75%")))
        .hasMessageContaining("lower hoarding.warm-up");
  }
}
