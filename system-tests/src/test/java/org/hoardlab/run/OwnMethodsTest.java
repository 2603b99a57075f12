package org.hoardlab.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hoardlab.hoarding.Selector;
import org.hoardlab.workload.log.LogFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each seam, used as a researcher would: one class, one line, and a jar on the class path. */
class OwnMethodsTest {
  private static final String TOWN =
      """
      web: {generate: {pages: 200, mean-size: 10KB}}
      stations:
        gate: {at: [0, 0], range: 60m, area: 600m}
        tower: {at: [500, 0], range: 60m, area: 600m}
      """;
  private static final String READER =
      TOWN
          + """
      devices:
        reader: {start: gate, cache: 300KB, script: [wait: 1min, browse: 2min]}
      """;
  private static final String LOG =
      "user,time,url,size\nann,1,/passed,10\nann,2,/read,10\nann,500,/last,10\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"sim", "local"})
  void ownDeliveryPullsJustTheFirstThreePagesOfTheList(String backend) throws Exception {
    String yaml =
        """
        web: {pages: {/a: 1KB, /b: 2KB, /c: 4KB, /d: 8KB, /e: 16KB}}
        stations:
          gate: {at: [0, 0], range: 60m, area: 600m}
        hoarding: {selector: lfu, warm-up: 50}
        delivery: {method: top-pages, pages: 3}
        devices:
          reader: {start: gate, script: [wait: 1min, request: /a, request: /c, request: /d]}
        """;

    Played run = OwnJars.example(folder, "own-delivery").run(yaml, backend);

    assertThat(run.views("reader")).containsExactly("/a hoard", "/c hoard", "/d wlan");
    assertThat(run.column("visits", "bytes_pulled")).containsExactly("7000");
    assertThat(run.text("scenario.yaml")).contains("top-pages", "pages: 3");
  }

  @Test
  void badSettingOfAPluginIsRefusedAtItsLine() throws Exception {
    Path scenario =
        Played.write(folder, "delivery: {method: top-pages, pages: none, pagse: 1}\n" + READER);

    Played check = OwnJars.example(folder, "own-delivery").hoardlab("check", scenario.toString());

    assertThat(check.status()).isEqualTo(2);
    assertThat(check.err())
        .contains(
            ".yaml:3: delivery.pages: 'none' is not a whole number",
            "'pagse'; did you mean 'pages'");
  }

  @Test
  void settingsOfAPluginAppearInTheSchemaAndTheReference() throws Exception {
    OwnJars own = OwnJars.example(folder, "own-delivery");

    JsonNode schema = new ObjectMapper().readTree(own.hoardlab("schema").succeeded().out());
    String reference = own.hoardlab("schema", "--reference").succeeded().out();

    assertThat(schema.at("/definitions/delivery-top-pages/properties/pages/type").asText())
        .isEqualTo("integer");
    assertThat(reference)
        .contains("| `pages` | 1 to 1,000,000 | `10` | How many pages to deliver. |");
  }

  @Test
  void ownMobilityModelWalksBetweenItsStops() throws Exception {
    String yaml =
        TOWN
            + """
        duration: 5min
        devices:
          guard: {move: {patrol: {stops: [gate, tower], speed: 5m/s, pause: 10s}}}
        """;

    Played run = OwnJars.example(folder, "own-mobility").run(yaml, "sim");

    assertThat(run.column("visits", "station")).containsExactly("gate", "tower", "gate");
    assertThat(run.numbers("visits", "entered_s")).containsExactly(0.0, 88.0, 198.0);
  }

  @Test
  void ownSelectorHoardsWhatWasReadAndNotJustPassed() throws Exception {
    Files.writeString(folder.resolve("log.csv"), LOG);

    Played run =
        OwnJars.example(folder, "own-selector")
            .hoardlab("hoard", "log.csv", "--selector", "content-per-byte", "--cache", "10B")
            .succeeded();

    assertThat(run.out().lines()).containsExactly("/read");
  }

