package org.hoardlab.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Path;
import org.hoardlab.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Files as the first release wrote them. Never write them anew: add the next format beside them.
 */
class StoredFormatsTest {
  @TempDir Path folder;

  private static Path stored() throws URISyntaxException {
    return Path.of(requireNonNull(StoredFormatsTest.class.getResource("format-1")).toURI());
  }

  @Test
  void resultsOfFormatOneStillMakeAReport() throws URISyntaxException {
    StringWriter out = new StringWriter();
    Path report = folder.resolve("report.html");

    assertThat(
            Main.execute(
                new PrintWriter(out),
                new PrintWriter(out),
                "report",
                stored().toString(),
                "-o",
                report.toString()))
        .as(out.toString())
        .isZero();
    assertThat(out.toString()).containsPattern("Hit ratio +0\\.0.* 100");
    assertThat(report).content(UTF_8).contains("pull");
  }

  @Test
  void filledScenarioOfFormatOneStillRuns() throws URISyntaxException {
    Played run =
        Played.run(stored().resolve("scenario.yaml"), folder, "--backend", "sim").succeeded();

    assertThat(run.column("requests", "source", "repeat", "1"))
        .containsExactly("cellular", "cellular", "hoard", "hoard");
  }
}
