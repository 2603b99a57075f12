package org.hoardlab.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoardlab.hoarding.HoardList;
import org.hoardlab.hoarding.Knowledge;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.Selector;
import org.hoardlab.hoarding.Selectors;
import org.hoardlab.hoarding.evaluation.Ceiling;
import org.hoardlab.hoarding.evaluation.Training;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.plugin.PluginGuard;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "hoard",
    description = "Learns from a log and prints the hoard list, a URL per line, best first.",
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  hoardlab hoard access.log --selector gain --cache 2MB",
      "  hoardlab hoard logs.csv --selector cbh --cache 2MB --profile p1=0.7,p2=0.3",
      "  hoardlab hoard logs.csv --selector cbh --cache 2MB --zone-size 1km --via 9,9"
    })
final class HoardCommand implements Runnable {
  @Spec private @Nullable CommandSpec spec;

  @Parameters(arity = "1..*", paramLabel = "LOG", description = LogOptions.LOG)
  private List<Path> log = new ArrayList<>();

  @Option(
      names = "--selector",
      required = true,
      paramLabel = "S",
      completionCandidates = Names.class,
      description = "One of: ${COMPLETION-CANDIDATES}.")
  private String selector = "";

  @Option(
      names = "--cache",
      required = true,
      paramLabel = "SIZE",
      description = "The hoard's size.")
  private Bytes cache = Bytes.ZERO;

  @Option(
      names = "--profile",
      split = ",",
      paramLabel = "NAME=SHARE",
      mapFallbackValue = "1",
      description = "The user's profile mix (default: that of all users).")
  private Map<String, Double> profiles = new LinkedHashMap<>();

  @Option(
      names = "--via",
      paramLabel = "X,Y",
      description =
          "A place in a zone that the user will visit; repeat it for a route (default: observed visits).")
  private List<String> route = new ArrayList<>();

  @Option(names = "--details", description = "Add each page's bytes and relevance, after tabs.")
  private boolean details;

  @Mixin private HoardingOptions options = new HoardingOptions();

  @Override
  public void run() {
    if (selector.equals(Ceiling.NAME)) {
      throw new BadInputException("--selector", "ceiling needs test logs, so only evaluate has it");
    }
    Selector method =
        Selectors.chosen(
            options.selectors(List.of(selector)).get(0),
            options.settings(),
            PluginGuard.WITHOUT_DEADLINE);
    Training training = options.training();
    if (!profiles.isEmpty() && !training.profiles()) {
      throw new BadInputException("--profile", "has no effect with --ignore-profiles");
    }
    options.needs("--via", "--zone-size");
    Map<String, Double> visits = new HashMap<>();
    route.forEach(place -> visits.put(requireNonNull(training.zones().apply(point(place))), 1.0));
    ProfileMix mix =
        profiles.isEmpty()
            ? ProfileMix.DEFAULT
            : HoardingOptions.checked("--profile", () -> new ProfileMix(profiles));

    Knowledge knowledge = training.learn(options.read(log).users());
    warnOfUnknown(knowledge, visits.keySet());
    PrintWriter out = requireNonNull(spec).commandLine().getOut();
    for (HoardList.Entry page : method.select(knowledge.onRoute(visits), mix, cache).pages()) {
      out.print(page.url());
      out.print(
          details
              ? String.format(Locale.ROOT, "\t%d\t%.6g\n", page.size().count(), page.relevance())
              : "\n");
    }
  }

  private void warnOfUnknown(Knowledge knowledge, Set<String> zones) {
    for (String profile : profiles.keySet()) {
      if (!knowledge.profiles().contains(profile)) {
        options.warn(
            "the log has no profile " + Problem.quote(profile) + ", so all users stand in for it");
      }
    }
    if (!zones.isEmpty() && Collections.disjoint(zones, knowledge.zoneVisits().keySet())) {
      options.warn(
          "no session began in a zone of the route, so the observed visits stand in for it");
    }
  }

  private static Point point(String text) {
    Matcher place = Pattern.compile("(-?\\d+(?:\\.\\d+)?), ?(-?\\d+(?:\\.\\d+)?)").matcher(text);
    if (!place.matches()) {
      throw new BadInputException(
          "--via", Problem.quote(text) + " is not a place in metres, like 300,-50");
    }
    return new Point(Double.parseDouble(place.group(1)), Double.parseDouble(place.group(2)));
  }

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Selectors.names().iterator();
    }
  }
}
