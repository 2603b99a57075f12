package org.hoardlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExperimentsTest {
  @TempDir Path folder;

  @Test
  void trialWritesEveryClaimAndPlotAndIsNeverOverwritten() throws IOException {
    StringWriter out = new StringWriter();
    String[] args = {"experiments", "--scale", "2%", "--repeat", "2", "--out", folder.toString()};
    assertThat(Main.execute(new PrintWriter(out), new PrintWriter(new StringWriter()), args))
        .isZero();
    assertThat(out.toString())
        .containsPattern("cbh at 20 MB \\(%\\) +80.9 +\\d\\d\\.\\d\\d \u00b1")
        .doesNotContain("NaN");
    assertThat(Files.readAllLines(folder.resolve("claims.csv")))
        .hasSize((int) out.toString().lines().count());
    assertThat(Files.readString(folder.resolve("measurements.csv")))
        .contains("2,0.02,1,energy-10000,4 objects,0.0,energy_j,75.333");
    assertThat(Files.readString(folder.resolve("selectors.svg"))).contains("lfu-size", "ceiling");
    assertThat(Main.execute(new PrintWriter(out), new PrintWriter(new StringWriter()), args))
        .isEqualTo(2);
  }
}
