package org.hoardlab.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.hoardlab.hosts.DockerEngine;
import org.hoardlab.hosts.NodeImage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "image",
    description = "Builds a Docker image of a node, for a scheduler of your own.",
    footer = {
      "%nExamples:",
      "  hoardlab image --tag hoardlab:lab",
      "  docker run -v $PWD/lab.pem:/lab.pem --network host hoardlab:lab \\",
      "    --join 10.0.0.1:2552 --credentials /lab.pem --stay"
    })
final class ImageCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Option(
      names = "--tag",
      paramLabel = "NAME",
      description = "The image's name (default: ${DEFAULT-VALUE}).")
  private String tag = "hoardlab:latest";

  @Option(
      names = "--base-image",
      paramLabel = "IMAGE",
      description = "An image with java, ip and tc, in place of this host's.")
  private @Nullable String baseImage;

  @Override
  public Integer call() throws IOException {
    try (Interruption interruption = new Interruption();
        DockerEngine engine = DockerEngine.connect()) {
      new NodeImage(Optional.ofNullable(baseImage))
          .build(engine, tag, Main.console(requireNonNull(spec), interruption));
    }
    requireNonNull(spec).commandLine().getOut().println(tag);
    return 0;
  }
}
