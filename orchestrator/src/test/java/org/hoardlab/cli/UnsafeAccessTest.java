package org.hoardlab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hoardlab.testing.StandIn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class UnsafeAccessTest {
  private static final String PROPERTY = "sun.misc.unsafe.memory.access";
  private static final String ALLOW = "-D" + PROPERTY + "=allow";
  private static final String DENY = "--sun-misc-unsafe-memory-access=deny";

  @TempDir Path folder;

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void launcherAllowsItUnlessTheUserHasChosen() throws IOException {
    assertThat(launch("HOARDLAB_OPTS", "")).contains(ALLOW);
    assertThat(launch("HOARDLAB_OPTS", DENY)).contains(DENY).doesNotContain(ALLOW);
    assertThat(launch("JDK_JAVA_OPTIONS", DENY)).doesNotContain(ALLOW);
  }

  @Test
  void windowsLauncherAllowsItBeforeTheUsersOptions() {
    assertThat(Path.of("src/dist/bin/hoardlab.cmd")).content().contains(ALLOW + " %HOARDLAB_OPTS%");
  }

  @Test
  void whereItIsDeniedEmulationNamesTheOptionAndSimulationRuns() throws IOException {
    String scenario =
        Files.writeString(
                folder.resolve("one.yaml"),
                "format: 1\nweb: {pages: {/a: 2KB}}\ndelivery: none\ndevices: {d: {start: [0, 0], script: [request: /a]}}")
            .toString();
    String results = folder.resolve("results").toString();

    assertThat(denied(1, "run", scenario, "--out", results)).startsWith("error: ").contains(DENY);
    try (ServerSocket run = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThat(denied(1, "node", "--join", "127.0.0.1:" + run.getLocalPort(), "--wait", "1s"))
          .startsWith("error: ")
          .contains(DENY);
    }
    assertThat(denied(0, "doctor")).containsPattern("local +no .*" + DENY);
    assertThat(denied(0, "run", scenario, "--backend", "sim", "--out", results))
        .contains("Page views");
  }

  private static String denied(int status, String... arguments) {
    StringWriter said = new StringWriter();
    PrintWriter out = new PrintWriter(said);
    System.setProperty(PROPERTY, "deny");
    try {
      assertThat(Main.execute(out, out, arguments)).as(said::toString).isEqualTo(status);
    } finally {
      System.clearProperty(PROPERTY);
    }
    return said.toString();
  }

  /** The arguments that Java gets. */
  private List<String> launch(String variable, String value) throws IOException {
    StandIn.write(folder.resolve("bin/java"), "printf '%s\\n' \"$@\"");
    ProcessBuilder builder = new ProcessBuilder("sh", "src/dist/bin/hoardlab", "doctor");
    builder.environment().keySet().retainAll(List.of("PATH"));
    builder.environment().put("JAVA_HOME", folder.toString());
    builder.environment().put(variable, value);
    return builder.start().inputReader(UTF_8).lines().toList();
  }
}
