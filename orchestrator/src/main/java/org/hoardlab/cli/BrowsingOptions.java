package org.hoardlab.cli;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.hoardlab.input.BadInputException;
import org.hoardlab.units.Unit;
import org.hoardlab.workload.browse.BrowsingSettings;
import picocli.CommandLine.Option;

/** The options of the browsing model. Their defaults are those of {@link BrowsingSettings}. */
final class BrowsingOptions {
  private static final BrowsingSettings DEFAULT = BrowsingSettings.DEFAULT;

  @Option(
      names = "--length",
      paramLabel = "KIND",
      description = "How the views per log vary: poisson or double-pareto.")
  private String length = "poisson";

  @Option(
      names = "--views",
      paramLabel = "N",
      description = "The mean of poisson, or the knee of double-pareto.")
  private int views = DEFAULT.views();

  @Option(names = "--min-views", paramLabel = "N", description = "The fewest views in a log.")
  private int minViews = DEFAULT.minViews();

  @Option(names = "--max-views", paramLabel = "N", description = "The most views in a log.")
  private int maxViews = DEFAULT.maxViews();

  @Option(names = "--min-dwell", paramLabel = "TIME", description = "The shortest time on a page.")
  private String minDwell = Unit.TIME.format(DEFAULT.minDwell().toNanos());

  @Option(names = "--max-dwell", paramLabel = "TIME", description = "The longest time on a page.")
  private String maxDwell = Unit.TIME.format(DEFAULT.maxDwell().toNanos());

  @Option(
      names = "--popularity",
      paramLabel = "X",
      description = "The Zipf exponent of popularity.")
  private double popularity = DEFAULT.popularity();

  @Option(names = "--revisit", paramLabel = "SHARE", description = "The mean chance of a revisit.")
  private String revisit = Unit.SHARE.format(DEFAULT.revisit());

  @Option(
      names = "--jumps",
      paramLabel = "SHARE,...",
      description = "The chances of a jump, commonest first.")
  private String jumps =
      DEFAULT.jumps().stream().map(Unit.SHARE::format).collect(Collectors.joining(", "));

  @Option(
      names = "--place-exponent",
      paramLabel = "X",
      description = "The Zipf exponent of the number of places that own a page.")
  private double placeExponent = DEFAULT.placeExponent();

  @Option(
      names = "--link-choice",
      paramLabel = "KIND",
      description = "Among a page's first eleven links: pareto favours the first, uniform none.")
  private BrowsingSettings.LinkChoice linkChoice = DEFAULT.linkChoice();

  BrowsingSettings settings() {
    try {
      return new BrowsingSettings(
          length(),
          views,
          minViews,
          maxViews,
          Unit.duration(minDwell),
          Unit.duration(maxDwell),
          popularity,
          Unit.SHARE.parse(revisit),
          Arrays.stream(jumps.split(",", -1)).map(Unit.SHARE::parse).toList(),
          placeExponent,
          DEFAULT.places(),
          linkChoice);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("options", String.valueOf(e.getMessage()));
    }
  }

  private BrowsingSettings.Length length() {
    return switch (length.toLowerCase(Locale.ROOT)) {
      case "poisson" -> BrowsingSettings.Length.POISSON;
      case "double-pareto" -> BrowsingSettings.Length.DOUBLE_PARETO;
      default -> throw new BadInputException("--length", "must be poisson or double-pareto");
    };
  }
}
