package org.hoardlab.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hoardlab.emulation.Console;
import org.hoardlab.emulation.Workspace;
import org.hoardlab.emulation.cluster.Subprocesses;
import org.hoardlab.input.Problem;
import org.hoardlab.link.Deadline;
import org.hoardlab.link.NoAnswerException;
import org.hoardlab.programs.linux.Executables;
import org.hoardlab.programs.linux.Privileges;
import org.hoardlab.scenario.Command;

/** The image of a node, made from what this host has, so that no registry is needed. */
public final class NodeImage {
  static final String REPOSITORY = "hoardlab-node:";

  private static final String HOME = "/opt/hoardlab";
  private static final String MODULES =
      "java.base,java.logging,java.management,java.naming,java.sql,java.xml,jdk.charsets,jdk.crypto.ec,jdk.httpserver,jdk.localedata,jdk.net,jdk.unsupported";
  private static final String THREADS = "libpthread.so.0";
  private static final Duration BUILDING = Duration.ofMinutes(10);
  private static final Deadline JLINK = new Deadline("jlink", Duration.ofMinutes(3));

  /** A line of ldd's output: a library's name and path, or only the path of the dynamic loader. */
  private static final Pattern LIBRARY =
      Pattern.compile("\\s*(?:(\\S+) => )?(/.*) \\(0x\\p{XDigit}+\\)");

  /** Without this locale, Java cannot open a file whose name is not ASCII. */
  private static final Path LOCALE = Path.of("/usr/lib/locale/C.utf8");

  private final Optional<String> base;
  private final Path javaHome = Path.of(System.getProperty("java.home"));
  private final List<Path> classPath = Subprocesses.classPath();
  private final Set<Path> tools = new LinkedHashSet<>();

  /**
   * Does nothing until {@link #provide}.
   *
   * @param base an image whose {@code java}, {@code ip} and {@code tc} are used in place of this
   *     host's
   */
  public NodeImage(Optional<String> base) {
    this.base = base;
    addTools(Stream.of("ip", "tc"));
  }

  /**
   * Adds the tools that start programs, and each executable of this host that the commands mention.
   */
  void addPrograms(List<Command> commands) {
    addTools(Privileges.TOOLS.stream());
    addTools(
        commands.stream()
            .flatMap(command -> Stream.of(command.text().split("[^\\w.+/-]+")))
            .filter(word -> word.matches("\\w[^/]*")));
  }

  private void addTools(Stream<String> names) {
    names.map(Executables::find).flatMap(Optional::stream).forEach(tools::add);
  }

  /** The reason why the engine cannot run this image, if there is one. */
  public Optional<String> obstacle(DockerEngine engine) {
    String arch =
        System.getProperty("os.arch").replace("aarch64", "arm64").replace("x86_64", "amd64");
    if (!engine.platform().startsWith("linux/")) {
      return Optional.of(
          "the engine runs " + engine.platform() + " containers; switch it to Linux");
    }
    return base.isPresent()
            || (System.getProperty("os.name").equals("Linux")
                && engine.platform().equals("linux/" + arch))
        ? Optional.empty()
        : Optional.of(
            "this host's Java cannot run in the engine's "
                + engine.platform()
                + " containers; pull an image that has Java, and name it with --base-image");
  }

  /**
   * Builds the image unless the engine has it, and adds the tag. The image's entry point is {@code
   * hoardlab node}.
   */
  public void build(DockerEngine engine, String tag, Console console) throws IOException {
    try (Workspace scratch = Workspace.temporary()) {
      String built = provide(engine, scratch.path(), console);
      int colon = tag.lastIndexOf(':') > tag.lastIndexOf('/') ? tag.lastIndexOf(':') : tag.length();
      engine.call(
          "name the image " + Problem.quote(tag),
          docker ->
              docker
                  .tagImageCmd(
                      built,
                      tag.substring(0, colon),
                      colon == tag.length() ? "latest" : tag.substring(colon + 1))
                  .exec());
    }
  }

  /** Builds the image unless the engine has it, and returns its name. */
  String provide(DockerEngine engine, Path scratch, Console console) throws IOException {
    Optional<String> obstacle = obstacle(engine);
    if (obstacle.isPresent()) {
      throw new IOException(obstacle.get());
    }
    String baseId = "";
    if (base.isPresent()) {
      baseId =
          engine.call(
              "find the base image " + Problem.quote(base.get()) + " ('docker pull' fetches one)",
              docker -> docker.inspectImageCmd(base.get()).exec().getId());
    }
    String name = REPOSITORY + fingerprint(baseId);
    if (engine
        .call("list images", docker -> docker.listImagesCmd().withReferenceFilter(name).exec())
        .isEmpty()) {
      console.tell().accept("Building the image " + name + "...");
      Path context = scratch.resolve("image.tar");
      pack(context, scratch, base.isPresent() ? baseId : "scratch");
      console.stopIfInterrupted();
      try (InputStream in = Files.newInputStream(context)) {
        engine.call(
            "build the image",
            BUILDING,
            docker ->
                docker
                    .buildImageCmd(in)
                    .withTags(Set.of(name))
                    .withLabels(Map.of(DockerEngine.LABEL, "image"))
                    .withForcerm(true)
                    .withNoCache(true)
                    .start()
                    .awaitImageId());
      }
      Files.delete(context);
    }
    return name;
  }