  @Test
  void selectorAndLogFormatTakeSettingsOfTheirOwn() throws Exception {
    OwnJars mine =
        OwnJars.compile(
            folder,
            """
        import java.util.*;
        import org.hoardlab.hoarding.*;
        import org.hoardlab.plugin.*;
        import org.hoardlab.units.Bytes;
        import org.hoardlab.workload.log.*;

        public class Mine {
          public static class Thrifty implements Selector {
            static final Setting<Bytes> ROOM = Setting.of("room", SettingType.SIZE, "1MB", "The most.");
            public List<Setting<?>> settings() { return List.of(ROOM); }
            public Selector with(Settings own) {
              return (known, mix, cache) -> Selectors.named("lfu").select(known, mix, own.get(ROOM));
            }
            public HoardList select(Knowledge known, ProfileMix mix, Bytes cache) {
              return with(Settings.DEFAULTS).select(known, mix, cache);
            }
          }
          public static class Words implements LogFormat {
            static final Setting<Bytes> SIZE = Setting.of("size", SettingType.SIZE, "1KB", "Of each page.");
            public List<Setting<?>> settings() { return List.of(SIZE); }
            public Optional<LineParser> recognise(String first, Settings settings) {
              return LogFormat.ifItReads(first, line -> {
                String[] words = line.split(" ");
                if (words.length != 3 || !words[1].equals("read")) throw new UnreadableLine(line, "words");
                return new LoggedRequest(words[0], 1, "GET", words[2], 200, settings.get(SIZE).count(), "", "");
              });
            }
          }
        }
        """,
            Map.of(Selector.class, List.of("Thrifty"), LogFormat.class, List.of("Words")));
    Files.writeString(
        folder.resolve("words.log"), "ann read /a\nbob read /a\nnoise\nbob read /b\n");

    Played detected =
        mine.hoardlab(
                "hoard",
                "words.log",
                "--selector",
                "thrifty",
                "--cache",
                "1MB",
                "--set",
                "room=1KB")
            .succeeded();
    Played named =
        mine.hoardlab(
                "hoard",
                "words.log",
                "--selector",
                "thrifty",
                "--cache",
                "1MB",
                "--set",
                "room=1KB",
                "--log-format",
                "words",
                "--log-set",
                "size=500B")
            .succeeded();
    Played run =
        mine.run(
            """
        web: {log: words.log, log-format: {method: words, size: 3KB}}
        stations:
          gate: {at: [0, 0], range: 60m, area: 600m}
        hoarding: {selector: {method: thrifty, room: 4KB}, warm-up: 100%}
        devices:
          reader: {start: gate, script: [wait: 1min]}
        """,
            "sim");

    assertThat(detected.out().lines()).containsExactly("/a");
    assertThat(detected.err()).contains("words.log:3: 'noise' is not words");
    assertThat(named.out().lines()).containsExactly("/a", "/b");
    assertThat(run.column("visits", "bytes_pulled")).containsExactly("3000");
  }

  @Test
  void ownMethodKeepsItsNameWhenABuiltInOneHasItToo() throws Exception {
    OwnJars mine =
        OwnJars.compile(
            folder,
            """
        import org.hoardlab.hoarding.*;
        import org.hoardlab.units.Bytes;

        public class Mine {
          public static class Lru implements Selector {
            public HoardList select(Knowledge known, ProfileMix mix, Bytes cache) {
              return new HoardList(java.util.List.of());
            }
          }
        }
        """,
            Map.of(Selector.class, List.of("Lru")));
    Files.writeString(folder.resolve("log.csv"), LOG);

    Played hoard =
        mine.hoardlab("hoard", "log.csv", "--selector", "lru", "--cache", "1MB").succeeded();

    assertThat(hoard.out()).isEmpty();
    assertThat(hoard.err())
        .containsOnlyOnce("Mine$Lru takes the place of the built-in selector 'lru'");
  }

  @Test
  void selectorAndPredictorCompiledAgainstTheFirstReleaseRunUnchanged() throws Exception {
    OwnJars old = new OwnJars(folder, Path.of("src/test/resources/plugins-0.1.0/plugins.jar"));
    String yaml =
        """
        web: {pages: {/a: 1KB, /b: 2KB, /c: 4KB}}
        stations:
          gate: {at: [0, 0], range: 60m, area: 600m}
        hoarding: {selector: most-viewed, warm-up: 50}
        prefetch: {method: always, url: /c, pages: 1}
        devices:
          reader: {start: gate, cache: 1KB, script: [wait: 1min, request: /a, wait: 5s, request: /c]}
        """;

    assertThat(old.run(yaml, "sim").views("reader")).containsExactly("/a hoard", "/c prefetch");
  }

  @Test
  void programSimulatesWithoutAkkaJettyOrDocker() throws Exception {
    Path target = Path.of("..", "examples", "embedded", "target").toAbsolutePath();
    String classPath =
        target.resolve("embedded.jar")
            + File.pathSeparator
            + Files.readString(target.resolve("classpath"));
    Path scenario = Played.write(folder, "hoarding: {warm-up: 20}\n" + READER);

    Played embedded =
        OwnJars.java(folder, classPath, "org.example.Embedded", scenario.toString(), "embedded")
            .succeeded();

    assertThat(
            Stream.of(classPath.split(File.pathSeparator, -1))
                .map(jar -> Path.of(jar).getFileName().toString()))
        .noneMatch(jar -> jar.matches(".*(akka|jetty|docker).*"));
    assertThat(embedded.text("embedded/runs.csv"))
        .isEqualTo(Played.run(scenario, folder, "--backend", "sim").text("runs.csv"));
  }
}
