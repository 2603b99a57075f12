package org.hoardlab.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoardlab.hoarding.SelectorSettings;
import org.hoardlab.hoarding.UserLog;
import org.hoardlab.hoarding.evaluation.Evaluation;
import org.hoardlab.hoarding.evaluation.Gini;
import org.hoardlab.hoarding.evaluation.Training;
import org.hoardlab.plugin.Choice;
import org.hoardlab.table.OutputFormat;
import org.hoardlab.units.Bytes;
import org.hoardlab.workload.log.AccessLog;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compares the scores on two public logs with those of an independent implementation. */
class RealLogsIT {
  private static final List<String> CASES = List.of("EPA 200KB", "EPA 2MB", "BU 200KB", "BU 2MB");
  private static final List<String> RIVALS =
      List.of("cbh", "bps", "bfs", "dfs", "lfu", "lfu-size", "lru");

  /** For each selector, its result in each case. */
  private static final Map<String, List<JsonNode>> results = new HashMap<>();

  /** Runs before each test, as only then does a failed assumption count as a skipped test. */
  @BeforeEach
  void evaluateOnce() throws IOException {
    if (results.isEmpty()) {
      evaluate();
    }
  }

  private static void evaluate() throws IOException {
    String data = System.getProperty("hoardlab.data");
    assumeTrue(data != null, "needs -Dhoardlab.data");
    for (String log : List.of("epa", "bu-b19")) {
      String json = ScoreText.of(OutputFormat.JSON, scores(Path.of(data, "logs"), log));
      for (JsonNode row : new ObjectMapper().readTree(json).get("results")) {
        results.computeIfAbsent(row.get("selector").asText(), it -> new ArrayList<>()).add(row);
      }
    }
  }

  private static Scores scores(Path folder, String log) {
    AccessLog train = AccessLog.read(folder.resolve(log + "-train.csv.gz"));
    AccessLog test = AccessLog.read(folder.resolve(log + "-test.csv.gz"));
    List<UserLog> teachers = train.users();
    List<UserLog> testers = test.users();
    List<Choice> selectors =
        Stream.concat(Stream.of("gain", "ceiling"), RIVALS.stream()).map(Choice::of).toList();
    return new Scores(
        new Scores.Part(teachers.size(), train.size()),
        new Scores.Part(testers.size(), test.size()),
        Gini.ofViews(Stream.concat(teachers.stream(), testers.stream())),
        new Evaluation(Training.DEFAULT, Training.DEFAULT.learn(teachers))
            .compareByUser(
                testers,
                selectors,
                SelectorSettings.DEFAULT,
                List.of(new Bytes(200_000), new Bytes(2_000_000))));
  }

  private static double content(String selector, int index) {
    return results.get(selector).get(index).get("content_hit_ratio").doubleValue();
  }

  @ParameterizedTest
  @CsvSource({
    "cbh,      .622 .600 .574 .794 .766 .738 .432 .396 .374 .556 .503 .479",
    "bps,      .633 .596 .566 .812 .774 .752 .467 .405 .386 .570 .505 .481",
    "bfs,      .557 .535 .498 .616 .585 .553 .299 .313 .290 .339 .347 .318",
    "lfu,      .565 .545 .513 .721 .699 .670 .402 .370 .337 .567 .519 .496",
    "lfu-size, .620 .575 .550 .822 .786 .765 .473 .416 .393 .594 .528 .505",
    "lru,      .395 .356 .326 .676 .652 .618 .280 .315 .287 .479 .453 .422",
    "ceiling,  .645 .658 .605 .821 .870 .780 .524 .511 .466 .666 .675 .625"
  })
  void ratiosMatchTheIndependentImplementation(String selector, String expected) {
    double[] ours =
        results.get(selector).stream()
            .flatMap(
                row -> Stream.of("hit_ratio", "content_hit_ratio", "path_hit_ratio").map(row::get))
            .mapToDouble(JsonNode::doubleValue)
            .toArray();
    double[] theirs = Stream.of(expected.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    assertThat(ours).containsExactly(theirs, within(0.005));
  }

  @Test
  void gainIsNeverFarBehindTheBestOtherSelector() {
    for (int i = 0; i < CASES.size(); i++) {
      for (String rival : RIVALS) {
        assertThat(content("gain", i))
            .as("%s against %s", CASES.get(i), rival)
            .isGreaterThanOrEqualTo(content(rival, i) - 0.005);
      }
    }
  }

  @Test
  void pairedIntervalsShowATieOnEpaWithASmallCacheAndLeadsElsewhere() {
    List<JsonNode> gain = results.get("gain");

    assertThat(gain.get(0).get("rival").textValue()).isEqualTo("cbh");
    assertThat(gain.get(0).get("content_lead").doubleValue())
        .isCloseTo(content("gain", 0) - content("cbh", 0), within(2e-4));
    assertThat(gain.get(0).get("content_lead_ci95").doubleValue()).isCloseTo(0.013, within(0.002));
    assertThat(
            gain.stream()
                .map(
                    row ->
                        row.get("content_lead").doubleValue()
                            > row.get("content_lead_ci95").doubleValue()))
        .containsExactly(false, true, true, true);
  }

  /** The mean of the four cases' own shares is lower; docs/studies/selectors.md gives both. */
  @Test
  void gainClosesTwoFifthsOfTheMeanGapBetweenCbhAndTheCeiling() {
    double cbh = meanContent("cbh");
    assertThat((meanContent("gain") - cbh) / (meanContent("ceiling") - cbh)).isGreaterThan(0.4);
  }

  private static double meanContent(String selector) {
    return IntStream.range(0, CASES.size())
        .mapToDouble(i -> content(selector, i))
        .average()
        .orElseThrow();
  }
}