  /** The command that runs a node in the image. JVM options that contain paths are left out. */
  List<String> command(String mainClass, List<String> arguments) {
    List<String> command =
        new ArrayList<>(List.of(base.isPresent() ? "java" : HOME + "/java/bin/java"));
    command.addAll(Subprocesses.portableJvmOptions());
    command.addAll(List.of("-cp", TarWriter.classPathAt(HOME + "/lib"), mainClass));
    command.addAll(arguments);
    return command;
  }

  private String dockerfile(String from) throws IOException {
    return "FROM "
        + from
        + "\nCOPY root /\nENV LC_ALL=C.UTF-8 XDG_STATE_HOME=/tmp LD_LIBRARY_PATH="
        + HOME
        + "/native\nENTRYPOINT "
        + new ObjectMapper().writeValueAsString(command("org.hoardlab.cli.Main", List.of("node")))
        + "\n";
  }

  private String fingerprint(String baseId) throws IOException {
    StringBuilder state = new StringBuilder(baseId + javaHome + Runtime.version());
    for (Path source : Stream.concat(classPath.stream(), tools.stream()).toList()) {
      for (Path file : TarWriter.filesOf(source)) {
        state.append(file + " " + Files.size(file) + " " + Files.getLastModifiedTime(file));
      }
    }
    UUID hash = UUID.nameUUIDFromBytes(state.toString().getBytes(UTF_8));
    return hash.toString().replace("-", "").substring(0, 12);
  }

  private void pack(Path context, Path scratch, String from) throws IOException {
    try (TarWriter archive = new TarWriter(context)) {
      archive.add("Dockerfile", Files.writeString(scratch.resolve("Dockerfile"), dockerfile(from)));
      archive.addClassPath("root" + HOME + "/lib");
      if (base.isEmpty()) {
        addSystem(archive, runtime(scratch.resolve("java")));
      }
    }
  }

  /**
   * Builds a minimal Java runtime with jlink. A JRE has no jlink and some JDKs lack its modules; in
   * that case the whole Java installation is used.
   */
  private Path runtime(Path folder) throws NoAnswerException {
    try {
      Subprocesses.run(
          List.of(
              javaHome.resolve("bin/jlink").toString(),
              "--add-modules",
              MODULES,
              "--no-header-files",
              "--no-man-pages",
              "--output",
              folder.toString()),
          JLINK);
      return folder;
    } catch (NoAnswerException e) {
      throw e;
    } catch (IOException e) {
      return javaHome;
    }
  }

  private void addSystem(TarWriter archive, Path runtime) throws IOException {
    archive.addFolder("root/tmp");
    List<Path> binaries = new ArrayList<>(List.of(runtime.resolve("bin/java")));
    for (String part : List.of("bin", "conf", "lib")) {
      archive.add("root" + HOME + "/java/" + part, runtime.resolve(part));
    }
    TarWriter.filesOf(runtime.resolve("lib")).stream()
        .filter(file -> file.toString().endsWith(".so"))
        .forEach(binaries::add);
    for (Path tool : tools) {
      archive.add("root/bin/" + tool.getFileName(), tool.toRealPath());
      binaries.add(tool);
    }
    if (Files.isDirectory(LOCALE)) {
      archive.add("root" + LOCALE, LOCALE);
    }
    for (Path binary : binaries) {
      addLibraries(archive, binary, runtime);
    }
  }

  private static void addLibraries(TarWriter archive, Path binary, Path runtime)
      throws IOException {
    String needed;
    try {
      needed =
          Subprocesses.run(List.of(Subprocesses.require("ldd", "libc-bin"), binary.toString()));
    } catch (NoAnswerException e) {
      throw e;
    } catch (IOException linkedStatically) {
      return;
    }
    for (Matcher library : needed.lines().map(LIBRARY::matcher).filter(Matcher::matches).toList()) {
      Path file = Path.of(library.group(2));
      String name = Objects.requireNonNullElse(library.group(1), library.group(2));
      if (!file.normalize().startsWith(runtime)) {
        archive.add("root" + (name.startsWith("/") ? name : HOME + "/native/" + name), file);
        // The native libraries of Zstandard and BoringSSL need libpthread, which Java itself has
        // not needed since glibc 2.34.
        Path threads = file.resolveSibling(THREADS);
        if (name.equals("libc.so.6") && Files.exists(threads)) {
          archive.add("root" + HOME + "/native/" + THREADS, threads);
        }
      }
    }
  }
}
