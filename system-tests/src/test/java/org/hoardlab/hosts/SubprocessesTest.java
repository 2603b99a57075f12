package org.hoardlab.hosts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.hoardlab.cli.Main;
import org.hoardlab.emulation.cluster.Subprocesses;
import org.hoardlab.link.Deadline;
import org.hoardlab.testing.StandIn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The programs and services that hoardlab relies on, played by stand-ins that never answer. */
@EnabledOnOs(OS.LINUX)
class SubprocessesTest {
  @TempDir Path folder;

  @Test
  void programThatDoesNotAnswerIsNamed() throws IOException {
    Path jlink = StandIn.write(folder.resolve("jlink"), StandIn.SILENT);
    Deadline deadline = new Deadline("jlink", Duration.ofMillis(200));

    assertThatThrownBy(() -> Subprocesses.run(List.of(jlink.toString()), deadline))
        .hasMessage("jlink did not answer within 200ms");
  }

  /** One test, so that the commands wait out their deadlines together. */
  @Test
  void commandsEndAndNameWhatDidNotAnswer() throws Exception {
    Path scenario =
        Files.writeString(
            folder.resolve("one.yaml"),
            "format: 1\nweb: {pages: {/a: 2KB}}\ndelivery: none\ndevices: {d: {start: [0, 0], script: [request: /a]}}");
    String silentLater = "case \"$*\" in *setsid*) " + StandIn.SILENT + "; esac";
    try (ServerSocket engine = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      Process doctor = start("doctor", StandIn.SILENT, engine, "doctor");
      Process run =
          start("run", silentLater, engine, "run", scenario.toString(), "--backend", "netns");

      assertThat(output("doctor", doctor, 0))
          .containsPattern("netns +no .*unshare --net .* did not answer within 30s")
          .containsPattern("docker +no .*the engine did not answer within 20s");
      assertThat(output("run", run, 1))
          .contains("error: unshare or ip, setting up the run's namespace, did not answer");
    }
  }

  @Test
  void nodesGetEveryOptionOfTheJvmButThoseForAgents() throws IOException {
    List<String> options =
        List.of(
            "-ea", "--enable-native-access=ALL-UNNAMED", "-Xss2m", "-Dcom.sun.management.none=1");

    assertThat(
            Subprocesses.run(Subprocesses.java(options, PrintOptions.class.getName(), List.of())))
        .contains("-ea, --enable-native-access=ALL-UNNAMED, -Xss2m]");
  }

  static final class PrintOptions {
    public static void main(String[] unused) {
      System.out.println(Subprocesses.jvmOptions());
    }
  }

  private Process start(String name, String unshare, ServerSocket engine, String... arguments)
      throws IOException {
    Path bin = folder.resolve(name);
    StandIn.write(bin.resolve("unshare"), unshare);
    StandIn.write(bin.resolve("ip"), "");
    ProcessBuilder builder =
        new ProcessBuilder(Subprocesses.java(List.of(), Main.class.getName(), List.of(arguments)));
    builder.environment().put("PATH", bin + ":" + System.getenv("PATH"));
    builder.environment().put("DOCKER_HOST", "tcp://127.0.0.1:" + engine.getLocalPort());
    return builder.redirectErrorStream(true).redirectOutput(bin.resolve("output").toFile()).start();
  }

  private String output(String name, Process process, int status) throws Exception {
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as(name + " ends").isTrue();
    } finally {
      process.destroyForcibly();
    }
    String output = Files.readString(folder.resolve(name).resolve("output"));
    assertThat(process.exitValue()).as(output).isEqualTo(status);
    return output;
  }
}
