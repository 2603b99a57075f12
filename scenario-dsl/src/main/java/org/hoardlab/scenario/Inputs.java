package org.hoardlab.scenario;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.units.Unit;
import org.hoardlab.workload.browse.ReplayedPopulation;
import org.hoardlab.workload.log.AccessLog;
import org.hoardlab.workload.web.ListedWeb;
import org.hoardlab.workload.web.Web;

/** Opens what an experiment refers to, so that its faults show before anything runs. */
public final class Inputs {
  private final Set<Problem> errors = new LinkedHashSet<>();
  private final Set<Problem> warnings = new LinkedHashSet<>();

  private Inputs() {}

  /**
   * Reads each log, site, map and movement file once.
   *
   * @return warnings, such as a log's unreadable lines
   * @throws BadInputException with the errors of all files
   */
  public static List<Problem> check(Experiment experiment) {
    Inputs inputs = new Inputs();
    List<Scenario> scenarios =
        experiment.trials().stream().filter(it -> it.repeat() == 0).map(Trial::scenario).toList();
    scenarios.stream()
        .collect(Collectors.groupingBy(Scenario::web, LinkedHashMap::new, Collectors.toList()))
        .forEach((web, users) -> inputs.attempt(() -> inputs.checkWeb(web, users)));
    scenarios.stream()
        .flatMap(it -> it.devices().stream())
        .flatMap(it -> it.move().stream())
        .distinct()
        .forEach(move -> inputs.attempt(move::open));
    if (!inputs.errors.isEmpty()) {
      throw new BadInputException(List.copyOf(inputs.errors));
    }
    return List.copyOf(inputs.warnings);
  }

  private void checkWeb(WebSource source, List<Scenario> scenarios) {
    if (source instanceof WebSource.Log it) {
      AccessLog log = AccessLog.read(it.file());
      warnings.addAll(log.warnings());
      Web web = ListedWeb.of(log);
      checkRequests(web, it.file().toString(), scenarios);
      scenarios.stream()
          .filter(scenario -> scenario.devices().stream().anyMatch(DeviceGroup::browses))
          .map(
              scenario ->
                  scenario.hoarding().warmUp() instanceof Hoarding.WarmUp.Share s ? s.share() : 0.0)
          .distinct()
          .filter(share -> new ReplayedPopulation(log, web, share).replayableUsers() == 0)
          .forEach(
              share ->
                  errors.add(
                      new Problem(
                          it.file().toString(),
                          0,
                          "every user appears in the warm-up of %s, so devices have none to replay; lower hoarding.warm-up"
                              .formatted(Unit.SHARE.format(share)))));
    }
  }

  private void checkRequests(Web web, String source, List<Scenario> scenarios) {
    for (Scenario scenario : scenarios) {
      for (DeviceGroup group : scenario.devices()) {
        for (Step step : group.script()) {
          if (step instanceof Step.Request request && web.page(request.url()).isEmpty()) {
            errors.add(
                new Problem(
                    source,
                    0,
                    "has no page '%s', which devices.%s requests"
                        .formatted(request.url(), group.name())));
          }
        }
      }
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
