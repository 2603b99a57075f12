package org.hoardlab.scenario.language;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.TextFile;
import org.hoardlab.scenario.Experiment;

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
    YamlNode.Origin start = new YamlNode.Origin(file.toString(), 1, file.resolveSibling("."));
    String stem = String.valueOf(file.getFileName()).replaceFirst("(?i)(.)\\.ya?ml.*$", "$1");
    return expand(parse(TextFile.read(file, Limits.FILE), start), stem, sets, seed);
  }

  /**
   * Loads a scenario that a command has composed. Its paths start from the current folder.
   *
   * @param source what messages call it, and its name unless it has one
   */
  public static Experiment compose(String source, String yaml, List<String> sets) {
    return expand(
        parse(yaml, new YamlNode.Origin(source, 0, Path.of(""))),
        source,
        sets,
        OptionalLong.empty());
  }

  /**
   * Loads an experiment's {@link Experiment#yaml} on another host.
   *
   * @param copies this host's copy of each of {@link Experiment#files}, by that path's text
   */
  public static Experiment reload(String yaml, Map<String, Path> copies) {
    Problems problems = new Problems();
    YamlNode.Mapping document = parse(yaml, new YamlNode.Origin("scenario.yaml", 1, Path.of("")));
    return new Expansion(Design.of(document, List.of(), problems), new FileResolver(copies))
        .experiment(problems);
  }

  private static Experiment expand(
      YamlNode.Mapping given, String name, List<String> sets, OptionalLong seed) {
    YamlNode.Mapping document =
        given.get("name").isPresent()
            ? given
            : given.with(
                "name", new YamlNode.Scalar(name, YamlNode.Scalar.Style.QUOTED, given.origin()));
    Problems problems = new Problems();
    List<Assignment> options = new ArrayList<>();
    sets.forEach(text -> problems.attempt(() -> Assignment.parse(text)).ifPresent(options::add));
    seed.ifPresent(value -> options.add(Assignment.of("--seed", "seed", Long.toString(value))));
    return new Expansion(Design.of(document, options, problems), new FileResolver(Map.of()))
        .experiment(problems);
  }

  private static YamlNode.Mapping parse(String text, YamlNode.Origin start) {
    YamlNode node = YamlReader.read(text, start);
    if (!(node instanceof YamlNode.Mapping document)) {
      throw new BadInputException(
          List.of(
              node.origin()
                  .problem(
                      "holds no 'key: value' lines; 'hoardlab init' writes a scenario to start from")));
    }
    return document;
  }
}
