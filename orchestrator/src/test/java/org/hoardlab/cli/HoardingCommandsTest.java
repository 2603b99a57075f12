package org.hoardlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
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

class HoardingCommandsTest {
  private static final String TOWN =
      """
      user,time,url,size,x,y,profile
      a,0,/art,1000,10,10,art
      b,10,/art,1000,10,10,art
      c,20,/food,1000,1500,10,food
      d,30,/art,1000,10,10,art
      e,7300,/food,1000,1500,10,food
      f,7310,/food,1000,1500,10,food
      g,7320,/art,1000,10,10,art
      h,7330,/art,1000,10,10,art
      """;

  @TempDir Path folder;
  private StringWriter out = new StringWriter();
  private StringWriter err = new StringWriter();

  @BeforeEach
  void writeFiles() throws IOException {
    Files.writeString(folder.resolve("town.csv"), TOWN);
    Files.writeString(
        folder.resolve("walk.csv"), "user,time,url,size\na,0,/a,10\na,5,/b,10\na,70,/c,10\n");
    Files.writeString(
        folder.resolve("links.csv"), "My links\r\n\r\nTo;From\r\n\"/c\"; /b\r\n;\r\n");
    Files.writeString(folder.resolve("torn.csv"), "from,to\n/a,/b\n/b\n");
  }

  /** Words are separated by spaces; an underscore stands for a space within one. */
  private int execute(String line) {
    out = new StringWriter();
    err = new StringWriter();
    return Main.execute(
        new PrintWriter(out),
        new PrintWriter(err),
        Stream.of(line.split(" ", -1))
            .map(
                word ->
                    word.endsWith(".csv")
                        ? folder.resolve(word).toString()
                        : word.replace('_', ' '))
            .toArray(String[]::new));
  }

  private String run(String line) {
    assertThat(execute(line)).as(err.toString()).isZero();
    return out.toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--ignore-profiles | /art",
        "--profile food | /food",
        "--profile food=0.2,art=0.8 | /art",
        "--zone-size 1km --via 1900,0 | /food"
      })
  void hoardFollowsProfilesAndRoutes(String options, String url) {
    assertThat(run("hoard town.csv --selector cbh --cache 1KB " + options)).isEqualTo(url + "\n");
  }

  @Test
  void unknownProfileIsWarnedOfAndServed() {
    assertThat(run("hoard town.csv --selector gain --cache 1KB --profile golf"))
        .isEqualTo("/art\n");
    assertThat(err.toString()).contains("warning: the log has no profile 'golf'");
  }

  @Test
  void epochsAgeTheCounts() {
    String hoard = "hoard town.csv --selector lfu --cache 1KB --ignore-profiles --details";
    assertThat(run(hoard)).isEqualTo("/art\t1000\t5.00000\n");
    assertThat(run(hoard + " --epoch 1h")).isEqualTo("/art\t1000\t1.75000\n");
    assertThat(run(hoard + " --epoch 1h --trend 1")).isEqualTo("/art\t1000\t1.00000\n");
  }

  /** With a depth limit of 1, dfs hoards just the pages that begin a session. */
  @ParameterizedTest
  @CsvSource({
    "15min, /a",
    "1_min, /a /c",
    "hyperlink --links links.csv, /a /b",
    "1min_or_hyperlink --links links.csv, /a",
    "1min_and_hyperlink --links links.csv, /a /b /c",
    "NOT_(1min_or_2s)_and_1h, /a /b"
  })
  void relationDecidesWhereSessionsBegin(String relation, String starts) {
    assertThat(
            run("hoard walk.csv --selector dfs --depth-limit 1 --cache 1KB --relation " + relation))
        .isEqualTo(starts.replace(' ', '\n') + "\n");
  }

  @Test
  void evaluateSplitsByTimeAndPrintsEachFormat() throws IOException {
    String evaluate =
        "evaluate town.csv --split 50% --selector cbh --cache 1KB,2KB --ignore-profiles";

    assertThat(run(evaluate + " --format csv"))
        .isEqualTo(
            """
            selector,cache_bytes,pages,hit_ratio,content_hit_ratio,path_hit_ratio,hoard_bytes,gini
            cbh,1000,1,0.500000,0.500000,0.500000,1000,0.125000
            cbh,2000,2,1.000000,1.000000,1.000000,2000,0.125000
            """);
    JsonNode json = new ObjectMapper().readTree(run(evaluate + " --format json"));
    assertThat(json.at("/results/0/content_hit_ratio").doubleValue()).isEqualTo(0.5);
    assertThat(json.at("/gini").doubleValue()).isEqualTo(0.125);
    assertThat(run(evaluate)).containsPattern("cbh +1KB +1 +0.500 +0.500 +0.500").contains("0.125");
    assertThat(run(evaluate + " --zone-size 1km --routes")).doesNotContain("0.500");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "hoard town.csv --selector ceiling | only evaluate has it",
        "hoard town.csv --selector best | choose from bfs",
        "hoard missing.csv --selector cbh | missing.csv",
        "hoard town.csv --selector cbh --threshold 1 | below 1",
        "hoard town.csv --selector cbh --alpha NaN | alpha must be",
        "hoard town.csv --selector cbh --delta 0.9 | without --epoch",
        "hoard town.csv --selector cbh --epoch 0s | at least 1ms",
        "hoard town.csv --selector cbh --profile art=0 | positive",
        "hoard town.csv --selector cbh --via 1,1 | without --zone-size",
        "hoard town.csv --selector cbh --zone-size 1km --via home | not a place",
        "hoard walk.csv --selector cbh --zone-size 1km | has no x and y",
        "hoard walk.csv --selector cbh --session-gap 15 | has no unit",
        "hoard walk.csv --selector cbh --relation (1h | expected ')'",
        "hoard walk.csv --selector cbh --relation hyperlink | give --links",
        "hoard walk.csv --selector cbh --links links.csv | no effect",
        "hoard walk.csv --selector cbh --relation hyperlink --links torn.csv | torn.csv:3",
        "hoard walk.csv --selector cbh --relation hyperlink --links town.csv | needs a header",
        "evaluate --train town.csv --selector cbh | both --train and --test",
        "evaluate town.csv --selector cbh,best | ceiling",
        "evaluate town.csv --selector cbh --split 100% | below 100%",
        "evaluate walk.csv --selector cbh --split 10% | too few views"
      })
  void badInputIsRefusedWithItsCause(String line, String cause) {
    assertThat(execute(line + " --cache 1KB")).isEqualTo(Main.BAD_INPUT);
    assertThat(err.toString()).contains(cause);
    assertThat(out.toString()).isEmpty();
  }
}
