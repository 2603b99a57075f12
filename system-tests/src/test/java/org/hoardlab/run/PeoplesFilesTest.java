package org.hoardlab.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoardlab.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Logs, tracks and maps as people have them, through the command line. */
class PeoplesFilesTest {
  private static final Path INPUTS = Path.of("src/test/resources/org/hoardlab/run/inputs");

  @TempDir Path folder;
  private final StringWriter err = new StringWriter();

  private List<String> convert(String... arguments) throws IOException {
    Path views = folder.resolve("views.csv");
    String[] command =
        Stream.concat(Stream.of("convert", "-o", views.toString()), Stream.of(arguments))
            .toArray(String[]::new);
    assertThat(Main.execute(new PrintWriter(err), new PrintWriter(err), command))
        .as(err.toString())
        .isZero();
    return Files.readAllLines(views).stream()
        .map(row -> row.substring(0, row.lastIndexOf(',')))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "vhost.log",
        "prefix.log",
        "prefix-cri.log",
        "prefix-pid.log",
        "host-column.csv",
        "query-column.csv",
        "xff-first.log",
        "port.log",
        "nul.log",
        "xff-last.log",
        "squid.log",
        "month.log",
        "w3c.log",
        "json.log",
        "json-traefik.log",
        "json-docker.log",
        "alb.log",
        "extra-field.log",
        "cloudflare.csv",
        "haproxy.log",
        "s3.log",
        "proxy-manager.log"
      })
  void logGivesItsViewsHoweverItIsSaved(String name) throws IOException {
    List<String> wanted =
        Files.readAllLines(INPUTS.resolve(name.replaceFirst("\\..*", ".want.csv")));
    Path saved =
        Files.writeString(
            folder.resolve(name),
            Files.readString(INPUTS.resolve(name)).replace("\n", "\r\n"),
            StandardCharsets.UTF_16);

    assertThat(convert(INPUTS.resolve(name).toString())).isEqualTo(wanted);
    assertThat(convert(saved.toString())).isEqualTo(wanted);
    assertThat(err.toString()).contains("users from").doesNotContain("warning");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "log-status-name.log | status from 'properties.httpStatusCode'",
        "log-method-in-request.log | method from 'request'",
        "log-query-name.log | query from 'properties.originalRequestUriWithArgs'",
        "log-records-array.json | 2 other requests",
        "log-array-one-line.json | 2 other requests",
        "log-json-array.json | 2 other requests",
        "log-forwarded-list.log | users from the forwarded address",
        "log-forwarded-brackets.log | users from field 2",
        "log-istio.log | format envoy",
        "log-field-names.log | size from 'response_body_size'"
      })
  void logHasFiveViewsOfThreeUsersAndSaysWhatItTook(String name, String said) throws IOException {
    assertFiveViews(convert(INPUTS.resolve(name).toString()));
    assertThat(err.toString()).contains(said, "3 users, 5 views").doesNotContain("warning");
  }

  @Test
  void rareLayoutIsRefusedWithARemedyThatWorks() throws IOException {
    String log = INPUTS.resolve("log-other-layout.log").toString();
    PrintWriter out = new PrintWriter(err);

    assertThat(Main.execute(out, out, "convert", log, "-o", folder.resolve("none.csv").toString()))
        .isEqualTo(2);
    assertThat(err.toString()).contains("log-other-layout.log:1:", "--log-format");
    assertFiveViews(convert(log, "--log-format", "%h %v %u %t \"%r %>s %b\""));
  }

  private static void assertFiveViews(List<String> rows) {
    assertThat(rows)
        .map(row -> row.split(",", -1)[2].replaceFirst("^https://[^/]*", ""))
        .containsExactly("url", "/", "/menu", "/find?q=tea", "/menu", "/");
    assertThat(rows.subList(1, 6)).allMatch(row -> row.matches("[\\d.]+,.*,[1-9]\\d+"));
  }

  @Test
  void formatStringServesOnTheCommandLineAndInAScenario() throws IOException {
    String format = "$status|$body_bytes_sent|$msec|$uri$is_args$args|$remote_addr";
    Path logs = Files.createDirectory(folder.resolve("logs"));
    Files.writeString(logs.resolve("access.log.1"), "200|700|1700000000.5|/a?b|192.0.2.1\n");
    Files.writeString(logs.resolve("access.log"), "200|900|1700000009.0|/c|192.0.2.2\n");

    assertThat(
            convert(
                "--log-format",
                format,
                logs.resolve("access.log").toString(),
                logs.resolve("access.log.1").toString()))
        .containsExactly(
            "user,time,url,size", "192.0.2.1,1700000000.5,/a?b,700", "192.0.2.2,1700000009,/c,900");
    Played run =
        Played.simulate(
            folder,
            "web: {log: logs, log-format: '"
                + format
                + "'}\ndevices: {d: {script: [request: /c]}}");
    assertThat(run.numbers("requests", "bytes")).containsExactly(900.0);
    assertThat(run.err())
        .contains("2 files, format custom, users from 'remote_addr'; 2 users, 2 views");
    Played.run(run.results().resolve("scenario.yaml"), folder, "--backend", "sim").succeeded();
  }

  @ParameterizedTest
  @CsvSource({
    "untimed-track, 206.9, without a time: 2",
    "untimed-point, 206.9, without a time: 2",
    "zero-fix, 206.9, had no fix: 1",
    "stray-date, 206.9, impossible",
    "offset, 206.9, ''",
    "subsecond, 0, ''",
    "seconds, 0, ''",
    "no-start, 80, ''",
    "timed-set, 150, ''",
    "height, 90, ''",
    "qgis, 480, ''",
    "ewkt, 480, ''",
    "split, 1080, ''",
    "streets-osm, 91, ''",
    "streets-geojson, 280, ''",
    "fcd, 0, its key is sumo",
    "one, 10, its key is one",
    "standing, 0, ''",
    "map-not-streets, 599, without a highway tag: 1",
    "map-sidewalk-side, 199, ''",
    "map-locations-on-ways, 599, ''",
    "map-overpass-json, 599, ''",
    "map-bzip2, 599, ''"
  })
  void deviceEntersTheRangeInTime(String name, double entered, String warning) {
    Played run = Played.run(INPUTS.resolve(name + ".yaml"), folder, "--backend", "sim").succeeded();

    assertThat(Collections.min(run.numbers("visits", "entered_s"))).isCloseTo(entered, within(0.1));
    assertThat(run.summary().get("warnings").toString())
        .contains(warning.isEmpty() ? "[]" : warning);
  }

  @Test
  void stationsZonesAndTracksShareTheOriginsFrame() {
    String yaml =
        """
        duration: 400s
        origin: {lat: 48.01, lon: 9.02}
        web: {pages: {/a: 2KB}}
        stations: {gate: {at: {lat: 48.002, lon: 9}, range: 20m, area: {at: gate, radius: 1km}}}
        zones: {all: [{lat: 47.9, lon: 8.9}, {lat: 48.1, lon: 8.9}, {lat: 48, lon: 9.1}]}
        devices: {d: {move: {gpx: '%s'}}}
        """
            .formatted(INPUTS.resolve("offset.gpx").toAbsolutePath());

    assertThat(Played.simulate(folder, yaml).numbers("visits", "entered_s").get(0))
        .isCloseTo(200 - 20 / 1.11195, within(0.1));
    assertThat(Played.run(Played.write(folder, yaml.replaceFirst("origin.*", "")), folder).err())
        .contains(":6: stations.gate.at: lat and lon need a top-level origin");
    assertThat(
            Played.run(
                    Played.write(folder, yaml.replace("lat: 48.002, lon: 9", "lat: 9, lon: 48")),
                    folder)
                .err())
        .contains("swapped");
  }

  @Test
  void vehicleIsNowhereBeforeItDeparts() throws IOException {
    Files.writeString(
        folder.resolve("fcd.xml"),
        "<fcd-export><timestep time='100'/><timestep time='130'><person id='a' x='5' y='0'/></timestep></fcd-export>");

    Played run =
        Played.simulate(
            folder,
            "duration: 1min\nweb: {pages: {/a: 2KB}}\nstations: {gate: {at: [0, 0]}}\ndevices: {d: {move: {sumo: fcd.xml}}}");

    assertThat(run.numbers("visits", "entered_s")).containsExactly(30.0);
  }

  @Test
  void userOfAVehicleThatHasArrivedBrowsesOnWithAWarningUnlessTheScenarioDecides() {
    Played warned =
        Played.run(INPUTS.resolve("sumo-arrived.yaml"), folder, "--backend", "sim").succeeded();
    assertThat(warned.summary().get("warnings").toString())
        .contains("1 of 2 vehicles", "keep-browsing");
    List<Double> first = viewTimes(warned, "cars-1");
    List<Double> second = viewTimes(warned, "cars-2");
    assertThat(first).anyMatch(time -> time < 60).anyMatch(time -> time > 60);

    for (boolean keep : List.of(true, false)) {
      Played run =
          Played.simulate(
              folder,
              "duration: 30min\nweb: {generate: {pages: 100}}\ndevices: {cars: {count: 2, move: {sumo: {file: '%s', keep-browsing: %s}}}}"
                  .formatted(INPUTS.resolve("sumo-arrived.xml").toAbsolutePath(), keep));

      assertThat(run.summary().get("warnings")).isEmpty();
      assertThat(viewTimes(run, "cars-1"))
          .isEqualTo(first.stream().filter(time -> keep || time < 60).toList());
      assertThat(viewTimes(run, "cars-2")).isEqualTo(second);
    }
  }

  private static List<Double> viewTimes(Played run, String device) {
    List<String> devices = run.column("requests", "device");
    List<Double> times = run.numbers("requests", "time_s");
    return IntStream.range(0, times.size())
        .filter(row -> devices.get(row).equals(device))
        .mapToObj(times::get)
        .sorted()
        .toList();
  }

  @Test
  void reportOfMonacoShowsTheTownAndItsCredit() {
    Path map = Path.of(System.getProperty("hoardlab.data", "none"), "maps", "monaco.osm.gz");
    assumeTrue(Files.exists(map), "needs -Dhoardlab.data");

    Played run =
        Played.simulate(
            folder,
            """
        duration: 2h
        origin: {lat: 43.7370, lon: 7.4220}
        web: {generate: {pages: 200}}
        stations:
          palace: {at: {lat: 43.7311, lon: 7.4206}}
          casino: {at: {lat: 43.7392, lon: 7.4277}}
          harbour: {at: {lat: 43.7350, lon: 7.4215}}
        devices:
          tourists: {count: 20, move: {tour: '%s'}}
        """
                .formatted(map.toAbsolutePath()));

    assertThat(run.column("visits", "station")).contains("palace", "casino", "harbour");
    assertThat(run.text("report.html")).contains("OpenStreetMap contributors");
  }
}
