package org.hoardlab.scenario;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Unit;
import org.hoardlab.workload.browse.ReplayedPopulation;
import org.hoardlab.workload.log.AccessLog;
import org.hoardlab.workload.mobility.MovementModel;
import org.hoardlab.workload.web.GeneratedWeb;
import org.hoardlab.workload.web.LinkedWeb;
import org.hoardlab.workload.web.ListedWeb;
import org.hoardlab.workload.web.SiteWeb;
import org.hoardlab.workload.web.Web;

/** Opens what an experiment refers to, so that its faults show before anything runs. */
public final class Inputs {
  private final Set<Problem> errors = new LinkedHashSet<>();
  private final Set<Problem> warnings = new LinkedHashSet<>();
  private final Map<Move, MovementModel> models = new HashMap<>();

  private Inputs() {}

  /**
   * Opens each web, map and movement file once.
   *
   * @return warnings, such as a log's unreadable lines, or variants that see different pages
   * @throws BadInputException with the errors of all files
   */
  public static List<Problem> check(Experiment experiment) {
    Map<WebSource, List<Scenario>> webs = new LinkedHashMap<>();
    Map<Move, Set<DeviceGroup>> moves = new LinkedHashMap<>();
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
    Inputs inputs = new Inputs();
    webs.forEach((web, scenarios) -> inputs.attempt(() -> inputs.checkWeb(web, scenarios)));
    moves.forEach(
        (move, groups) -> inputs.attempt(() -> inputs.checkMove(inputs.open(move), groups)));
    if (!inputs.errors.isEmpty()) {
      throw new BadInputException(List.copyOf(inputs.errors));
    }
    inputs.warnings.addAll(new PageDifferences(inputs::open).warnings(experiment));
    return List.copyOf(inputs.warnings);
  }

  private MovementModel open(Move move) {
    return models.computeIfAbsent(move, Move::open);
  }

  private void checkWeb(WebSource source, List<Scenario> scenarios) {
    if (source instanceof WebSource.Log it) {
      AccessLog log = AccessLog.read(it.file());
      warnings.addAll(log.warnings());
      LinkedWeb web = ListedWeb.of(log);
      checkRequests(web, it.file().toString(), scenarios);
      checkReplay(log, web, it.file(), scenarios);
    } else if (source instanceof WebSource.Site it) {
      checkRequests(SiteWeb.read(it.folder()), it.folder().toString(), scenarios);
    } else if (source instanceof WebSource.Generated it) {
      // Generating it shows whether the sizes can hold the pages' links.
      new GeneratedWeb(it.settings(), new Seed(scenarios.get(0).seed()));
    }
  }

  private void checkReplay(AccessLog log, Web web, Path file, List<Scenario> scenarios) {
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
        errors.add(new Problem(file.toString(), 0, cause));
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

  /** If the last device of a group can move, there are tracks enough and the start is sound. */
  private void checkMove(MovementModel model, Set<DeviceGroup> groups) {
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
