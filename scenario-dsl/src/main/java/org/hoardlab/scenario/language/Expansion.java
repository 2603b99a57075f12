package org.hoardlab.scenario.language;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.scenario.Trial;

/** Reads the scenario of each variant at each point of the sweep. */
final class Expansion {
  /**
   * Reading stops after this many combinations have failed, since one mistake usually makes all
   * fail.
   */
  private static final int MOST_FAILURES = 500;

  private final Design design;
  private final FileResolver fileResolver;
  private final FilledFile filled;
  private final int repeats;
  private final List<Trial> trials = new ArrayList<>();
  private final Map<Problem, List<String>> failedIn = new LinkedHashMap<>();
  private final Set<Problem> warnings = new LinkedHashSet<>();
  private int combinationsRead;
  private int failures;

  Expansion(Design design, FileResolver fileResolver) {
    this.design = design;
    this.fileResolver = fileResolver;
    filled = new FilledFile(design);
    repeats = Place.root(design.base()).peek(ScenarioKeys.REPEAT, "repeat").orElse(1);
  }

  /** The experiment, unless there are problems, these or new ones. */
  Experiment experiment(Problems problems) {
    List<Map<String, String>> points = SweepAxis.product(design.axes());
    for (String variant : design.variants().keySet()) {
      warnings.addAll(design.overridden(variant));
      points.stream()
          .takeWhile(point -> failures < MOST_FAILURES)
          .forEach(point -> read(variant, point));
    }
    failedIn.forEach(
        (problem, where) -> {
          String only = where.size() < combinationsRead ? " (" + where.get(0) + ")" : "";
          problems.add(
              new BadInputException(
                  List.of(new Problem(problem.source(), problem.line(), problem.cause() + only))));
        });
    problems.throwIfAny();
    Scenario first = trials.get(0).scenario();
    return new Experiment(
        first.name(),
        first.seed(),
        trials,
        filled.files(),
        filled.yaml(),
        List.copyOf(warnings),
        this::problem);
  }

  private Problem problem(Trial trial, String key, String cause) {
    YamlNode document = design.document(trial.variant(), trial.sweep(), new Problems());
    YamlNode.Origin origin =
        Stream.iterate(
                key,
                path -> !path.isEmpty(),
                path -> path.substring(0, Math.max(0, path.lastIndexOf('.'))))
            .flatMap(path -> Overlay.find(document, path, ScenarioKeys.SCENARIO.shape()).stream())
            .map(YamlNode::origin)
            .filter(it -> !it.equals(YamlNode.Origin.DEFAULT))
            .findFirst()
            .orElse(document.origin());
    return origin.problem(key + ": " + cause);
  }

  private void read(String variant, Map<String, String> point) {
    combinationsRead++;
    try {
      Problems problems = new Problems();
      Place root = Place.root(design.document(variant, point, problems), fileResolver);
      Optional<Type.Read<Scenario>> read = problems.attempt(() -> ScenarioKeys.SCENARIO.read(root));
      problems.throwIfAny();
      EnergyKeys.mismatch(root).ifPresent(warnings::add);
      filled.add(variant, point, read.orElseThrow().filled());
      for (int repeat = 0; repeat < repeats; repeat++) {
        trials.add(new Trial(variant, point, repeat, read.get().value().repeated(repeat)));
      }
    } catch (BadInputException e) {
      failures += e.problems().size();
      for (Problem problem : e.problems()) {
        failedIn.computeIfAbsent(problem, it -> new ArrayList<>()).add(describe(variant, point));
      }
    }
  }

  private String describe(String variant, Map<String, String> point) {
    List<String> parts = new ArrayList<>();
    if (design.variants().size() > 1) {
      parts.add("in variant " + variant);
    }
    point.forEach((key, label) -> parts.add("with %s=%.60s".formatted(key, label)));
    return String.join(", ", parts);
  }
}
