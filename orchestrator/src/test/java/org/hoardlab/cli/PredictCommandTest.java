package org.hoardlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PredictCommandTest {
  @TempDir Path folder;
  private Path log;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  /** Ten users who each read the same four pages, one user after another. */
  @BeforeEach
  void writeLog() throws IOException {
    StringBuilder text = new StringBuilder("user,time,url,size\n");
    for (int i = 0; i < 40; i++) {
      text.append("u" + i / 4 + "," + 10 * i + ",/" + i % 4 + ",1000\n");
    }
    log = Files.writeString(folder.resolve("my log.csv"), text);
  }

  private int predict(Path file, String options) {
    String[] args =
        Stream.concat(Stream.of("predict", file.toString()), Stream.of(options.split(" ")))
            .toArray(String[]::new);
    return Main.execute(new PrintWriter(out), new PrintWriter(err), args);
  }

  private JsonNode json(Path file, String options) throws IOException {
    assertThat(predict(file, options + " --format json")).as(err.toString()).isZero();
    return new JsonMapper().readTree(out.toString());
  }

  private static Path data(String file) {
    String folder = System.getProperty("hoardlab.data", "");
    assumeTrue(!folder.isEmpty(), "needs -Dhoardlab.data");
    return Path.of(folder, file);
  }

  @Test
  void jsonHasEachPredictorsMeasuresAndNullForWhatDoesNotExist() throws IOException {
    JsonNode json = json(log, "--predictor markov,session-cluster");
    assertThat(json.at("/data/0/test_sessions").intValue()).isEqualTo(3);
    assertThat(json.at("/results/0/session_hit_ratio").doubleValue()).isEqualTo(0.75);
    assertThat(json.at("/results/0/cost_bytes").intValue()).isEqualTo(6000);
    assertThat(json.at("/results/1/precision").isNull()).isTrue();
    assertThat(json.get("pairs")).isEmpty();
    assertThat(err.toString()).contains("--keep session");
  }

  @Test
  void settingsAndLifetimeChangeTheFigures() {
    assertThat(predict(log, "--predictor markov --set threshold=100% --keep session --format csv"))
        .isZero();
    assertThat(out.toString().lines())
        .hasSize(2)
        .last()
        .asString()
        .startsWith("markov,session,0,0,,0,");
  }

  @Test
  void tableShowsAcmeBesideAnother() {
    assertThat(predict(log, "--predictor markov,acme")).isZero();
    assertThat(out.toString())
        .containsPattern("session_hit_ratio +0.7500 +-")
        .contains("ACME by selectiveness");
  }

  @Test
  void linkMethodsRunOnGamesWithTheArticlesBesideThem() throws IOException {
    Files.writeString(
        folder.resolve("articles.jsonl"),
        """
        {"name": "Tea", "bytes": 100, "links": ["China", "India"], "text": "From India and China."}
        {"name": "China", "bytes": 100, "links": [], "text": ""}
        {"name": "India", "bytes": 100, "links": [], "text": ""}
        """);
    Path games =
        Files.writeString(
            folder.resolve("paths.tsv"),
            "user\tstart\tduration_s\tpath\na\t1\t9\tTea;China\nb\t2\t9\tTea;India\n");
    JsonNode json = json(games, "--predictor top-down,all-links --set share=50% --split 0%");
    assertThat(json.at("/results/0/hit_ratio").doubleValue()).isEqualTo(0.25);
    assertThat(json.at("/results/1/hit_ratio").doubleValue()).isEqualTo(0.5);
    assertThat(json.at("/pairs/0/p").doubleValue()).isCloseTo(0.5, within(1e-9));
    assertThat(json.get("shares")).hasSize(10);
  }

  @Test
  void linkMethodsRunOnALogWithItsSite() throws IOException {
    Path site = Files.createDirectory(folder.resolve("site"));
    Files.writeString(site.resolve("index.html"), "<a href=b.html>B</a><a href=c.html>C</a>");
    Files.writeString(site.resolve("b.html"), "B");
    Files.writeString(site.resolve("c.html"), "seven B");
    Files.writeString(log, "user,time,url,size\nu,1,/,50\nu,2,/b.html,20\n");
    JsonNode json = json(log, "--predictor all-links --split 0 --site " + site);
    assertThat(json.at("/results/0/hit_ratio").doubleValue()).isEqualTo(0.5);
    assertThat(json.at("/results/0/cost_bytes").intValue()).isEqualTo(20 + 7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "--predictor markow|choose from acme,",
        "--predictor keywords|reads the pages' HTML",
        "--predictor markov --set alpha=1%|they have max-size, steps",
        "--predictor markov --set threshold=35|--set threshold: '35' is not a share",
        "--predictor markov --split 0.7|neither a share",
        "--predictor markov --split x%|is not a share",
        "--predictor markov --split 10|none of the 10 sessions",
        "--predictor markov --articles a|does not apply to an access log",
        "--predictor acme --split 5|give a share",
        "--predictor acme --keep session|does not apply to acme"
      })
  void badRequestIsRefusedWithItsCause(String options, String cause) {
    assertThat(predict(log, options)).isEqualTo(2);
    assertThat(err.toString()).contains(cause);
    assertThat(out.toString()).isEmpty();
  }

  @Test
  void markovOnTheEpaLogIsWithinThreePointsOfItsPaper() throws IOException {
    JsonNode json = json(data("logs/epa-http.log.gz"), "--predictor markov --split 1000");
    assertThat(json.at("/data/0/requests").intValue()).isEqualTo(35_291);
    assertThat(json.at("/data/0/sessions").intValue()).isEqualTo(2_286);
    assertThat(json.at("/data/0/longest_session").intValue()).isEqualTo(224);
    assertThat(json.at("/results/0/session_hit_ratio").doubleValue())
        .isCloseTo(0.425, within(0.03));
  }

  @Test
  void popularHitsMoreThanTheBestReadingOfSessionClusterButLessEfficiently() throws IOException {
    JsonNode json =
        json(
            data("logs/epa-http.log.gz"),
            "--predictor session-cluster,popular --split 1000 --shortest 4 --set link-window=5 --set distance=57");
    assertThat(
            json.get("results").findValues("session_hit_ratio").stream()
                .mapToDouble(JsonNode::doubleValue)
                .toArray())
        .containsExactly(new double[] {0.24, 0.27}, within(0.005));
    assertThat(
            json.get("results").findValues("efficiency").stream()
                .mapToDouble(JsonNode::doubleValue)
                .toArray())
        .containsExactly(new double[] {0.47, 0.30}, within(0.005));
  }

  @Test
  void acmeOnTheBostonLogNeedsOnlySmallGroups() throws IOException {
    JsonNode json = json(data("logs/bu-b19-objects.csv.gz"), "--predictor acme");
    assertThat(json.at("/results/0/relative_group_size_at_e50").numberValue().doubleValue())
        .isLessThan(0.06);
    assertThat(json.at("/results/0/relative_group_size_at_e80").numberValue().doubleValue())
        .isLessThan(0.2);
    assertThat(json.get("alphas").findValuesAsText("effectiveness")).startsWith("0").endsWith("1");
  }
}
