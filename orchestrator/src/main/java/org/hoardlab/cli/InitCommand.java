package org.hoardlab.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import org.hoardlab.scenario.language.Starter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "init",
    description = "Writes a commented starter scenario, and its JSON Schema for editors.",
    footer = {
      "%nExample:",
      "  hoardlab init first",
      "  hoardlab run first/scenario.yaml --backend sim"
    })
final class InitCommand implements Runnable {
  @Spec private @Nullable CommandSpec spec;

  @Parameters(arity = "0..1", paramLabel = "DIR", description = "Default: the current folder.")
  private Path folder = Path.of("");

  @Override
  public void run() {
    Path scenario = Starter.writeTo(folder);
    requireNonNull(spec).commandLine().getOut().println(scenario);
    spec.commandLine()
        .getErr()
        .println("Edit this scenario, or pass it to 'hoardlab run --backend sim'.");
  }
}
