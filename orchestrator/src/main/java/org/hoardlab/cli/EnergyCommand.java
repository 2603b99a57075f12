package org.hoardlab.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.hoardlab.energy.ClosedForm;
import org.hoardlab.energy.ClosedForm.Demand;
import org.hoardlab.energy.ClosedForm.Hoard;
import org.hoardlab.energy.Energy;
import org.hoardlab.energy.PowerModel;
import org.hoardlab.input.BadInputException;
import org.hoardlab.units.Bytes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "energy",
    description = {
      "Prints the closed-form radio energy with and without hoarding, and the cache size that minimises it.",
      "Give hit ratios that 'evaluate' measured; otherwise they follow from Zipf's law."
    },
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  hoardlab energy",
      "  hoardlab energy --embedded 4 --cache 8MB --hit-ratio 0.7",
      "  hoardlab energy --cellular 3g --cache 1MB,4MB,16MB --hit-ratio 0.3,0.5,0.6"
    })
final class EnergyCommand implements Runnable {
  private static final int MAX_PAGES = 1_000_000;
  private static final Bytes MAX_PAGE_SIZE = Bytes.mega(1_000);
  private static final String ROW = "%8s %10s %9s %9s %9s %9s %7s%s%n";

  @Spec private @Nullable CommandSpec spec;

  @Option(names = "--pages", paramLabel = "N", description = "Pages requested (default: 100).")
  private int pages = 100;

  @Option(
      names = "--page-size",
      paramLabel = "SIZE",
      description = "With embedded objects (default: 20KB).")
  private Bytes pageSize = Bytes.kilo(20);

  @Option(
      names = "--embedded",
      split = ",",
      paramLabel = "N",
      description = "Embedded objects in a page (default: 0,4,9,14).")
  private List<Integer> embedded = List.of(0, 4, 9, 14);

  @Option(
      names = "--cache",
      split = ",",
      paramLabel = "SIZE",
      description = "Cache sizes to compare (default: show the best of all).")
  private List<Bytes> caches = List.of();

  @Option(
      names = "--hit-ratio",
      split = ",",
      paramLabel = "H",
      description = "One for each cache size, from 0 to 1.")
  private List<Double> hitRatios = List.of();

  @Option(
      names = "--web-pages",
      paramLabel = "N",
      description = "Without --hit-ratio: pages in the web (default: 10000).")
  private int webPages = 10_000;

  @Option(
      names = "--zipf",
      paramLabel = "X",
      description = "Without --hit-ratio: the exponent of their popularity (default: 0.8).")
  private double zipf = 0.8;

  @Option(
      names = "--cellular",
      paramLabel = "PROFILE",
      converter = LinkNames.class,
      completionCandidates = LinkNames.class,
      description = "Gives the cellular rates (default: umts).")
  private String cellular = "umts";

  @Option(
      names = "--wlan",
      paramLabel = "PROFILE",
      converter = LinkNames.class,
      completionCandidates = LinkNames.class,
      description = "Gives the WLAN rates (default: wlan).")
  private String wlan = "wlan";

  @Override
  public void run() {
    CommandLine command = requireNonNull(spec).commandLine();
    check(command.getParseResult());
    ClosedForm model =
        new ClosedForm(PowerModel.LINEAR, LinkNames.profile(cellular), LinkNames.profile(wlan));
    List<Hoard> hoards = hoards();
    PrintWriter out = command.getOut();
    out.printf("%s pages of %s over %s and %s.%n", pages, pageSize, cellular, wlan);
    if (hitRatios.isEmpty()) {
      out.printf("Hit ratios assume the most popular of %s pages, by Zipf %s.%n", webPages, zipf);
    }
    out.printf(
        "%n" + ROW,
        "embedded",
        "cache",
        "hit ratio",
        "send J",
        "receive J",
        "total J",
        "saved",
        "");
    for (int objects : embedded) {
      Demand demand = new Demand(pages, pageSize, objects);
      Energy without = model.withoutHoarding(demand);
      Hoard best = model.best(demand, hoards);
      boolean pays = model.withHoarding(demand, best).total() < without.total();
      out.print(row(objects, new Hoard(Bytes.ZERO, 0), without, without, !pays));
      for (Hoard hoard : caches.isEmpty() ? List.of(best) : hoards) {
        Energy with = model.withHoarding(demand, hoard);
        out.print(row(objects, hoard, with, without, pays && hoard.equals(best)));
      }
    }
  }

  private void check(CommandLine.ParseResult given) {
    require(pages >= 1, "--pages", "must be at least 1");
    require(
        pageSize.count() > 0 && pageSize.compareTo(MAX_PAGE_SIZE) <= 0,
        "--page-size",
        "must be from 1B to " + MAX_PAGE_SIZE);
    require(Collections.min(embedded) >= 0, "--embedded", "cannot be negative");
    require(
        webPages >= 1 && webPages <= MAX_PAGES, "--web-pages", "must be from 1 to " + MAX_PAGES);
    require(zipf >= 0 && zipf <= 100, "--zipf", "must be from 0 to 100");
    require(caches.stream().allMatch(cache -> cache.count() > 0), "--cache", "must be above zero");
    if (!hitRatios.isEmpty()) {
      require(hitRatios.size() == caches.size(), "--hit-ratio", "needs one for each --cache size");
      require(
          hitRatios.stream().allMatch(ratio -> ratio >= 0 && ratio <= 1),
          "--hit-ratio",
          "must be from 0 to 1");
      for (String option : List.of("--web-pages", "--zipf")) {
        require(!given.hasMatchedOption(option), option, "does nothing beside --hit-ratio");
      }
    }
  }

  private List<Hoard> hoards() {
    if (!hitRatios.isEmpty()) {
      return IntStream.range(0, caches.size())
          .mapToObj(i -> new Hoard(caches.get(i), hitRatios.get(i)))
          .toList();
    }
    List<Hoard> all = ClosedForm.zipfHoards(webPages, pageSize, zipf);
    return caches.isEmpty() ? all : caches.stream().map(cache -> fitting(cache, all)).toList();
  }

  private Hoard fitting(Bytes cache, List<Hoard> all) {
    require(cache.compareTo(pageSize) >= 0, "--cache", cache + " cannot hold a page");
    return all.get((int) Math.min(webPages, cache.count() / pageSize.count()) - 1);
  }

  private static String row(int objects, Hoard hoard, Energy energy, Energy without, boolean best) {
    return String.format(
        Locale.ROOT,
        "%8d %10s %9.3f %9.2f %9.2f %9.2f %6.1f%%%s%n",
        objects,
        hoard.size().equals(Bytes.ZERO) ? "none" : hoard.size(),
        hoard.hitRatio(),
        energy.send(),
        energy.receive(),
        energy.total(),
        100 * (1 - energy.total() / without.total()),
        best ? "  best" : "");
  }

  private static void require(boolean condition, String option, String cause) {
    if (!condition) {
      throw new BadInputException(option, cause);
    }
  }
}
