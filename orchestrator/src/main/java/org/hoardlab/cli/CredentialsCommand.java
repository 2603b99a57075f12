package org.hoardlab.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.hoardlab.emulation.cluster.Credentials;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "credentials",
    description =
        "Makes the secret file with which the hosts of a cluster know each other and encrypt.",
    footer = {"%nExample:", "  hoardlab credentials lab.pem"})
final class CredentialsCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Parameters(index = "0", paramLabel = "FILE", description = "A new file.")
  private Path file = Path.of("");

  @Override
  public Integer call() throws IOException {
    Credentials.generate().write(file);
    requireNonNull(spec)
        .commandLine()
        .getOut()
        .println(
            "Wrote "
                + file
                + ". Copy it to each host, and keep it secret: whoever has it can join.");
    return 0;
  }
}
