package org.hoardlab.emulation.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.hoardlab.emulation.cluster.Subprocesses;
import org.hoardlab.protocol.control.Assignment;
import org.hoardlab.protocol.control.Control;
import org.hoardlab.protocol.control.Hello;
import org.hoardlab.protocol.control.Outcome;
import org.hoardlab.protocol.control.ScenarioData;
import org.hoardlab.report.Results;

/**
 * A node's share of a simulated sweep. A child process runs the trials, and their files go to the
 * orchestrator.
 */
final class SweepWork implements AutoCloseable {
  private static final Pattern FOR_EMULATION =
      Pattern.compile("-XX:(TieredStopAtLevel=.*|\\+UseZGC)");

  /**
   * The options that bin/hoardlab uses for a simulation, where more inlining costs the JIT compiler
   * more time than it saves.
   */
  private static final List<String> FOR_SIMULATION =
      List.of(
          "-XX:FreqInlineSize=50",
          "-XX:InlineSmallCode=500",
          "-XX:MaxInlineLevel=6",
          "-XX:Tier3DelayOn=1",
          "-XX:Tier3DelayOff=0");

  private static final int PART = 1 << 20;

  private final Node node;
  private final Path folder;
  private final Process worker;
  private final PrintWriter numbers;

  SweepWork(Node node, Hello hello, Path folder, String scenario, Assignment first)
      throws IOException {
    this.node = node;
    this.folder = folder;
    if (Files.exists(folder)) {
      PathUtils.deleteDirectory(folder);
    }
    Files.writeString(Files.createDirectories(folder).resolve("scenario.yaml"), scenario);
    List<String> command =
        new ArrayList<>(
            Subprocesses.java(
                FOR_SIMULATION,
                SweepWorker.class.getName(),
                List.of(
                    folder.toString(),
                    URLEncoder.encode(hello.getHost(), UTF_8),
                    Integer.toString(hello.getCores()),
                    Duration.ofNanos(first.getPluginTimeout()).toString(),
                    Boolean.toString(first.getSaveState()))));
    command.removeIf(FOR_EMULATION.asMatchPredicate());
    if (command.stream().noneMatch(option -> option.matches("-XX:\\+Use\\w+GC"))) {
      command.add(1, hello.getCores() == 1 ? "-XX:+UseSerialGC" : "-XX:+UseParallelGC");
    }
    worker = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    numbers = new PrintWriter(worker.outputWriter(UTF_8), true);
    Subprocesses.inBackground(this::relay);
  }

  void run(Assignment assignment) {
    numbers.println(assignment.getNumber());
  }

  ProcessHandle process() {
    return worker.toHandle();
  }

  @Override
  public void close() {
    worker.destroyForcibly().onExit().join();
  }

  private void relay() {
    String failure = "its simulating process ended, perhaps for lack of memory";
    try (BufferedReader answers = worker.inputReader(UTF_8)) {
      for (String line = answers.readLine(); line != null; line = answers.readLine()) {
        String[] words = line.split(" ", 2);
        if (words[0].equals("failed")) {
          failure = words[1];
        } else if (words[0].matches("\\d+")) {
          Outcome outcome =
              Outcome.newBuilder()
                  .setNumber(Integer.parseInt(words[0]))
                  .setShare(Double.parseDouble(words[1]))
                  .build();
          if (outcome.getShare() == 1) {
            sendFiles(outcome.getNumber());
          }
          node.report(Control.newBuilder().setOutcome(outcome));
        }
      }
    } catch (IOException e) {
      failure = "cannot send a trial's files: " + e;
    }
    node.report(Control.newBuilder().setOutcome(Outcome.newBuilder().setFailure(failure)));
  }

  private void sendFiles(int number) throws IOException {
    List<Path> files = new ArrayList<>(Results.partsOf(folder.resolve("results"), number));
    // A run with a single trial saves its state directly in "state", without a subfolder.
    for (Path state :
        List.of(folder.resolve("state"), folder.resolve("state").resolve("trial-" + number))) {
      if (Files.isDirectory(state)) {
        try (Stream<Path> saved = Files.list(state)) {
          saved.filter(Files::isRegularFile).forEach(files::add);
        }
      }
    }
    for (Path file : files) {
      send(file);
      Files.delete(file);
    }
  }

  /** Sends a file one part at a time, so that a large file takes little memory. */
  private void send(Path file) throws IOException {
    ScenarioData.Part.Builder part = ScenarioData.Part.newBuilder();
    folder.relativize(file).forEach(name -> part.addPath(name.toString()));
    try (InputStream in = Files.newInputStream(file)) {
      for (boolean more = true; more; ) {
        byte[] data = in.readNBytes(PART);
        more = data.length == PART;
        CompletableFuture<Boolean> taken =
            node.reportWithAck(
                Control.newBuilder().setResultPart(part.setData(ByteString.copyFrom(data))));
        if (more) {
          taken.join();
        }
      }
    }
  }
}
