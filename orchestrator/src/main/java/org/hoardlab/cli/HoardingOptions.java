package org.hoardlab.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hoardlab.evaluate.LinkFile;
import org.hoardlab.evaluate.RelationText;
import org.hoardlab.hoarding.Ageing;
import org.hoardlab.hoarding.SelectorSettings;
import org.hoardlab.hoarding.Selectors;
import org.hoardlab.hoarding.SessionRelation;
import org.hoardlab.hoarding.SessionRules;
import org.hoardlab.hoarding.evaluation.Training;
import org.hoardlab.input.BadInputException;
import org.hoardlab.plugin.Choice;
import org.hoardlab.units.Point;
import org.hoardlab.units.Unit;
import org.hoardlab.workload.log.AccessLog;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that {@code hoard} and {@code evaluate} share. Their names are a scenario's keys. */
final class HoardingOptions {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec spec;

  @Option(
      names = "--threshold",
      paramLabel = "P",
      description = "cbh and bps follow only paths likelier than this (default: 1e-5).")
  private double threshold = SelectorSettings.DEFAULT.threshold();

  @Option(
      names = "--alpha",
      paramLabel = "X",
      description = "The exponent of a path's probability (default: 1).")
  private double alpha = SelectorSettings.DEFAULT.alpha();

  @Option(
      names = "--beta",
      paramLabel = "X",
      description = "The exponent of the content probability (default: 1).")
  private double beta = SelectorSettings.DEFAULT.beta();

  @Option(
      names = "--depth-limit",
      paramLabel = "N",
      description = "The most pages on a path of dfs (default: ${DEFAULT-VALUE}).")
  private int depthLimit = SelectorSettings.DEFAULT.depthLimit();

  @Option(
      names = {"--relation", "--session-gap"},
      paramLabel = "R",
      description =
          "When two views are one session: a longest pause, or hyperlink, combined with and, or, not and brackets (default: 15min).")
  private @Nullable String relation;

  @Option(
      names = "--links",
      paramLabel = "FILE",
      description = "For hyperlink: a CSV with the columns from and to.")
  private @Nullable Path links;

  @Option(
      names = "--gamma",
      paramLabel = "X",
      description =
          "A view is content if its dwell times this exceeds the user's geometric mean (default: ${DEFAULT-VALUE}).")
  private double gamma = SessionRules.DEFAULT.gamma();

  @Option(
      names = "--last-page-weight",
      paramLabel = "X",
      description = "The content weight of a session's last view (default: ${DEFAULT-VALUE}).")
  private double lastPageWeight = SessionRules.DEFAULT.lastPageWeight();

  @Option(
      names = "--epoch",
      paramLabel = "TIME",
      description = "Age the counts this often (default: all training is one epoch).")
  private @Nullable Duration epoch;

  @Option(
      names = "--delta",
      paramLabel = "X",
      description = "The share that a count keeps in each epoch (default: ${DEFAULT-VALUE}).")
  private double delta = Ageing.DEFAULT.delta();

  @Option(
      names = "--trend",
      paramLabel = "X",
      description = "Above 0, the trend factor of Holt's double smoothing (default: 0).")
  private double trend = Ageing.DEFAULT.trend();

  @Option(
      names = "--prune-after",
      paramLabel = "N",
      description = "Forget what stays untouched for N epochs (default: ${DEFAULT-VALUE}).")
  private int pruneAfter = Ageing.DEFAULT.pruneAfter();

  @Option(
      names = "--ignore-profiles",
      description = "Learn one graph for all, whatever the log's profile column says.")
  private boolean ignoreProfiles;

  @Option(
      names = "--zone-size",
      paramLabel = "LENGTH",
      description = "Learn a graph for each square of this side, by the log's x and y.")
  private @Nullable String zoneSize;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "A setting of a selector of your own.")
  private Map<String, String> own = new LinkedHashMap<>();

  @Mixin private LogOptions logs = new LogOptions();

  private @Nullable SessionRelation hyperlink;

  /** These selectors, each with its own settings. */
  List<Choice> selectors(List<String> names) {
    return PluginArguments.of(Selectors.load(), "--selector", names, "--set", own);
  }

  SelectorSettings settings() {
    return checked(
        "selector settings", () -> new SelectorSettings(threshold, alpha, beta, depthLimit));
  }

  Training training() {
    Stream.of("--delta", "--trend", "--prune-after").forEach(option -> needs(option, "--epoch"));
    SessionRelation sessions = checked("--relation", this::relation);
    return checked(
        "training settings",
        () ->
            new Training(
                new SessionRules(sessions, gamma, lastPageWeight),
                new Ageing(delta, trend, pruneAfter),
                epoch,
                !ignoreProfiles,
                checked("--zone-size", this::zones)));
  }

  AccessLog read(List<Path> paths) {
    AccessLog log = logs.read(paths, AccessLog.VIEWED, AccessLog.ObjectRule.BY_FORMAT);

    if (zoneSize != null && log.entries().stream().allMatch(row -> row.view().place() == null)) {
      throw new BadInputException(
          AccessLog.nameOf(paths), "has no x and y, which --zone-size needs");
    }
    return log;
  }

  void warn(String message) {
    requireNonNull(spec).commandLine().getErr().println("warning: " + message);
  }

  /** Refuses an option that would do nothing without another. */
  void needs(String option, String other) {
    var given = requireNonNull(spec).commandLine().getParseResult();
    if (given.hasMatchedOption(option) && !given.hasMatchedOption(other)) {
      throw new BadInputException(option, "has no effect without " + other);
    }
  }

  /** Turns the library's refusal of a value into bad input. */
  static <T> T checked(String source, Supplier<T> value) {
    try {
      return value.get();
    } catch (IllegalArgumentException e) {
      throw new BadInputException(source, requireNonNull(e.getMessage()));
    }
  }

  private SessionRelation relation() {
    SessionRelation parsed =
        relation == null
            ? SessionRules.DEFAULT.relation()
            : RelationText.parse(relation, this::hyperlink);
    if (links != null && hyperlink == null) {
      throw new BadInputException("--links", "has no effect unless --relation names hyperlink");
    }
    return parsed;
  }

  private SessionRelation hyperlink() {
    if (links == null) {
      throw new IllegalArgumentException("hyperlink needs the pages' links; give --links");
    }
    if (hyperlink == null) {
      hyperlink = LinkFile.read(links);
    }
    return hyperlink;
  }

  private Function<Point, @Nullable String> zones() {
    if (zoneSize == null) {
      return Training.DEFAULT.zones();
    }
    double side = Unit.LENGTH.parse(zoneSize);
    if (side <= 0) {
      throw new IllegalArgumentException("must be more than 0m");
    }
    return place -> (long) Math.floor(place.x() / side) + "," + (long) Math.floor(place.y() / side);
  }
}
