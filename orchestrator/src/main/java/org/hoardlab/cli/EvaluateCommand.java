package org.hoardlab.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.hoardlab.evaluate.ScorePlot;
import org.hoardlab.evaluate.ScoreText;
import org.hoardlab.evaluate.Scores;
import org.hoardlab.hoarding.SelectorSettings;
import org.hoardlab.hoarding.UserLog;
import org.hoardlab.hoarding.evaluation.Ceiling;
import org.hoardlab.hoarding.evaluation.Evaluation;
import org.hoardlab.hoarding.evaluation.Gini;
import org.hoardlab.hoarding.evaluation.Training;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.plugin.Choice;
import org.hoardlab.table.OutputFormat;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Unit;
import org.hoardlab.workload.log.AccessLog;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "evaluate",
    description = "Learns from one log and prints the selectors' hit ratios on another.",
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  hoardlab evaluate access.log --split 70%% --selector cbh,gain --cache 2MB",
      "  hoardlab evaluate --train may.log --test june.log --selector gain,ceiling \\",
      "    --cache 200KB,2MB --epoch 24h --format csv"
    })
final class EvaluateCommand implements Runnable {
  @Spec private @Nullable CommandSpec spec;

  @Parameters(
      arity = "0..*",
      paramLabel = "LOG",
      description = LogOptions.LOG + " It is split by time.")
  private @Nullable List<Path> log;

  @Option(
      names = "--split",
      paramLabel = "SHARE",
      description = "Train on this earliest share of LOG's views (default: 70%%).")
  private @Nullable String split;

  @Option(
      names = "--train",
      arity = "1..*",
      paramLabel = "LOG",
      description = "The log to learn from.")
  private @Nullable List<Path> train;

  @Option(
      names = "--test",
      arity = "1..*",
      paramLabel = "LOG",
      description = "The log to score on.")
  private @Nullable List<Path> test;

  @Option(
      names = "--selector",
      required = true,
      split = ",",
      paramLabel = "S",
      completionCandidates = Names.class,
      description = "Any of: ${COMPLETION-CANDIDATES}.")
  private List<String> selectors = new ArrayList<>();

  @Option(
      names = "--cache",
      required = true,
      split = ",",
      paramLabel = "SIZE",
      description = "The hoard sizes.")
  private List<Bytes> caches = new ArrayList<>();

  @Option(names = "--format", paramLabel = "F", description = "table (default), csv or json.")
  private OutputFormat format = OutputFormat.TABLE;

  @Option(
      names = "--routes",
      description = "Each test user announces the zones in which its sessions will begin.")
  private boolean routes;

  @Mixin private PlotOption plot = new PlotOption();
  @Mixin private HoardingOptions options = new HoardingOptions();

  @Override
  public void run() {
    plot.check();
    Scores scores = score();
    requireNonNull(spec).commandLine().getOut().print(ScoreText.of(format, scores));
    plot.write(ScorePlot.of(scores));
  }

  private Scores score() {
    checkLists();
    List<Choice> choices = choices();
    options.needs("--routes", "--zone-size");
    SelectorSettings settings = options.settings();
    Training training = options.training();
    AccessLog.Split logs = logs();
    List<UserLog> teachers = logs.before().users();
    List<UserLog> testers = logs.after().users();
    Evaluation evaluation = new Evaluation(training, training.learn(teachers));
    return new Scores(
        new Scores.Part(teachers.size(), logs.before().size()),
        new Scores.Part(testers.size(), logs.after().size()),
        Gini.ofViews(Stream.concat(teachers.stream(), testers.stream())),
        (routes ? evaluation.withRoutes() : evaluation)
            .compareByUser(testers, choices, settings, caches));
  }

  /** The ceiling is no plug-in, as it needs the test logs. */
  private List<Choice> choices() {
    Iterator<Choice> plugins =
        options
            .selectors(selectors.stream().filter(name -> !name.equals(Ceiling.NAME)).toList())
            .iterator();
    return selectors.stream()
        .map(name -> name.equals(Ceiling.NAME) ? Choice.of(name) : plugins.next())
        .toList();
  }

  private void checkLists() {
    if (selectors.isEmpty() || caches.isEmpty()) {
      throw new BadInputException(selectors.isEmpty() ? "--selector" : "--cache", "is empty");
    }
    List<String> known = Evaluation.selectorNames();
    for (String selector : selectors) {
      if (!known.contains(selector)) {
        throw new BadInputException(
            "--selector",
            "there is no selector "
                + Problem.quote(selector)
                + "; choose from "
                + String.join(", ", known));
      }
    }
  }

  private AccessLog.Split logs() {
    if (log == null && split == null && train != null && test != null) {
      return new AccessLog.Split(options.read(train), options.read(test));
    }
    if (log == null || train != null || test != null) {
      throw new BadInputException(
          "evaluate", "give either LOG, with --split if you like, or both --train and --test");
    }
    double share =
        split == null
            ? 0.7
            : HoardingOptions.checked("--split", () -> Unit.SHARE.parse(requireNonNull(split)));
    if (share <= 0 || share >= 1) {
      throw new BadInputException("--split", "must be above 0% and below 100%");
    }
    AccessLog.Split parts = options.read(log).split(share);
    if (parts.before().size() == 0 || parts.after().size() == 0) {
      throw new BadInputException(
          AccessLog.nameOf(log), "has too few views to leave some on each side of the split");
    }
    return parts;
  }

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Evaluation.selectorNames().iterator();
    }
  }
}
