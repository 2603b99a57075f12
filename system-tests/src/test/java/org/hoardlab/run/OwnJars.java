package org.hoardlab.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import javax.tools.ToolProvider;
import org.hoardlab.cli.Main;

/** A hoardlab in a process of its own, with users' code on its class path. */
record OwnJars(Path folder, Path jar) {
  /** One of the examples, as the build has packed it. */
  static OwnJars example(Path folder, String name) {
    return new OwnJars(folder, Path.of("..", "examples", name, "target", name + ".jar"));
  }

  /**
   * Compiles the class {@code Mine}.
   *
   * @param services for each plug-in interface, the names of the classes in {@code Mine} that
   *     implement it
   */
  static OwnJars compile(Path folder, String source, Map<Class<?>, List<String>> services)
      throws IOException {
    Path classes = Files.createTempDirectory(folder, "classes");
    Path file = Files.writeString(classes.resolve("Mine.java"), source);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", file.toString()))
        .isZero();
    Path lists = Files.createDirectories(classes.resolve("META-INF/services"));
    for (var service : services.entrySet()) {
      Files.write(
          lists.resolve(service.getKey().getName()),
          service.getValue().stream().map(name -> "Mine$" + name).toList());
    }
    return new OwnJars(folder, classes);
  }

  /** Runs a scenario, and expects that to succeed. */
  Played run(String yaml, String backend) throws IOException, InterruptedException {
    Path results = folder.resolve("results-" + UUID.randomUUID());
    Played run =
        hoardlab(
                "run",
                Played.write(folder, yaml).toString(),
                "--backend",
                backend,
                "--out",
                results.toString())
            .succeeded();
    return new Played(0, run.out(), run.err(), results);
  }

  Played hoardlab(String... arguments) throws IOException, InterruptedException {
    return java(
        folder,
        System.getProperty("java.class.path") + File.pathSeparator + jar.toAbsolutePath(),
        Main.class.getName(),
        arguments);
  }

  static Played java(Path folder, String classPath, String mainClass, String... arguments)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath,
                mainClass));
    command.addAll(List.of(arguments));
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("it ends").isTrue();
    } finally {
      process.destroyForcibly();
    }
    return new Played(process.exitValue(), Files.readString(out), Files.readString(err), folder);
  }
}
