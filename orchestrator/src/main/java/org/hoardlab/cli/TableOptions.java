package org.hoardlab.cli;

import org.hoardlab.report.ComparisonTable;
import org.hoardlab.report.ComparisonTable.Detail;
import org.hoardlab.report.model.ComparedRuns;
import picocli.CommandLine.Option;

/** How much of the results a command prints. */
final class TableOptions {
  @Option(names = "--closed-form", description = "Also print the energy by the closed form.")
  private boolean closedForm;

  @Option(
      names = "--all-figures",
      description = "Print every figure that is not zero, and the difference behind each verdict.")
  private boolean allFigures;

  String table(ComparedRuns runs) {
    return ComparisonTable.of(
        runs,
        allFigures ? Detail.ALL_FIGURES : closedForm ? Detail.WITH_CLOSED_FORM : Detail.BRIEF);
  }
}
