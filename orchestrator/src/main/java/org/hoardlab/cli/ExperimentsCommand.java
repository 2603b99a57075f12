package org.hoardlab.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.hoardlab.input.BadInputException;
import org.hoardlab.random.Seed;
import org.hoardlab.thesis.Rerun;
import org.hoardlab.units.Unit;
import org.hoardlab.workload.web.WebSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "experiments",
    description =
        "Reruns the experiments of B\u00fcrklen's thesis, and sets its claims beside our figures.",
    sortOptions = false,
    showDefaultValues = true,
    footer = {
      "",
      "Examples:",
      "  hoardlab experiments",
      "  hoardlab experiments --scale 5%% --repeat 2 --out results/trial"
    })
final class ExperimentsCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "A new folder for CSV files and plots.")
  private Path out = Path.of("results", "thesis");

  @Option(names = "--seed", paramLabel = "N", description = "The first seed.")
  private long seed = 1;

  @Option(
      names = "--repeat",
      paramLabel = "N",
      description = "Seeds, each with webs and users of its own.")
  private int repeat = 5;

  @Option(
      names = "--min-links",
      paramLabel = "N",
      description = "The fewest links on a generated page.")
  private int minLinks = WebSettings.DEFAULT.minLinks();

  @Option(
      names = "--scale",
      paramLabel = "SHARE",
      description = "Shrink pages, logs and caches for a quick trial.")
  private String scale = "100%";

  @Override
  public Integer call() throws IOException {
    CommandLine command = requireNonNull(spec).commandLine();
    if (repeat < 1 || repeat > 100) {
      throw new BadInputException("--repeat", "must be from 1 to 100");
    }
    if (minLinks < 1 || minLinks > 50) {
      throw new BadInputException("--min-links", "must be from 1 to 50");
    }
    double share = share();
    createFolder();
    if (share < 1) {
      command
          .getErr()
          .println("warning: at this scale the figures cannot be compared with the thesis's");
    }
    Rerun rerun = new Rerun(share, minLinks);
    for (int i = 0; i < repeat; i++) {
      command.getErr().println("Seed %s of %s...".formatted(i + 1, repeat));
      rerun.add(new Seed(seed + i));
      rerun.save(out);
    }
    command.getOut().print(rerun.table());
    command.getErr().println("Results are in " + out);
    return 0;
  }

  private double share() {
    double share;
    try {
      share = Unit.SHARE.parse(scale);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("--scale", String.valueOf(e.getMessage()));
    }
    if (share < 0.02 || share > 1) {
      throw new BadInputException("--scale", "must be from 2% to 100%");
    }
    return share;
  }

  private void createFolder() {
    try {
      Files.createDirectories(out);
      try (Stream<Path> present = Files.list(out)) {
        if (present.findAny().isPresent()) {
          throw new BadInputException(
              out, 0, "is not empty, and results are never overwritten; name another with --out");
        }
      }
    } catch (IOException e) {
      throw new BadInputException(out, 0, "cannot be made a folder for the results");
    }
  }
}
