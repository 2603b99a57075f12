package org.hoardlab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figure that docs/extending.md shows, and some others, compiled apart. */
class OwnFigureTest {
  private static final String OTHERS =
      """
      import java.util.*;
      import org.hoardlab.plugin.Settings;
      import org.hoardlab.protocol.measure.Measurement;
      import org.hoardlab.report.figure.ResultFigure;
      import org.hoardlab.report.model.*;

      public class Signal implements ResultFigure, ResultFigure.Meter {
        String path() { return "signal.mean"; }
        public List<Metric> metrics() { return List.of(new Metric(path(), "<b>Signal", new MetricUnit("dBm"))); }
        public Meter start(Settings settings, TrialDescription trial) { return this; }
        public void add(Measurement measurement) {}
        public Map<Metric, Double> values() { return Map.of(metrics().get(0), -70.0); }

        public static class SameColumn extends Signal { String path() { return "latency_ms_mean"; } }
        public static class Reserved extends Signal { String path() { return "valid.share"; } }
        public static class Early extends Signal {
          public void add(Measurement measurement) { throw new AssertionError("too early"); }
        }
        public static class Late extends Signal {
          public Map<Metric, Double> values() { throw new AssertionError("too late"); }
        }
        public static class FailsOnce extends Signal {
          public Meter start(Settings settings, TrialDescription trial) {
            if (trial.trial().repeat() == 2 && new java.io.File("fail").delete()) throw new AssertionError();
            return this;
          }
        }
      }
      """;

  @TempDir static Path folder;

  private record Ended(int status, String output) {}

  @BeforeAll
  static void compile() throws IOException {
    String example =
        Files.readString(Path.of("../docs/extending.md"))
            .split("```java\n", -1)[1]
            .split("```", -1)[0];
    Path classes = Files.createDirectory(folder.resolve("classes"));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-d",
                    classes.toString(),
                    Files.writeString(folder.resolve("SlowViews.java"), example).toString(),
                    Files.writeString(folder.resolve("Signal.java"), OTHERS).toString()))
        .isZero();
    Files.writeString(
        folder.resolve("town.yaml"),
        """
        format: 1
        web: {pages: {/small: 1KB, /large: 200KB}}
        links: {cellular: umts}
        devices:
          phone: {start: [0, 0], script: [request: /small, request: /large]}
        """);
  }

  @Test
  void figureAppearsInEveryResultAndIsReportedLaterWithoutItsJar() throws Exception {
    Files.writeString(
        folder.resolve("swept.yaml"),
        Files.readString(folder.resolve("town.yaml"))
            + """
        variants: {umts: {}, lte: {links: {cellular: lte}}}
        sweep: {figures.slow-views.above: [1ms, 2s]}
        repeat: 2
        """);
    Ended run = hoardlab("SlowViews Signal", "run swept.yaml --backend sim --out all");
    Ended later =
        hoardlab("", "report all -o again.html --plot p.svg --figures slow_views,signal_mean");

    assertThat(run.output()).contains("Slow views", "-70.0 dBm");
    JsonNode summary = new ObjectMapper().readTree(folder.resolve("all/summary.json").toFile());
    assertThat(summary.get("variants"))
        .extracting(it -> it.get("slow_views").asInt())
        .containsExactlyInAnyOrder(2, 2, 1, 0);
    assertThat(summary.at("/variants/0/ci95/signal/mean/low").asInt()).isEqualTo(-70);
    assertThat(summary.at("/differences/1/slow_views/mean").asInt()).isEqualTo(-1);
    assertThat(Files.readAllLines(folder.resolve("all/runs.csv")).get(0))
        .endsWith("revalidated,signal_mean,slow_views");
    assertThat(folder.resolve("all/report.html"))
        .content(UTF_8)
        .contains("<th>Slow views</th>", "<th>&lt;b&gt;Signal</th>")
        .doesNotContain("<b>");
    assertThat(later.status()).as(later.output()).isZero();
    assertThat(folder.resolve("again.html"))
        .hasSameBinaryContentAs(folder.resolve("all/report.html"));
    assertThat(folder.resolve("p.svg")).content(UTF_8).contains("Slow views", "Signal (dBm)");
  }

  @Test
  void resumedRunKeepsTheFigureAndIsRefusedWithoutIt() throws Exception {
    String run = "run town.yaml --backend sim --threads 1 --set repeat=2 ";
    Files.createFile(folder.resolve("fail"));
    assertThat(hoardlab("SlowViews Signal$FailsOnce", run + "--out half").output())
        .contains("the figure 'fails-once' failed in start()");

    assertThat(hoardlab("SlowViews", run + "--resume half").output())
        .contains("cannot be resumed", "signal.mean");
    assertThat(hoardlab("SlowViews Signal$FailsOnce", run + "--resume half").status()).isZero();
    assertThat(Files.readAllLines(folder.resolve("half/runs.csv")))
        .hasSize(3)
        .filteredOn(row -> row.endsWith(",-70,1"))
        .hasSize(2);
    assertThat(folder.resolve("half/scenario.yaml"))
        .content(UTF_8)
        .contains("figures:", "above: 1s");
  }

  @Test
  void settingsAppearInTheSchema() throws Exception {
    assertThat(hoardlab("SlowViews", "schema").output())
        .contains("\"slow-views\"", "A view that takes longer is slow.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      Signal$Early      | run town.yaml --backend sim | the figure 'early' failed in add(): java.lang.AssertionError: too early
      Signal$Early      | run town.yaml               | the figure 'early' failed in add()
      Signal$Late       | run town.yaml --backend sim | the figure 'late' failed in values()
      Signal$SameColumn | check town.yaml             | 'latency_ms_mean' of the figure 'same-column' clashes with 'latency_ms.mean'
      Signal$Reserved   | check town.yaml             | 'valid.share' of the figure 'reserved' clashes with 'valid'
      SlowViews         | check town.yaml --set figures.slow-views.above=3KB | figures.slow-views.above
      """)
  void faultIsNamed(String figure, String arguments, String message) throws Exception {
    Ended ended = hoardlab(figure, arguments);

    assertThat(ended.output()).contains(message).doesNotContain("\tat ");
    assertThat(ended.status()).isNotZero();
  }

  /** Runs a hoardlab of its own, with these classes as figures ahead of its class path. */
  private static Ended hoardlab(String figures, String arguments) throws Exception {
    Path listing = Files.createTempDirectory(folder, "listing");
    Files.writeString(
        Files.createDirectories(listing.resolve("META-INF/services"))
            .resolve("org.hoardlab.report.figure.ResultFigure"),
        figures.replace(' ', '\n'));
    String own =
        figures.isEmpty()
            ? ""
            : listing + File.pathSeparator + folder.resolve("classes") + File.pathSeparator;
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                own + System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(arguments.split(" ", -1)));
    Path output = listing.resolve("output.txt");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("it ends").isTrue();
    } finally {
      process.destroyForcibly();
    }
    return new Ended(process.exitValue(), Files.readString(output));
  }
}
