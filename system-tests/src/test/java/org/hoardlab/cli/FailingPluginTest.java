package org.hoardlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Users' own methods, compiled apart and put on the class path of a hoardlab of its own. */
class FailingPluginTest {
  private static final String SOURCE =
      """
      import java.util.List;
      import org.hoardlab.hoarding.*;
      import org.hoardlab.prefetching.*;
      import org.hoardlab.units.Bytes;

      public class Mine {
        public static class Endless implements Selector {
          public HoardList select(Knowledge known, ProfileMix mix, Bytes room) { return select(known, mix, room); }
        }
        public static class Sleepy implements Selector {
          public HoardList select(Knowledge known, ProfileMix mix, Bytes room) { while (true) java.util.concurrent.locks.LockSupport.park(); }
        }
        public static class Clumsy implements PrefetchMethod {
          public String name() { return "clumsy"; }
          public List<Setting<?>> settings() { return List.of(); }
          public PrefetchModel train(History history, PrefetchSettings settings) {
            return (user, seed) -> (visit, html) -> { throw new AssertionError("dropped it"); };
          }
        }
      }
      """;

  @TempDir static Path folder;

  @BeforeAll
  static void compile() throws IOException {
    Path source = Files.writeString(folder.resolve("Mine.java"), SOURCE);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", source.toString()))
        .isZero();
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(
        services.resolve("org.hoardlab.hoarding.Selector"), "Mine$Endless\nMine$Sleepy\n");
    Files.writeString(services.resolve("org.hoardlab.prefetching.PrefetchMethod"), "Mine$Clumsy\n");
    Files.writeString(
        folder.resolve("log.csv"),
        "user,time,url,size\na,1,/a,10\na,2,/b,10\nb,9000,/a,10\nb,9001,/b,10\n");
    Files.writeString(
        folder.resolve("town.yaml"),
        """
        format: 1
        web: {pages: {/a: 10KB}}
        stations:
          gate: {at: [0, 0], range: 60m, area: 400m}
        devices:
          phone: {start: gate, script: [request: /a]}
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      run town.yaml --set hoarding.selector=endless | the selector 'endless' failed in select(): java.lang.StackOverflowError
      run town.yaml --set hoarding.selector=endless --backend sim | the selector 'endless' failed
      run town.yaml --set prefetch=clumsy | the predictor 'clumsy' failed in viewed(): java.lang.AssertionError: dropped it
      run town.yaml --set hoarding.selector=sleepy --plugin-timeout 2s | the selector 'sleepy' has been in select() for 2s
      run town.yaml --set hoarding.selector=sleepy --plugin-timeout 2s --backend sim | the selector 'sleepy' has been in select() for 2s
      hoard log.csv --selector endless --cache 1MB | the selector 'endless' failed
      evaluate log.csv --split 50% --selector cbh,endless --cache 1MB | the selector 'endless' failed
      predict log.csv --predictor clumsy | the predictor 'clumsy' failed
      """)
  void commandEndsAndNamesThePlugin(String arguments, String message) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path") + File.pathSeparator + folder,
                Main.class.getName()));
    command.addAll(List.of(arguments.split(" ", -1)));
    Path output = Files.createTempFile(folder, "output", ".txt");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("it ends").isTrue();
    } finally {
      process.destroyForcibly();
    }

    assertThat(Files.readString(output)).contains(message).doesNotContain("\tat ");
    assertThat(process.exitValue()).isEqualTo(1);
  }
}
