package org.hoardlab.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.hoardlab.emulation.node.Version;
import org.hoardlab.hosts.DockerEngine;
import org.hoardlab.hosts.Namespaces;
import org.hoardlab.hosts.NodeImage;
import org.hoardlab.programs.linux.Privileges;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "doctor",
    description = "Tells what this host supports, and how to get the rest. It changes nothing.",
    footer = {"%nExample:", "  hoardlab doctor"})
final class DoctorCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Override
  public Integer call() {
    Runtime java = Runtime.getRuntime();
    out()
        .printf(
            Locale.ROOT,
            "hoardlab %s on Java %s and %s %s, with %d cores and %.1f GB of heap%n%n",
            Version.ofThisBuild(),
            Runtime.version(),
            System.getProperty("os.name"),
            System.getProperty("os.version"),
            java.availableProcessors(),
            java.maxMemory() / 1e9);
    Privileges.obstacle()
        .ifPresentOrElse(
            obstacle -> row("programs", "no", obstacle),
            () ->
                row(
                    "programs",
                    "yes",
                    "in shell and in scenarios, "
                        + (Privileges.isPrivileged() ? "as root" : "through a user namespace")));
    Optional<String> denied = UnsafeAccess.obstacle();
    if (denied.isPresent()) {
      row("sim", "yes", "with the link model");
      List.of("local", "cluster", "netns", "docker")
          .forEach(backend -> row(backend, "no", denied.get()));
      return 0;
    }
    row("local", "yes", "with the user-space shaper");
    row("sim", "yes", "with the link model");
    row("cluster", "yes", "as the orchestrator or as a node");
    Optional<Namespaces> namespaces = namespaces();
    try (DockerEngine engine = DockerEngine.connect()) {
      Optional<String> obstacle = new NodeImage(Optional.empty()).obstacle(engine);
      row("docker", obstacle.isEmpty() ? "yes" : "no", obstacle.orElse(engine.description()));
    } catch (IOException e) {
      row("docker", "no", e.getMessage());
    }
    if (namespaces.isEmpty()) {
      row(
          "netem",
          "?",
          "it is tried only in a namespace, so as to leave this host's interfaces alone");
    } else {
      namespaces
          .get()
          .netemObstacle()
          .ifPresentOrElse(
              obstacle -> row("netem", "no", obstacle),
              () -> row("netem", "yes", "it shaped a trial connection"));
    }
    return 0;
  }

  private Optional<Namespaces> namespaces() {
    try {
      Namespaces found = Namespaces.find();
      row("netns", "yes", found.needUserNamespace() ? "through a user namespace" : "as root");
      return Optional.of(found);
    } catch (IllegalStateException e) {
      row("netns", "no", e.getMessage());
      return Optional.empty();
    }
  }

  private void row(String what, String answer, @Nullable String detail) {
    out().printf("%-8s %-4s %s%n", what, answer, detail);
  }

  private PrintWriter out() {
    return requireNonNull(spec).commandLine().getOut();
  }
}
