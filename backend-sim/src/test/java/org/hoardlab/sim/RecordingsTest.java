package org.hoardlab.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.hoardlab.run.Sources;
import org.hoardlab.scenario.language.ScenarioFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Recordings and mirrors as people have them, and what a device's cache makes of them. */
class RecordingsTest {
  private static final Path CASES = Path.of("src/test/resources/cases/recordings");

  @TempDir Path folder;

  private Simulated simulate(String name, String... settings) {
    return simulate(CASES.resolve(name + ".yaml"), settings);
  }

  private Simulated simulate(Path scenario, String... settings) {
    return Simulated.runFile(folder, scenario, settings);
  }

  /** A case whose recording has one piece of text replaced, each time that it occurs. */
  private Path changed(String name, String pattern, String replacement) throws IOException {
    String har = Files.readString(CASES.resolve(name + ".har"));
    assertThat(har).containsPattern(pattern);
    Files.writeString(folder.resolve(name + ".har"), har.replaceAll(pattern, replacement));
    return Files.copy(CASES.resolve(name + ".yaml"), folder.resolve(name + ".yaml"));
  }

  /** Each view of a page as its source, bytes and milliseconds. */
  private static List<String> views(Simulated run, String url) {
    return run.rows("requests", "url", url).stream()
        .map(
            row ->
                row.get("source")
                    + " "
                    + row.get("bytes")
                    + " "
                    + Math.round(Double.parseDouble(row.get("latency_ms"))))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "har-several-pages, 15000",
    "har-head, 2000",
    "har-cached-twice, 45000",
    "har-cached-unpacked, 34300",
    "har-firefox-headers, 5200",
    "site-no-extension, 8200"
  })
  void firstViewHasTheBytesThatCrossedTheWire(String name, double bytes) {
    Simulated run = simulate(name);

    assertThat(run.numbers("requests", "bytes")).containsExactly(bytes);
    assertThat(run.summary().path("warnings")).isEmpty();
  }

  /** The files are made here, since not every file system takes their names. */
  @Test
  void mirrorHasItsObjectsUnderTheirQueriesAndWarnsOfThoseItLacks() throws IOException {
    Path site = Files.createDirectory(folder.resolve("site"));
    Files.writeString(
        site.resolve("index.html"),
        "%-200s"
            .formatted(
                "<link rel=stylesheet href='s.css?ver=2'><script src='https://town.example/app.js?ver=2'></script><img src=gone.png>"));
    Files.writeString(site.resolve("s.css?ver=2"), " ".repeat(3_000));
    Files.writeString(site.resolve("app.js?ver=2"), " ".repeat(9_000));

    Simulated run =
        Simulated.run(folder, "web: {site: site}\ndevices: {phone: {script: [request: /]}}");

    assertThat(run.numbers("requests", "bytes")).containsExactly(12_200.0);
    assertThat(run.summary().path("warnings").toString()).contains("1 of the objects", "/gone.png");
  }

  @Test
  void lineSaysWhatWasFound() {
    Sources sources = new Sources(ScenarioFile.load(CASES.resolve("har-several-pages.yaml")));
    sources.check();

    assertThat(sources.summaries())
        .singleElement()
        .asString()
        .contains("3 pages, 6 requests, 528,000 bytes");
  }

  @Test
  void responsesWithoutAnySizeAreCountedInAWarning() {
    assertThat(simulate("har-no-size").summary().path("warnings").toString())
        .contains("no size for 3 of", "cache disabled");
  }

  @ParameterizedTest
  @CsvSource({"m.town.example, 4630", "town.example, 4630", "www.town.example, 4030"})
  void redirectsWithinTheSiteComeBeforeTheDocument(String host, double millis) {
    Simulated run =
        simulate("har-redirect-first", "devices.phone.script=[request: 'http://" + host + "/']");

    assertThat(run.numbers("requests", "latency_ms").get(0)).isCloseTo(millis, withinPercentage(1));
  }

  @Test
  void redirectsFromOtherSitesComeOnlyWhenTheirUrlIsRequested() {
    Simulated run =
        simulate(
            "har-rules",
            "devices.phone.script=[request: 'https://r1.test/', request: 'https://r1.test/']");

    assertThat(run.numbers("requests", "bytes")).containsExactly(20_600.0, 600.0);
  }

  @Test
  void cacheFollowsTheRulesOfBrowsers() {
    Simulated run = simulate("har-rules");

    assertThat(views(run, "https://redir.test/"))
        .containsExactly("cellular 20000 556", "cache 20000 0");
    assertThat(views(run, "https://swr.test/")).endsWith("cache 10000 0");
    assertThat(views(run, "https://nodate.test/")).endsWith("cache 10000 0");
    assertThat(run.numbers("requests", "bytes", "url", "https://site-b.test/"))
        .containsExactly(510_000.0);
    assertThat(views(run, "https://rel.test/"))
        .containsExactly("cellular 20300 768")
        .isEqualTo(views(run, "https://abs.test/"));
    assertThat(views(run, "https://must.test/")).endsWith("failed 10000 0");
  }

  @Test
  void staleCopyIsRevalidatedBehindItsViewButNotPastItsGrace() {
    String view = "request: 'https://swr.test/'";
    Simulated run =
        simulate(
            "har-rules",
            "devices.phone.script=[%1$s, wait: 2min, %1$s, wait: 30s, %1$s, wait: 25h, %1$s]"
                .formatted(view));

    assertThat(run.column("requests", "source"))
        .containsExactly("cellular", "cache", "cache", "cellular");
    assertThat(run.numbers("transfers", "bytes_down", "purpose", "page"))
        .map(bytes -> bytes > 10_000)
        .containsExactly(true, false, false);
  }

  @Test
  void pagesOfOneSiteShareTheirCache() throws IOException {
    Path scenario = changed("har-rules", "site-b\\.test", "b.site-a.test");
    Simulated run =
        simulate(
            scenario,
            "devices.phone.script=[request: 'https://site-a.test/', request: 'https://b.site-a.test/']");

    assertThat(run.numbers("requests", "bytes")).containsExactly(510_000.0, 10_000.0);
  }

  @Test
  void pageWithABeaconIsAHitAndTheBeaconStillCostsEnergy() {
    Simulated run = simulate("har-beacon");

    assertThat(views(run, "https://a.test/")).containsExactly("hoard 110300 0");
    assertThat(run.column("transfers", "outcome", "radio", "cellular", "purpose", "page"))
        .containsExactly("ok");
    assertThat(run.figure(0, "/energy_j/cellular")).isGreaterThan(10);
  }

  @Test
  void hitThatWaitsForContentThatCannotBeKeptIsNotLocal() throws IOException {
    Simulated run = simulate(changed("har-beacon", "\\b300\\b", "300000"));

    assertThat(run.figure(0, "/hits")).isOne();
    assertThat(run.figure(0, "/local_ratio")).isZero();
    assertThat(run.figure(0, "/latency_ms/mean")).isGreaterThan(500);
  }

  @Test
  void objectThatMustAlwaysBeRevalidatedSpoilsNoHitOnlineOrOffline() throws IOException {
    Path scenario = changed("har-beacon", "(?s)(a\\.test/i\".*?)max-age=86400", "$1no-cache");
    Files.writeString(
        scenario,
        "      - cellular: off\n      - request: https://a.test/\n",
        StandardOpenOption.APPEND);

    Simulated run = simulate(scenario);

    assertThat(run.column("requests", "source")).containsExactly("hoard", "hoard");
    assertThat(run.figure(0, "/local_ratio")).isEqualTo(0.5);
    assertThat(run.numbers("transfers", "bytes_down", "radio", "cellular", "outcome", "ok"))
        .hasSize(2)
        .allMatch(bytes -> bytes < 1_000);
  }
}
