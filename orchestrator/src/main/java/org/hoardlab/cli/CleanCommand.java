package org.hoardlab.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.hoardlab.emulation.RemoteNode;
import org.hoardlab.emulation.Workspace;
import org.hoardlab.hosts.DockerEngine;
import org.hoardlab.hosts.DockerLeftovers;
import org.hoardlab.link.netem.Leftover;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "clean",
    description =
        "Removes the folders, interfaces, containers and networks that killed runs left, and hoardlab's images. Results and runs under way are left alone.",
    footer = {"%nExample:", "  hoardlab clean"})
final class CleanCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Option(names = "--dir", paramLabel = "DIR", description = "As given to 'hoardlab node'.")
  private Path nodes = RemoteNode.usualHome();

  private int count;

  @Override
  public Integer call() throws IOException {
    for (Path home : List.of(Workspace.temporaryHome(), nodes)) {
      Workspace.removeAbandoned(home).forEach(folder -> removed("folder " + folder));
    }
    if (Files.exists(Path.of("/proc/self/ns/net"))) {
      Leftover.removeAll().forEach(leftover -> removed("interface " + leftover.device()));
      cleanDocker();
    }
    if (count == 0) {
      command().getOut().println("Nothing to remove.");
    }
    return 0;
  }

  private void cleanDocker() throws IOException {
    DockerEngine engine;
    try {
      engine = DockerEngine.connect();
    } catch (IOException e) {
      command().getErr().println("No Docker engine answers, so no containers were looked for.");
      return;
    }
    try (engine) {
      DockerLeftovers.remove(engine, this::removed);
    }
  }

  private void removed(String what) {
    count++;
    command().getOut().println("Removed " + what);
  }

  private CommandLine command() {
    return requireNonNull(spec).commandLine();
  }
}
