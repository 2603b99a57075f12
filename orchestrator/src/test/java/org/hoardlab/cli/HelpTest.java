package org.hoardlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class HelpTest {
  private static List<String> help(String... args) {
    StringWriter out = new StringWriter();
    assertThat(Main.execute(new PrintWriter(out), new PrintWriter(new StringWriter()), args))
        .isZero();
    return out.toString().lines().toList();
  }

  @Test
  void everyCommandHasExamplesAndNoneIsBrokenByWrapping() {
    List<String> commands =
        help("--help").stream()
            .filter(line -> line.matches("  [a-z]+ .*") && !line.startsWith("  help"))
            .map(line -> line.strip().split(" ", 2)[0])
            .toList();

    assertThat(commands).contains("run", "check");
    for (String command : commands) {
      assertThat(help(command, "--help").stream().dropWhile(it -> !it.startsWith("Example")))
          .as(command)
          .anyMatch(line -> line.contains("hoardlab " + command))
          .allMatch(line -> line.startsWith("Example") || line.startsWith("  "));
    }
  }
}
