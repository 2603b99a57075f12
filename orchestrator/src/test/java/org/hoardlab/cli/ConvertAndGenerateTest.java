package org.hoardlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hoardlab.workload.log.AccessLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConvertAndGenerateTest {
  private static final String LOG =
      """
      ann - - [01/Jul/1995:00:00:01 +0000] "GET / HTTP/1.0" 200 600
      ann - - [01/Jul/1995:00:00:02 +0000] "GET /logo.gif HTTP/1.0" 200 40
      not a log line
      bob - - [01/Jul/1995:00:00:00 +0000] "GET / HTTP/1.0" 304 0
      """;

  @TempDir Path folder;
  private final StringWriter err = new StringWriter();

  @Test
  void convertWritesPageViewsAndWarnsOfUnreadableLines() throws IOException {
    assertThat(run("convert", log(), "-o", path("views.csv"))).isZero();
    assertThat(folder.resolve("views.csv"))
        .hasContent("user,time,url,size,embedded\nbob,804556800,/,640,1\nann,804556801,/,640,1\n");
    assertThat(err.toString()).contains("access.log:3: 'not a log line'");
  }

  @Test
  void convertCanKeepEachGetOfOneStatus() throws IOException {
    assertThat(run("convert", log(), "-o", path("gets.csv"), "--objects", "--status", "200"))
        .isZero();
    assertThat(folder.resolve("gets.csv"))
        .hasContent("user,time,url,size\nann,804556801,/,600\nann,804556802,/logo.gif,40\n");
  }

  @Test
  void convertNeverOverwritesItsInput() throws IOException {
    assertThat(run("convert", log(), "-o", path("access.log"))).isEqualTo(2);
    assertThat(folder.resolve("access.log")).hasContent(LOG);
  }

  @Test
  void generatedLogRepeatsAndSurvivesConversion() {
    for (String name : List.of("a.csv", "b.csv.gz")) {
      assertThat(
              run(
                  "generate",
                  "--pages",
                  "200",
                  "--logs",
                  "20",
                  "--profiles",
                  "3",
                  "--places",
                  "2",
                  "--embedded",
                  "4",
                  "-o",
                  path(name)))
          .isZero();
    }
    assertThat(run("convert", path("b.csv.gz"), "-o", path("b.csv"))).isZero();
    assertThat(folder.resolve("b.csv")).hasSameBinaryContentAs(folder.resolve("a.csv"));
    assertThat(AccessLog.read(folder.resolve("a.csv")).users()).hasSize(20);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--mean-size=10B",
        "--views=0",
        "--jumps=0.1",
        "--length=normal",
        "--embedded=-1",
        "--mix=0"
      })
  void impossibleOptionIsBadInputAndWritesNothing(String option) {
    assertThat(run("generate", "--pages", "50", "--logs", "1", option, "-o", path("a.csv")))
        .isEqualTo(2);
    assertThat(folder).isEmptyDirectory();
  }

  private String log() throws IOException {
    return Files.writeString(folder.resolve("access.log"), LOG).toString();
  }

  private String path(String name) {
    return folder.resolve(name).toString();
  }

  private int run(String... args) {
    return Main.execute(new PrintWriter(new StringWriter()), new PrintWriter(err), args);
  }
}
