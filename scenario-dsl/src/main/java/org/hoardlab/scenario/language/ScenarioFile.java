package org.hoardlab.scenario.language;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.input.TextFile;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.scenario.Trial;

/** Reads scenario files. Every fault is a {@link BadInputException} that lists all problems. */
public final class ScenarioFile {
  private ScenarioFile() {}

  public static Experiment load(Path file) {
    return load(file, List.of(), OptionalLong.empty());
  }

  /**
   * Loads a file as the command line changes it.
   *
   * @param sets the {@code key=value} of each {@code --set}
   * @param seed that of {@code --seed}
   */
  public static Experiment load(Path file, List<String> sets, OptionalLong seed) {
    Problems problems = new Problems();
    List<Assignment> options = new ArrayList<>();
    sets.forEach(text -> problems.attempt(() -> Assignment.parse(text)).ifPresent(options::add));
    seed.ifPresent(value -> options.add(Assignment.of("--seed", "seed", Long.toString(value))));
    Node.Origin start = new Node.Origin(file.toString(), 1, file.resolveSibling("."));
    Node.Mapping document = parse(TextFile.read(file, Limits.FILE), start);
    if (document.get("name").isEmpty()) {
      String stem = String.valueOf(file.getFileName()).replaceFirst("(?i)(.)\\.ya?ml.*$", "$1");
      document = document.with("name", new Node.Scalar(stem, Node.Scalar.Style.QUOTED, start));
    }
    return expand(Design.of(document, options, problems), new Disk(Map.of()), problems);
  }

  /**
   * Loads an experiment's {@link Experiment#yaml} on another host.
   *
   * @param copies this host's copy of each of {@link Experiment#files}, by that path's text
   */
  public static Experiment reload(String yaml, Map<String, Path> copies) {
    Problems problems = new Problems();
    Node.Mapping document = parse(yaml, new Node.Origin("scenario.yaml", 1, Path.of("")));
    return expand(Design.of(document, List.of(), problems), new Disk(copies), problems);
  }

  private static Node.Mapping parse(String text, Node.Origin start) {
    Node node = YamlReader.read(text, start);
    if (!(node instanceof Node.Mapping document)) {
      throw new BadInputException(
          List.of(
              node.origin()
                  .problem(
                      "holds no 'key: value' lines; 'hoardlab init' writes a scenario to start from")));
    }
    return document;
  }

  private static Experiment expand(Design design, Disk disk, Problems problems) {
    int repeats = Place.root(design.base()).peek(ScenarioKeys.REPEAT, "repeat").orElse(1);
    List<Map<String, String>> points = Axis.product(design.axes());
    FilledFile filled = new FilledFile(design);
    List<Trial> trials = new ArrayList<>();
    Map<Problem, List<String>> failures = new LinkedHashMap<>();
    for (String variant : design.variants().keySet()) {
      for (Map<String, String> point : points) {
        try {
          Type.Read<Scenario> read = read(design, variant, point, disk);
          filled.add(variant, point, read.filled());
          for (int repeat = 0; repeat < repeats; repeat++) {
            trials.add(new Trial(variant, point, repeat, read.value().repeated(repeat)));
          }
        } catch (BadInputException e) {
          String where = describe(design, variant, point);
          e.problems().stream()
              .filter(it -> failures.size() <= Limits.PROBLEMS || failures.containsKey(it))
              .forEach(it -> failures.computeIfAbsent(it, p -> new ArrayList<>()).add(where));
        }
      }
    }
    int all = design.variants().size() * points.size();
    failures.forEach(
        (problem, where) -> {
          String cause = problem.cause() + (where.size() < all ? " (" + where.get(0) + ")" : "");
          problems.add(
              new BadInputException(List.of(new Problem(problem.source(), problem.line(), cause))));
        });
    problems.throwIfAny();
    Scenario first = trials.get(0).scenario();
    return new Experiment(first.name(), first.seed(), trials, filled.files(), filled.yaml());
  }

  private static Type.Read<Scenario> read(
      Design design, String variant, Map<String, String> point, Disk disk) {
    Problems problems = new Problems();
    Place root = Place.root(design.document(variant, point, problems), disk);
    Optional<Type.Read<Scenario>> read = problems.attempt(() -> ScenarioKeys.SCENARIO.read(root));
    problems.throwIfAny();
    return read.orElseThrow();
  }

  private static String describe(Design design, String variant, Map<String, String> point) {
    List<String> parts = new ArrayList<>();
    if (design.variants().size() > 1) {
      parts.add("in variant " + variant);
    }
    point.forEach((key, label) -> parts.add("with " + key + "=" + label));
    return String.join(", ", parts);
  }
}
