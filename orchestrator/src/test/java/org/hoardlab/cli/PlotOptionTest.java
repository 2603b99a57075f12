package org.hoardlab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlotOptionTest {
  @TempDir Path folder;
  private final StringWriter err = new StringWriter();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "evaluate --selector cbh,lfu --cache 1KB,4KB | Cache size",
        "evaluate --selector cbh,lfu --cache 2KB     | Hit ratio with a cache of 2KB",
        "predict --predictor markov                  | 0.75",
        "predict --predictor acme                    | Effectiveness E(α)"
      })
  void resultsAreDrawn(String command, String text) throws IOException {
    Path plot = folder.resolve("my plot.svg");

    assertThat(run(command, plot)).as(err.toString()).isZero();
    assertThat(plot).content(UTF_8).startsWith("<svg").contains(">" + text + "<");
  }

  @Test
  void logIsNotOverwrittenByItsOwnPlot() throws IOException {
    assertThat(run("predict --predictor markov", folder.resolve("log.csv")))
        .isEqualTo(Main.BAD_INPUT);
    assertThat(err.toString()).contains("must end in .svg");
    assertThat(folder.resolve("log.csv")).content(UTF_8).startsWith("user,");
  }

  private int run(String command, Path plot) throws IOException {
    String views =
        IntStream.range(0, 40)
            .mapToObj(i -> "u" + i / 4 + "," + 10 * i + ",/" + i % 4 + ",1000\n")
            .collect(Collectors.joining());
    Path log = Files.writeString(folder.resolve("log.csv"), "user,time,url,size\n" + views);
    String[] args =
        Stream.concat(
                Stream.of(command.split(" ")), Stream.of("--plot", plot.toString(), log.toString()))
            .toArray(String[]::new);
    return Main.execute(new PrintWriter(new StringWriter()), new PrintWriter(err), args);
  }
}
