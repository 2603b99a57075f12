package org.hoardlab.thesis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.hoardlab.random.Seed;
import org.hoardlab.report.model.Estimate;

/** The thesis's experiments over several seeds, and their results. */
public final class Rerun {
  private static final CSVFormat CSV = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  private final ExperimentSize scale;
  private final int minLinks;
  private final List<Curves> seeds = new ArrayList<>();

  /**
   * A rerun without results as yet.
   *
   * @param share of the thesis's pages, logs and caches
   * @param minLinks the fewest links on a generated page
   */
  public Rerun(double share, int minLinks) {
    this.scale = new ExperimentSize(share);
    this.minLinks = minLinks;
  }

  /** Runs every experiment on this seed's webs and users. */
  public void add(Seed seed) {
    seeds.add(new Curves(SeedExperiments.run(seed, scale, minLinks)));
  }

  /** Writes {@code measurements.csv}, {@code claims.csv} and the plots. */
  public void save(Path folder) throws IOException {
    List<DataPoint> all = seeds.stream().flatMap(curves -> curves.dataPoints().stream()).toList();
    try (CSVPrinter csv = CSV.print(folder.resolve("measurements.csv"), UTF_8)) {
      csv.printRecord(
          "seed", "scale", "min_links", "experiment", "series", "cache_mb", "metric", "value");
      for (DataPoint m : all) {
        csv.printRecord(
            m.seed(),
            scale.share(),
            minLinks,
            m.experiment(),
            m.series(),
            m.cacheMb(),
            m.kind().name().toLowerCase(Locale.ROOT),
            fixed(m.value(), 5));
      }
    }
    try (CSVPrinter csv = CSV.print(folder.resolve("claims.csv"), UTF_8)) {
      csv.printRecord("section", "figure", "thesis", "ours", "ci95_margin", "seeds");
      for (Claim claim : Claim.ALL) {
        Estimate ours = ours(claim);
        csv.printRecord(
            claim.section(),
            claim.figure(),
            claim.thesis().equals("-") ? "" : claim.thesis(),
            fixed(ours.mean(), 3),
            ours.margin() == null ? "" : fixed(ours.margin(), 3),
            ours.n());
      }
    }
    new Plots(all).save(folder);
  }

  /** Each claim beside our figure. */
  public String table() {
    String row = "%-8s %-52s %9s %9s %s\n";
    StringBuilder table =
        new StringBuilder(row.formatted("section", "figure", "thesis", "ours", "(95%)"));
    for (Claim claim : Claim.ALL) {
      Estimate ours = ours(claim);
      table.append(
          row.formatted(
              claim.section(),
              claim.figure(),
              claim.thesis(),
              fixed(ours.mean(), 2),
              ours.margin() == null ? "" : "\u00b1 " + fixed(ours.margin(), 2)));
    }
    return table.toString();
  }

  private Estimate ours(Claim claim) {
    return Estimate.of(seeds.stream().mapToDouble(claim.ours()).toArray()).orElseThrow();
  }

  private static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }
}
