package org.hoardlab.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Locale;
import org.hoardlab.input.BadInputException;
import org.hoardlab.report.chart.Chart;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option {@code --plot} of the commands that can draw their results. */
final class PlotOption {

  @Option(names = "--plot", paramLabel = "FILE.svg", description = "Draw the results as well.")
  private @Nullable Path file;

  /** Refuses a bad name before any work is done. */
  void check() {
    if (file != null) {
      if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".svg")) {
        throw new BadInputException("--plot", "the file's name must end in .svg");
      }
      OutputFile.check(file);
    }
  }

  boolean isWanted() {
    return file != null;
  }

  void write(Chart chart) {
    if (file != null) {
      try {
        OutputFile.write(file, out -> out.write(chart.svg()));
      } catch (IOException e) {
        throw new UncheckedIOException("cannot write " + file + ": " + e.getMessage(), e);
      }
    }
  }
}
