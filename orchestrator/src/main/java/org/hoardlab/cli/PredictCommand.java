package org.hoardlab.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Compression;
import org.hoardlab.predict.ConfiguredMethod;
import org.hoardlab.predict.Recording;
import org.hoardlab.predict.Study;
import org.hoardlab.predict.StudyPlot;
import org.hoardlab.predict.StudyResults;
import org.hoardlab.predict.StudyTable;
import org.hoardlab.predict.StudyText;
import org.hoardlab.predict.TrainingSplit;
import org.hoardlab.prefetching.Lifetime;
import org.hoardlab.prefetching.PrefetchMethods;
import org.hoardlab.prefetching.evaluation.Experiment;
import org.hoardlab.random.Seed;
import org.hoardlab.table.OutputFormat;
import org.hoardlab.units.Rate;
import org.hoardlab.workload.log.AccessLog;
import org.hoardlab.workload.web.SiteWeb;
import org.hoardlab.workload.wikispeedia.Articles;
import org.hoardlab.workload.wikispeedia.Games;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Scores prefetchers on recorded browsing. */
@Command(
    name = "predict",
    description = "Scores prefetchers on an access log or on Wikispeedia games.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  hoardlab predict access.log --predictor markov,session-cluster --split 1000",
      "  hoardlab predict proxy.log --predictor acme --format csv --table alphas",
      "  hoardlab predict paths.tsv.gz --predictor bigrams,link-bigrams --set a=0"
    })
final class PredictCommand implements Runnable {
  @Spec private @Nullable CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "LOG",
      description = LogOptions.LOG + " Or a table of Wikispeedia games.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--predictor",
      required = true,
      split = ",",
      paramLabel = "P",
      completionCandidates = Names.class,
      description = "Any of: ${COMPLETION-CANDIDATES}.")
  private List<String> predictors = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change a setting for each predictor that has it. The results list them all.")
  private Map<String, String> settings = new LinkedHashMap<>();

  @Mixin private LogOptions logs = new LogOptions();

  @Option(
      names = "--split",
      paramLabel = "SHARE|N",
      converter = SplitConverter.class,
      description =
          "Train on the earliest share or number of sessions (default: 70%%). For acme, on the earliest share of requests (default: every other one).")
  private TrainingSplit split = new TrainingSplit.Usual();

  @Option(names = "--format", paramLabel = "F", description = "table (default), csv or json.")
  private OutputFormat format = OutputFormat.TABLE;

  @Option(
      names = "--table",
      paramLabel = "T",
      description =
          "Print only one of: data, settings, results, shares, alphas, anova, pairs (default: all, but results for csv).")
  private @Nullable StudyTable table;

  @Option(
      names = "--pages",
      description = "Fold embedded objects into their pages (default: each GET is a request).")
  private boolean pages;

  @Option(
      names = "--site",
      paramLabel = "DIR",
      description = "The logged site's HTML, for the methods that read links. Implies --pages.")
  private @Nullable Path site;

  @Option(
      names = "--status",
      split = ",",
      paramLabel = "CODE",
      description = "The answers that count (default: 200).")
  private @Nullable Set<Integer> statuses;

  @Option(
      names = "--session-gap",
      paramLabel = "TIME",
      description = "A longer pause ends a session (default: one session for each user).")
  private @Nullable Duration sessionGap;

  @Option(
      names = "--articles",
      paramLabel = "FILE",
      description =
          "The games' articles (default: articles.jsonl or articles.jsonl.gz beside them).")
  private @Nullable Path articles;

  @Option(
      names = "--shortest",
      paramLabel = "N",
      description = "Test only sessions of at least N requests.")
  private int shortest = 1;

  @Option(
      names = "--keep",
      paramLabel = "FOR",
      description =
          "Prefetched pages last for a request or a session (default: as in each method's paper).")
  private @Nullable Lifetime keep;

  @Option(
      names = "--rate",
      paramLabel = "RATE",
      description = "The link's rate for latency reduction (default: 300kbit/s).")
  private Rate rate = Rate.kbits(300);

  @Option(names = "--rtt", paramLabel = "TIME", description = "Its round trip (default: 200ms).")
  private Duration roundTrip = Duration.ofMillis(200);

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "For the random baselines (default: 1).")
  private long seed = 1;

  @Mixin private PlotOption plot = new PlotOption();

  @Override
  public void run() {
    plot.check();
    List<ConfiguredMethod> contenders = ConfiguredMethod.of(predictors, settings);
    if (contenders.stream().allMatch(ConfiguredMethod::isAcme)) {
      refuse("acme", "--session-gap", "--shortest", "--keep", "--rate", "--rtt", "--seed");
    }
    Study study =
        new Study(
            split,
            shortest,
            Optional.ofNullable(keep),
            new Experiment.Link(rate, roundTrip),
            new Seed(seed));
    StudyResults results =
        study.run(
            paths.size() == 1 && !Files.isDirectory(paths.get(0)) && Games.areIn(paths.get(0))
                ? games(paths.get(0))
                : accessLog(),
            contenders);
    if (results.scores().size() > 1 && results.pairs().isEmpty()) {
      warn(
          "the predictors' pages last for different times, so their figures are not tested against each other; add --keep session");
    }
    command().getOut().print(StudyText.of(format, results, Optional.ofNullable(table)));
    plot.write(StudyPlot.of(results));
  }

  private Recording accessLog() {
    refuse("an access log", "--articles");
    AccessLog read =
        logs.read(
            paths,
            statuses == null ? Set.of(200) : statuses,
            pages || site != null ? AccessLog.ObjectRule.FOLD : AccessLog.ObjectRule.KEEP);
    Recording recording = Recording.of(read, Optional.ofNullable(sessionGap));
    return site == null ? recording : recording.on(SiteWeb.read(site));
  }

  private Recording games(Path log) {
    refuse(
        "Wikispeedia games",
        "--pages",
        "--site",
        "--status",
        "--session-gap",
        "--log-format",
        "--log-set");
    Articles read =
        Articles.read(
            articles != null
                ? articles
                : Compression.namesOf("articles.jsonl")
                    .map(log::resolveSibling)
                    .filter(Files::exists)
                    .findFirst()
                    .orElseThrow(
                        () ->
                            new BadInputException(
                                log, 0, "has no articles.jsonl.gz beside it; give --articles")));
    return Recording.of(Games.read(log, read), read);
  }

  private void refuse(String what, String... options) {
    for (String option : options) {
      if (command().getParseResult().hasMatchedOption(option)) {
        throw new BadInputException(option, "does not apply to " + what);
      }
    }
  }

  private void warn(String message) {
    command().getErr().println("warning: " + message);
  }

  private CommandLine command() {
    return requireNonNull(spec).commandLine();
  }

  static final class SplitConverter implements CommandLine.ITypeConverter<TrainingSplit> {
    @Override
    public TrainingSplit convert(String text) {
      try {
        return TrainingSplit.parse(text);
      } catch (IllegalArgumentException e) {
        throw new CommandLine.TypeConversionException(e.getMessage());
      }
    }
  }

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return PrefetchMethods.names().iterator();
    }
  }
}
