package org.hoardlab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the real start scripts in a small checkout, with scripts in place of Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String MAVEN =
      """
      echo 'noise from the build'
      echo built >>"$BUILDS"
      ! grep -rq broken orchestrator/src/main || exit 1
      out=orchestrator/target/quick
      mkdir -p $out/classes
      cp orchestrator/src/main/* $out/classes
      cat $out/classes/* >$out/orchestrator-1.jar
      printf %s "$PWD/pom.xml" >$out/classpath
      """;
  private static final String JAVA =
      """
      while [ "$1" != -cp ]; do shift; done
      cat "${2%/*}/orchestrator-1.jar"
      shift 3
      printf '[%s]' "$@"
      """;

  @TempDir private Path folder;
  private Path checkout;

  @BeforeEach
  void checkOut() throws IOException {
    checkout = folder.resolve("my checkout");
    for (String script : List.of("hoardlab", "orchestrator/src/dist/bin/hoardlab")) {
      write(checkout.resolve(script), Files.readString(Path.of("..", script)));
    }
    for (String file : List.of("pom.xml", ".mvn/jvm.config", "orchestrator/pom.xml")) {
      write(checkout.resolve(file), "");
    }
    write(source("a"), "a");
    write(folder.resolve("bin/mvn"), "#!/bin/sh\n" + MAVEN);
    write(folder.resolve("bin/java"), "#!/bin/sh\n" + JAVA);
    Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/hoardlab"));
  }

  @Test
  void argumentsArriveUnchangedAndOnlyResultsReachStandardOutput() throws Exception {
    assertThat(output(start("two words", "*", ""))).isEqualTo("a[two words][*][]");
  }

  @Test
  void startsAtTheSameTimeShareOneBuild() throws Exception {
    for (Process process : List.of(start(), start(), start())) {
      assertThat(output(process)).isEqualTo("a[]");
    }
    assertThat(folder.resolve("builds")).hasContent("built");
  }

  @Test
  void addedAndDeletedSourcesAreNoticed() throws Exception {
    write(source("b"), "b");
    assertThat(output(start())).isEqualTo("ab[]");
    Files.delete(source("a"));
    assertThat(output(start())).isEqualTo("b[]");
  }

  @Test
  void aFailedBuildStartsNothingAndBlocksNoLaterOne() throws Exception {
    write(source("a"), "broken");
    assertThat(start().waitFor()).isEqualTo(1);
    write(source("a"), "mended");
    assertThat(output(start())).isEqualTo("mended[]");
  }

  @Test
  void theLockOfAKilledBuildIsTakenOver() throws Exception {
    Process gone = new ProcessBuilder("true").start();
    gone.waitFor();
    Path builds = Files.createDirectories(checkout.resolve("target/launcher"));
    Files.createSymbolicLink(builds.resolve("lock"), Path.of(Long.toString(gone.pid())));

    assertThat(output(start())).isEqualTo("a[]");
  }

  private Path source(String name) {
    return checkout.resolve("orchestrator/src/main").resolve(name);
  }

  private Process start(String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of("./link"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    builder.environment().put("JAVA_HOME", folder.toString());
    builder.environment().put("BUILDS", folder.resolve("builds").toString());
    builder.environment().remove("HOARDLAB_CLASSPATH");
    return builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
  }

  private static String output(Process process) throws IOException, InterruptedException {
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).isZero();
    return output;
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.setPosixFilePermissions(
        Files.writeString(file, text), PosixFilePermissions.fromString("rwx------"));
  }
}
