package org.hoardlab.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.hoardlab.geometry.Area;
import org.hoardlab.geometry.PolygonArea;
import org.hoardlab.hoarding.PageView;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.UserLog;
import org.hoardlab.input.BadInputException;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Point;
import org.hoardlab.workload.browse.BrowsingSettings;
import org.hoardlab.workload.browse.ModelledPopulation;
import org.hoardlab.workload.log.PlainLog;
import org.hoardlab.workload.web.GeneratedWeb;
import org.hoardlab.workload.web.LinkedWeb;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "generate",
    description = "Generates a web, and writes the logs of modelled users who browse it.",
    sortOptions = false,
    showDefaultValues = true,
    footer = {
      "",
      "Examples:",
      "  hoardlab generate --pages 2000 --logs 500 -o logs.csv",
      "  hoardlab generate --pages 2000 --logs 500 --profiles 5 --places 4 -o logs.csv"
    })
final class GenerateCommand implements Callable<Integer> {
  private static final double PLACE_METRES = 1_000;

  @Spec private @Nullable CommandSpec spec;

  @Option(
      names = "--pages",
      required = true,
      paramLabel = "N",
      showDefaultValue = Visibility.NEVER,
      description = "Pages in the web.")
  private int pages;

  @Option(
      names = "--logs",
      required = true,
      paramLabel = "N",
      showDefaultValue = Visibility.NEVER,
      description = "Users, with a log each.")
  private int logs;

  @Option(
      names = {"-o", "--output"},
      showDefaultValue = Visibility.NEVER,
      required = true,
      paramLabel = "FILE",
      description = "The CSV file to write; gzipped if it ends in .gz.")
  private Path output = Path.of("");

  @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same file.")
  private long seed = 1;

  @Option(
      names = "--profiles",
      paramLabel = "N",
      description = "Profiles that share out the pages.")
  private int profiles;

  @Option(names = "--mix", paramLabel = "N", description = "The most profiles that one user has.")
  private int mix = 3;

  @Option(
      names = "--places",
      paramLabel = "N",
      description = "Squares of 1 km in a row that own pages. A user stays in one.")
  private int places;

  @Option(
      names = "--links",
      paramLabel = "FILE",
      description = "Also write the web's links, as from,to.")
  private @Nullable Path links;

  @Mixin private WebOptions webOptions = new WebOptions();
  @Mixin private BrowsingOptions browsingOptions = new BrowsingOptions();

  @Override
  public Integer call() throws IOException {
    requireRange("--logs", logs, 1, 10_000_000);
    requireRange("--profiles", profiles, 0, 100);
    requireRange("--mix", mix, 1, 100);
    requireRange("--places", places, 0, 1_000);
    OutputFile.check(output);
    if (links != null) {
      OutputFile.check(links);
    }
    Seed root = new Seed(seed);
    BrowsingSettings browsing = browsingOptions.settings();
    GeneratedWeb web = new GeneratedWeb(webOptions.settings(pages), root);
    ModelledPopulation users =
        new ModelledPopulation(
            web,
            browsing,
            IntStream.rangeClosed(1, profiles).mapToObj(i -> ProfileMix.of("p" + i)).toList(),
            IntStream.range(0, places).mapToObj(GenerateCommand::square).toList(),
            0,
            root);
    OutputFile.write(output, out -> write(users.logs(logs, mix, root), out));
    if (links != null) {
      OutputFile.write(links, out -> writeLinks(web, out));
    }
    requireNonNull(spec)
        .commandLine()
        .getErr()
        .println("Wrote %s logs over %s pages to %s".formatted(logs, pages, output));
    return 0;
  }

  private void write(Iterable<UserLog> generated, Writer out) throws IOException {
    Set<PlainLog.Extra> extras = EnumSet.of(PlainLog.Extra.EMBEDDED);
    if (places > 0) {
      extras.add(PlainLog.Extra.PLACE);
    }
    if (profiles > 0) {
      extras.add(PlainLog.Extra.PROFILE);
    }
    PlainLog plain = new PlainLog(out, extras);
    for (UserLog log : generated) {
      for (PageView view : log.views()) {
        plain.write(log.user(), view);
      }
    }
  }

  private static void writeLinks(LinkedWeb web, Writer out) throws IOException {
    out.write("from,to\n");
    for (int rank = 0; rank < web.pages().size(); rank++) {
      for (int i = 0; i < web.linkCount(rank); i++) {
        out.write(
            web.pages().get(rank).url() + "," + web.pages().get(web.link(rank, i)).url() + "\n");
      }
    }
  }

  private static Area square(int number) {
    return PolygonArea.box(
        new Point(number * PLACE_METRES, 0), new Point((number + 1) * PLACE_METRES, PLACE_METRES));
  }

  private static void requireRange(String option, int value, int min, int max) {
    if (value < min || value > max) {
      throw new BadInputException(option, "must be from %s to %s".formatted(min, max));
    }
  }
}
