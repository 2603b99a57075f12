package org.hoardlab.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples that state their outcome, each against what its header says. */
class ReferenceScenariosTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"sim", "local"})
  void sessionBegunInNeighboursAreaIsForwardedOnceAndHoardedThere(String backend) {
    Played run = Played.run(Played.example("neighbours"), folder, "--backend", backend).succeeded();

    assertThat(run.views("scout")).containsExactly("/gate cellular", "/tower cellular");
    assertThat(run.views("follower"))
        .containsExactly("/gate hoard", "/tower hoard", "/cellar failed");
    assertThat(run.views("shopper")).containsExactly("/gate failed");
    assertThat(run.sessions())
        .containsExactly(
            "scout#1 forwarded market castle", "scout#1 learned castle", "scout#1 uploaded market");
  }

  @Test
  void simulatedLinkTakesWhatRealNetemDoes() {
    Played run = Played.run(Played.example("shaped-link"), folder, "--backend", "sim").succeeded();

    assertThat(run.numbers("requests", "latency_ms"))
        .zipSatisfy(
            List.of(528.0, 1029.0, 6049.0),
            (ours, netem) -> assertThat(ours).isCloseTo(netem, withinPercentage(1)));
  }

  @Test
  void hoardFromRealLogLowersLatencyAndCellularBytes() {
    Path log = Path.of(System.getProperty("hoardlab.data", "none"), "logs", "epa-http.log.gz");
    assumeTrue(Files.exists(log), "needs -Dhoardlab.data");
    Played run =
        Played.run(Played.example("epa"), folder, "--backend", "sim", "--set", "web.log=" + log)
            .succeeded();

    assertThat(run.figure(0, "/hits")).isZero();
    assertThat(run.figure(1, "/hits")).isPositive();
    assertThat(run.figure(1, "/latency_ms/mean")).isLessThan(run.figure(0, "/latency_ms/mean"));
    assertThat(run.figure(1, "/bytes/cellular")).isLessThan(run.figure(0, "/bytes/cellular"));
  }

  @Test
  void pullWinsAlonePushWinsInACrowdAndHybridKeepsUp() {
    Path crowd = Played.example("crowd");
    for (int count : List.of(1, 16)) {
      Played run =
          Played.run(crowd, folder, "--backend", "sim", "--set", "devices.crowd.count=" + count)
              .succeeded();
      double pull = run.figure(0, "/hoard_time_s/mean");
      double push = run.figure(1, "/hoard_time_s/mean");

      assertThat(pull < push).isEqualTo(count == 1);
      assertThat(run.figure(2, "/hoard_time_s/mean")).isLessThan(1.1 * Math.min(pull, push));
    }
  }
}
