package org.hoardlab.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.hoardlab.report.ComparisonTable;
import org.hoardlab.report.Reports;
import org.hoardlab.report.model.Summary;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    description = "Rebuild the report of a run, or compare runs.",
    footer = {
      "%nExamples:",
      "  hoardlab report results/town",
      "  hoardlab report results/simulated results/emulated -o both.html"
    })
final class ReportCommand implements Runnable {
  @Spec private @Nullable CommandSpec spec;

  @Parameters(arity = "1..*", paramLabel = "DIR", description = "The results of a run.")
  private List<Path> folders = List.of();

  @Option(
      names = {"-o", "--out"},
      paramLabel = "FILE.html",
      description =
          "Where the page goes. Default: DIR/report.html, or comparison.html for several runs.")
  private @Nullable Path out;

  @Override
  public void run() {
    Path file =
        Objects.requireNonNullElse(
            out,
            folders.size() == 1
                ? folders.get(0).resolve("report.html")
                : Path.of("comparison.html"));
    Summary summary = Reports.write(folders, file);
    CommandLine command = Objects.requireNonNull(spec).commandLine();
    summary.allWarnings().forEach(warning -> command.getErr().println("warning: " + warning));
    command.getOut().print(ComparisonTable.of(summary));
    command.getErr().println("Report: " + file);
  }
}
