package org.hoardlab.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.hoardlab.input.BadInputException;
import org.hoardlab.report.Reports;
import org.hoardlab.report.html.SweepCharts;
import org.hoardlab.report.html.WinnerChart;
import org.hoardlab.report.model.ComparedRuns;
import org.hoardlab.report.model.Finding;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.Summary;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    description = "Rebuilds the report of a run, or compares runs.",
    footer = {
      "%nExamples:",
      "  hoardlab report results/town",
      "  hoardlab report results/simulated results/emulated -o both.html",
      "  hoardlab report results/loss results/speed --plot winners.svg --winners"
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

  @Mixin private PlotOption plot = new PlotOption();
  @Mixin private TableOptions printed = new TableOptions();

  @Option(
      names = "--figures",
      split = ",",
      paramLabel = "NAME",
      description = "What --plot draws along the sweep, as runs.csv names it.")
  private List<String> figures = new ArrayList<>();

  @Option(
      names = "--winners",
      description =
          "Have --plot name the winners at each point, by hoard time and energy or by --figures.")
  private boolean winners;

  @Override
  public void run() {
    plot.check();

    if ((winners || !figures.isEmpty()) && !plot.isWanted()) {
      throw new BadInputException(winners ? "--winners" : "--figures", "needs --plot");
    }
    Path file =
        Objects.requireNonNullElse(
            out,
            folders.size() == 1
                ? folders.get(0).resolve("report.html")
                : Path.of("comparison.html"));
    Map<String, Summary> runs = Reports.read(folders);
    Summary summary = Reports.write(runs, file);
    ComparedRuns compared = new ComparedRuns(runs);
    List<Metric> metrics = figures.stream().map(column -> metric(summary, column)).toList();
    CommandLine command = Objects.requireNonNull(spec).commandLine();
    summary.allWarnings().forEach(warning -> command.getErr().println("warning: " + warning));
    command.getOut().print(printed.table(compared));
    command.getErr().println("Report: " + file);
    if (winners) {
      plot.write(
          WinnerChart.of(runs, rankable(metrics))
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "--winners",
                          "needs a sweep in each run, and two variants with those figures"))
              .withNote(compared.subject()));
    } else if (plot.isWanted()) {
      plot.write(
          SweepCharts.plot(Summary.sideBySide(compared.labelled()), metrics)
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "--plot",
                          "needs a sweep with those figures, and at most 8 curves along its last key"))
              .withNote(compared.subject()));
    }
  }

  private static List<Metric> rankable(List<Metric> metrics) {
    if (!Finding.COSTS.containsAll(metrics)) {
      throw new BadInputException(
          "--figures",
          "a winner is named only by "
              + Finding.COSTS.stream().map(Metric::column).collect(Collectors.joining(", ")));
    }
    return metrics.isEmpty() ? List.of(Metric.HOARD_TIME_MEAN, Metric.ENERGY) : metrics;
  }

  private static Metric metric(Summary summary, String column) {
    return summary.run().metrics().stream()
        .filter(metric -> metric.column().equalsIgnoreCase(column))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--figures", "runs.csv has no figure '" + column + "'; see its header"));
  }
}
