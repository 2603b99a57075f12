package org.hoardlab.scenario.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hoardlab.scenario.language.Workbench.BASE;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.hoardlab.input.BadInputException;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.Inputs;
import org.hoardlab.scenario.Move;
import org.hoardlab.units.Point;
import org.hoardlab.workload.mobility.Pace;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputsTest {
  private static final String LOG =
      "user,time,url,size\nann,1,/map,10\nann,2,/map,10\nbob,3,/map,10\nann,4,/map,10\n";

  private Workbench bench;

  @BeforeEach
  void openFolder(@TempDir Path folder) {
    bench = new Workbench(folder);
  }

  @Test
  void theFaultsOfAllFilesComeTogether() {
    Experiment experiment =
        bench.load(
            BASE,
            "web.log=" + bench.write("a.log", "not a log\n"),
            "devices.a={move: {tour: " + bench.write("streets.wkt", "LINESTRING (0 0, x)\n") + "}}",
            "devices.b={move: {gpx: " + bench.write("walk.gpx", "<gpx>\n<trk") + "}}");

    assertThatThrownBy(() -> Inputs.check(experiment))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("a.log", "streets.wkt:1", "walk.gpx:");
  }

  @Test
  void aGroupNeedsATrackForEachDevice() {
    String move =
        "devices.tourists.move.bonnmotion=" + bench.write("one.movements", "0 0 0 10 5 5\n");

    assertThat(Inputs.check(bench.load(BASE, move, "devices.tourists.count=1"))).isEmpty();
    assertThatThrownBy(() -> Inputs.check(bench.load(BASE, move)))
        .hasMessageContaining("no track for tourists-2");
  }

  @Test
  void aTourGoesBetweenItsSights() {
    Path map = bench.write("streets.wkt", "LINESTRING (0 0, 400 0, 800 0)\n");
    Experiment experiment =
        bench.load(
            BASE,
            "devices.tourists.move.tour={map: " + map + ", sights: [market, castle], pause: 1s}");

    assertThat(Inputs.check(experiment)).isEmpty();
    assertThat(experiment.trials().get(0).scenario().devices().get(0).move())
        .contains(
            new Move.Tour(
                map,
                List.of(new Point(0, 0), new Point(800, 0)),
                new Pace(1.4, Duration.ofSeconds(1))));
  }

  @Test
  void aRequestedPageMustBeInTheLogOrTheSite() {
    Path site = bench.write("site/index.html", "<p>Hello").getParent();
    for (String web : List.of("web.log=" + bench.write("a.csv", LOG), "web.site=" + site)) {
      Experiment experiment = bench.load(BASE.replace("request: /map", "request: /gone"), web);

      assertThatThrownBy(() -> Inputs.check(experiment))
          .hasMessageContainingAll("town.yaml:6: ", "has no page '/gone'");
    }
  }

  @Test
  void warmUpMustLeaveAUserToReplay() {
    String log = "web.log=" + bench.write("a.csv", LOG);
    String browse = "devices.tourists.script=[{browse: 1min}]";

    assertThat(Inputs.check(bench.load(BASE, log, browse, "hoarding.warm-up=50%"))).isEmpty();
    assertThatThrownBy(() -> Inputs.check(bench.load(BASE, log, browse, "hoarding.warm-up=75%")))
        .hasMessageContaining("lower hoarding.warm-up");
  }
}
