package org.hoardlab.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.plugin.Choice;
import org.hoardlab.random.Seed;
import org.hoardlab.report.model.MetricUnit;
import org.hoardlab.scenario.DeviceGroup;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.Hoarding;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.scenario.Trial;
import org.hoardlab.scenario.WebSource;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Unit;
import org.hoardlab.workload.browse.ReplayedPopulation;
import org.hoardlab.workload.browse.Step;
import org.hoardlab.workload.log.AccessLog;
import org.hoardlab.workload.mobility.MovementModel;
import org.hoardlab.workload.web.LinkedWeb;
import org.hoardlab.workload.web.Web;
import org.hoardlab.workload.web.WebPage;

/**
 * Opens the files that an experiment refers to, so that faults in them show before any trial runs.
 */
final class InputCheck {
  private final Set<Problem> errors = new LinkedHashSet<>();
  private final Set<Problem> warnings = new LinkedHashSet<>();
  private final Sources sources;

  InputCheck(Sources sources) {
    this.sources = sources;
  }

  /** Throws a {@link BadInputException} with the errors of all files, if there are any. */
  List<Problem> warnings() {
    Experiment experiment = sources.experiment();
    warnings.addAll(experiment.warnings());
    Map<WebSource, List<Scenario>> webs = new LinkedHashMap<>();
    Map<Choice, Set<DeviceGroup>> moves = new LinkedHashMap<>();
    for (Trial trial : experiment.trials()) {
      if (trial.repeat() == 0) {
        webs.computeIfAbsent(trial.scenario().web(), it -> new ArrayList<>()).add(trial.scenario());
        for (DeviceGroup group : trial.scenario().devices()) {
          group
              .move()
              .ifPresent(
                  move -> moves.computeIfAbsent(move, it -> new LinkedHashSet<>()).add(group));
        }
      }
    }

    webs.forEach((web, scenarios) -> attempt(() -> checkWeb(web, scenarios)));
    moves.forEach((move, groups) -> attempt(() -> checkMove(sources.movement(move), groups)));
    if (!errors.isEmpty()) {
      throw new BadInputException(List.copyOf(errors));
    }
    warnings.addAll(new PageDifferences(sources::movement).warnings(experiment));
    return List.copyOf(warnings);
  }

  private void checkWeb(WebSource source, List<Scenario> scenarios) {
    Seed seed = new Seed(scenarios.get(0).seed());
    if (source instanceof WebSource.Log it) {
      AccessLog log = sources.log(it);
      warnings.addAll(log.warnings());
      LinkedWeb web = sources.web(it, seed);
      checkRequests(web, AccessLog.nameOf(it.paths()), scenarios);
      checkReplay(log, web, AccessLog.nameOf(it.paths()), scenarios);
    } else if (source instanceof WebSource.Site it) {
      warnings.addAll(sources.site(it).warnings());
      checkRequests(sources.web(it, seed), it.folder().toString(), scenarios);
    } else if (source instanceof WebSource.Har it) {
      warnings.addAll(sources.har(it).warnings());
      checkRequests(sources.web(it, seed), it.path().toString(), scenarios);
    } else if (source instanceof WebSource.Generated it) {
      // Generating the web shows whether its page sizes can hold the pages' links.
      sources.web(it, seed);
    }
    checkRoom(sources.web(source, seed), scenarios);
  }

