package org.hoardlab.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hoardlab.delivery.Delivery;
import org.hoardlab.hoarding.Session;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.plugin.Choice;
import org.hoardlab.plugin.PluginGuard;
import org.hoardlab.plugin.Plugins;
import org.hoardlab.prefetching.PrefetchMethod;
import org.hoardlab.prefetching.PrefetchMethods;
import org.hoardlab.random.Seed;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.WebSource;
import org.hoardlab.state.SavedState;
import org.hoardlab.workload.log.AccessLog;
import org.hoardlab.workload.mobility.Mobility;
import org.hoardlab.workload.mobility.MovementModel;
import org.hoardlab.workload.web.CompressedWeb;
import org.hoardlab.workload.web.GeneratedWeb;
import org.hoardlab.workload.web.HarWeb;
import org.hoardlab.workload.web.LinkedWeb;
import org.hoardlab.workload.web.ListedWeb;
import org.hoardlab.workload.web.SiteWeb;

/**
 * What the trials of an experiment are made from: its files, webs, warm-ups and plug-ins. Each is
 * read or made once, for the check and for all trials that share it. Any thread may call it.
 */
public final class Sources {
  final Plugins<Delivery> deliveries = Delivery.load();
  final Plugins<PrefetchMethod> predictors = PrefetchMethods.load();

  private final Plugins<Mobility> mobility = Mobility.load();
  private final Experiment experiment;
  private final Map<WebSource.Log, AccessLog> logs = new ConcurrentHashMap<>();
  private final Map<WebSource.Har, HarWeb> hars = new ConcurrentHashMap<>();
  private final Map<Path, SiteWeb> sites = new ConcurrentHashMap<>();
  private final Map<WebSource, LinkedWeb> readWebs = new ConcurrentHashMap<>();
  private final Map<Choice, MovementModel> moves = new ConcurrentHashMap<>();
  private final Memo<List<?>, LinkedWeb> generatedWebs = new Memo<>();
  private final Memo<List<?>, List<List<Session>>> warmUps = new Memo<>();
  private final boolean seedsAreShared;

  public Sources(Experiment experiment) {
    this.experiment = experiment;
    seedsAreShared =
        experiment.trials().stream().mapToLong(trial -> trial.scenario().seed()).distinct().count()
            < experiment.trials().size();
  }

  public Experiment experiment() {
    return experiment;
  }

  /**
   * Opens every file that the experiment refers to, so that faults show before any trial runs.
   *
   * @return warnings, such as a log's unreadable lines, or variants that see different pages
   * @throws BadInputException with the errors of all files
   */
  public List<String> check() {
    return Stream.concat(
            new InputCheck(this).warnings().stream().map(Problem::toString),
            SavedState.check(experiment).stream())
        .toList();
  }

  /**
   * After {@link #check}, a line for each log, recording, site and map that says what was
   * understood of it.
   */
  public List<String> summaries() {
    return Stream.of(
            logs.values().stream().map(AccessLog::summary),
            hars.values().stream().map(HarWeb::summary),
            sites.values().stream().map(SiteWeb::summary),
            moves.values().stream().flatMap(it -> it.summary().stream()))
        .flatMap(lines -> lines)
        .distinct()
        .sorted()
        .toList();
  }

  AccessLog log(WebSource.Log source) {
    return logs.computeIfAbsent(
        source,
        it ->
            AccessLog.read(
                it.paths(), it.format(), AccessLog.VIEWED, AccessLog.ObjectRule.BY_FORMAT));
  }

  HarWeb har(WebSource.Har source) {
    return hars.computeIfAbsent(source, it -> HarWeb.read(it.path()));
  }

  SiteWeb site(WebSource.Site source) {
    return sites.computeIfAbsent(source.folder(), SiteWeb::read);
  }

  LinkedWeb web(WebSource source, Seed seed) {
    if (source instanceof WebSource.Generated generated) {
      return generatedWebs.get(
          List.of(generated, seed), () -> asSent(source, generate(generated, seed)));
    }
    return readWebs.computeIfAbsent(source, it -> asSent(it, read(it)));
  }

  private LinkedWeb generate(WebSource.Generated source, Seed seed) {
    try {
      return new GeneratedWeb(source.settings(), seed);
    } catch (BadInputException e) {
      throw new BadInputException(
          e.problems().stream()
              .map(
                  it ->
                      experiment.problem(
                          scenario -> scenario.web().equals(source),
                          "web.generate." + it.source(),
                          it.cause()))
              .toList());
    }
  }

  MovementModel movement(Choice move) {
    return moves.computeIfAbsent(
        move, it -> mobility.named(it.name(), PluginGuard.WITHOUT_DEADLINE).open(it.settings()));
  }

  /**
   * The sessions of each user of a warm-up. They are cached only if trials share a seed. Otherwise
   * they are streamed, as a large city's sessions would fill the heap.
   *
   * @param key all inputs that determine the sessions
   */
  Stream<List<Session>> warmUp(List<?> key, Supplier<Stream<List<Session>>> make) {
    return seedsAreShared ? warmUps.get(key, () -> make.get().toList()).stream() : make.get();
  }

  private static LinkedWeb asSent(WebSource source, LinkedWeb web) {
    return source.compress() ? new CompressedWeb(web) : web;
  }

  private LinkedWeb read(WebSource source) {
    if (source instanceof WebSource.Log log) {
      return ListedWeb.of(log(log));
    } else if (source instanceof WebSource.Site site) {
      return site(site);
    } else if (source instanceof WebSource.Har har) {
      return har(har).web();
    }
    return ListedWeb.of(((WebSource.Pages) source).pages());
  }
}
