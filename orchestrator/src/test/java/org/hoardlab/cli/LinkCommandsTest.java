package org.hoardlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkCommandsTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int run(String line) {
    return Main.execute(new PrintWriter(out), new PrintWriter(err), line.split(" ", -1));
  }

  private List<String> lines() {
    return out.toString().lines().map(line -> line.strip().replaceAll(" +", " ")).toList();
  }

  @Test
  void energyPrintsTheFiguresOfTheThesisAndMarksTheBestCache() {
    assertThat(run("energy --embedded 4 --cache 1MB,8MB,20MB --hit-ratio 0.3,0.7,0.8")).isZero();
    assertThat(lines())
        .contains("4 none 0.000 54.00 21.33 75.33 0.0%")
        .filteredOn(line -> line.endsWith("best"))
        .containsExactly("4 8MB 0.700 16.32 24.53 40.85 45.8% best");
  }

  @Test
  void energySaysWhenNoHoardIsBest() {
    assertThat(run("energy --embedded 0 --cache 20MB --hit-ratio 0.5")).isZero();
    assertThat(lines()).contains("0 none 0.000 10.80 21.33 32.13 0.0% best");
  }

  @Test
  void energyWithoutOptionsFindsACacheForEachNumberOfObjects() {
    assertThat(run("energy")).isZero();
    assertThat(lines()).filteredOn(line -> line.endsWith("best")).hasSize(4);
    assertThat(out.toString()).contains("Zipf 0.8", "32.13", "75.33", "129.33", "183.33");
  }

  @Test
  void calibrateMeasuresNoLessThanTheConfiguredDelay() {
    String rates = " --down 2Mbit/s --up 2Mbit/s";
    assertThat(run("calibrate --shaper userspace --runs 1 --link umts --rtt 20ms" + rates))
        .isZero();
    assertThat(lines().get(0)).isEqualTo("link quantity unit configured model userspace off by");
    assertThat(lines().get(1)).startsWith("umts rtt ms 20.0 20.0 ");
    assertThat(Double.parseDouble(lines().get(1).split(" ", -1)[5])).isGreaterThanOrEqualTo(19.5);
    assertThat(lines().get(2)).startsWith("umts down kbit/s 2000.0 2000.0 ");
  }

  @ParameterizedTest
  @CsvSource({
    "energy --hit-ratio 0.5, one for each --cache",
    "energy --cache 1MB --hit-ratio 70, from 0 to 1",
    "energy --cache 1MB --hit-ratio 0.5 --zipf 1, does nothing",
    "energy --cache 1KB, cannot hold a page",
    "calibrate --link 7g, is no link profile",
    "calibrate --link wlan --down 1Mbit/s, equal down and up",
    "calibrate --loss 1, has no unit",
    "calibrate --runs 0, from 1 to"
  })
  void badOptionIsRefusedWithItsCause(String line, String cause) {
    assertThat(run(line)).isEqualTo(2);
    assertThat(err.toString()).contains(cause);
    assertThat(out.toString()).isEmpty();
  }
}
