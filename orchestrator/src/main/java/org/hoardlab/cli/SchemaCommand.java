package org.hoardlab.cli;

import static java.util.Objects.requireNonNull;

import org.hoardlab.scenario.language.JsonSchema;
import org.hoardlab.scenario.language.Reference;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "schema",
    description = "Prints the scenario language's JSON Schema, with your own methods' settings.",
    footer = {
      "%nExamples:",
      "  hoardlab schema > scenario.schema.json",
      "  hoardlab schema --reference"
    })
final class SchemaCommand implements Runnable {
  @Spec private @Nullable CommandSpec spec;

  @Option(names = "--reference", description = "Print every key as Markdown tables instead.")
  private boolean reference;

  @Override
  public void run() {
    requireNonNull(spec)
        .commandLine()
        .getOut()
        .print(reference ? Reference.markdown() : JsonSchema.text());
  }
}