  /**
   * Warns of a hoard or a browser cache that most pages do not fit into, and of a hoard that most
   * of the web fits into. A size of 0B turns the cache off on purpose, and gets no warning.
   */
  private void checkRoom(LinkedWeb web, List<Scenario> scenarios) {
    long[] sizes = web.pages().stream().mapToLong(page -> page.size().count()).sorted().toArray();
    long median = sizes[(sizes.length - 1) / 2];
    // A web that is listed by hand is small on purpose.
    long total = scenarios.get(0).web() instanceof WebSource.Pages ? Long.MAX_VALUE : bytesOf(web);
    for (Scenario scenario : scenarios) {
      boolean hoards =
          scenario.links().wlan().isPresent()
              && !scenario.stations().isEmpty()
              && sources.deliveries.named(scenario.delivery().name()).hoards();
      for (DeviceGroup group : scenario.devices().stream().filter(DeviceGroup::browses).toList()) {
        BiConsumer<String, String> warn =
            (key, cause) ->
                warnings.add(
                    sources
                        .experiment()
                        .problem(scenario::equals, "devices." + group.name() + "." + key, cause));
        tooSmall(group.browserCache(), median).ifPresent(it -> warn.accept("browser-cache", it));
        if (hoards) {
          tooSmall(group.cache(), median)
              .or(() -> tooLarge(group.cache(), total))
              .ifPresent(it -> warn.accept("cache", it));
        }
      }
    }
  }

  private static Optional<String> tooSmall(Bytes room, long median) {
    return Optional.of(room)
        .filter(it -> it.count() > 0 && it.count() < median)
        .map(
            it ->
                "%s is smaller than most pages, whose median is %s, so it holds hardly any; raise it, or add preset: today"
                    .formatted(it, MetricUnit.BYTES.format((double) median)));
  }

  private static Optional<String> tooLarge(Bytes hoard, long web) {
    return Optional.of(hoard)
        .filter(it -> web > 0 && it.count() > web / 2)
        .map(
            it ->
                "%s can hold %s of the web's %s, so its hit ratio says little about a real web; make the web larger, or the hoard smaller"
                    .formatted(
                        it,
                        it.count() >= web ? "all" : 100 * it.count() / web + "%",
                        MetricUnit.BYTES.format((double) web)));
  }

  /** An object that several pages share counts once. */
  private static long bytesOf(LinkedWeb web) {
    Set<String> seen = new HashSet<>();
    long bytes = 0;
    for (WebPage page : web.pages()) {
      bytes += page.document().count();
      for (WebPage.Embedded object : page.objects()) {
        bytes += !web.sharesObjects() || seen.add(object.url()) ? object.size().count() : 0;
      }
    }
    return bytes;
  }

  private void checkReplay(AccessLog log, Web web, String file, List<Scenario> scenarios) {
    Set<Double> shares = new TreeSet<>();
    for (Scenario scenario : scenarios) {
      if (scenario.hoarding().warmUp() instanceof Hoarding.WarmUp.Share warmUp
          && scenario.devices().stream().anyMatch(DeviceGroup::browses)) {
        shares.add(warmUp.share());
      }
    }
    for (double share : shares) {
      if (new ReplayedPopulation(log, web, share).replayableUsers() == 0) {
        String cause =
            "every user is in its first %s, so devices have none to replay; lower hoarding.warm-up"
                .formatted(Unit.SHARE.format(share));
        errors.add(new Problem(file, 0, cause));
      }
    }
  }

  private void checkRequests(LinkedWeb web, String source, List<Scenario> scenarios) {
    for (Scenario scenario : scenarios) {
      for (Step.Request request : scenario.requests()) {
        if (web.page(request.url()).isEmpty()) {
          String cause =
              "%s has no page %s; its pages are like %s"
                  .formatted(
                      source,
                      Problem.quote(request.url()),
                      Problem.quote(web.pages().get(0).url()));
          errors.add(new Problem(request.source(), request.line(), cause));
        }
      }
    }
  }

  /**
   * Makes the movement of each group's last device, which checks that there are enough tracks and
   * that the start is valid.
   */
  private void checkMove(MovementModel model, Set<DeviceGroup> groups) {
    warnings.addAll(model.warnings());
    for (DeviceGroup group : groups) {
      int last = group.size() - 1;
      attempt(
          () -> model.movement(group.nameOf(last), last, new Seed(0), group.start().orElse(null)));
    }
  }

  private void attempt(Runnable step) {
    try {
      step.run();
    } catch (BadInputException e) {
      errors.addAll(e.problems());
    }
  }
}
