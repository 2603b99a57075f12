package org.hoardlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackendOptionsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      run SCENARIO --shaper netem                             | use --backend netns
      run SCENARIO --backend sim --shaper userspace           | is for emulation
      run SCENARIO --backend sim --metrics 0                  | is for emulation
      run SCENARIO --listen 2552                              | is for --backend cluster
      run SCENARIO --base-image java                          | is for --backend docker
      run SCENARIO --backend cluster --listen 192.0.2.1:2552  | needs --credentials off loopback
      run SCENARIO --backend cluster --listen 0.0.0.0:2552    | must name the one address
      run SCENARIO --backend cluster --credentials SCENARIO   | does not begin with
      node --join 127.0.0.1                                   | is not HOST:PORT
      node --join 127.0.0.1:70000                             | is not HOST:PORT
      node --join 127.0.0.1:1 --listen 192.0.2.1:0            | needs --credentials off loopback
      calibrate --backend sim                                 | sim has no shaper
      """)
  void whatCannotWorkIsRefusedBeforeAnythingStarts(String line, String cause) throws IOException {
    Path scenario =
        Files.writeString(
            folder.resolve("scenario.yaml"),
            """
        format: 1
        web: {pages: {/map: 1KB}}
        devices:
          phone: {start: [0, 0], script: [wait: 1s]}
        """);
    String[] arguments =
        Stream.of(line.split(" ", -1))
            .map(word -> word.replace("SCENARIO", scenario.toString()))
            .toArray(String[]::new);
    StringWriter err = new StringWriter();

    int status =
        Main.execute(new PrintWriter(Writer.nullWriter()), new PrintWriter(err), arguments);

    assertThat(err.toString()).contains(cause);
    assertThat(status).isEqualTo(2);
  }
}
