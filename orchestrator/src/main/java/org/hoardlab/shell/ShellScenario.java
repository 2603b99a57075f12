package org.hoardlab.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hoardlab.input.BadInputException;
import org.hoardlab.link.LinkProfiles;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.language.ScenarioFile;

/**
 * The scenario that the options of {@code shell} stand for: one device, named {@code device}, and
 * perhaps one server.
 *
 * @param words the device's command and its arguments
 */
public record ShellScenario(
    String link,
    Optional<String> server,
    List<Integer> forward,
    boolean internet,
    List<String> words) {
  static final String DEVICE = "device";

  /**
   * Loads the scenario with the user's {@code --set} keys applied, and refuses it unless it is a
   * single trial.
   */
  public Experiment load(List<String> sets) {
    Experiment experiment = ScenarioFile.compose("shell", yaml(), sets);
    if (experiment.trials().size() > 1) {
      throw new BadInputException(
          "--set", "shell plays one trial; for variants, sweeps and repeats, use run");
    }
    if (experiment.trials().get(0).scenario().devices().stream()
        .noneMatch(group -> group.names().equals(List.of(DEVICE)) && group.run().isPresent())) {
      throw new BadInputException(
          "--set", "the group 'device' must stay one device; add other groups beside it");
    }
    return experiment;
  }

  private String yaml() {
    forward.stream()
        .filter(port -> port < 1 || port > 65_535)
        .findFirst()
        .ifPresent(
            port -> {
              throw new BadInputException("--forward", port + " is not a port from 1 to 65535");
            });
    List<String> lines = new ArrayList<>(List.of("internet: " + internet));
    String run =
        "run: "
            + quoted(
                words.stream()
                    .map(ShellScenario::word)
                    .collect(Collectors.joining(" ", "exec ", "")));
    if (LinkProfiles.named(link).orElseThrow().halfDuplex()) {
      lines.add("links: {wlan: {profile: " + link + ", join: 0s, scan: 0s}, cellular: none}");
      lines.add("stations: {station: {at: [0, 0], range: 100m}}");
    } else {
      lines.add("links: {wlan: none, cellular: " + link + "}");
    }
    lines.add("energy: " + powerModel(link));
    lines.add("devices: {" + DEVICE + ": {" + run + "}}");
    if (server.isPresent() || !forward.isEmpty()) {
      String serves = server.map(command -> ", run: " + quoted(command)).orElse("");
      lines.add("servers: {server: {forward: " + forward + serves + "}}");
    }
    return String.join("\n", lines);
  }

  /**
   * The power model that was measured on this kind of link. The models of phones all have the same
   * WLAN radio.
   */
  private static String powerModel(String link) {
    if (link.startsWith("wlan")) {
      return "linear";
    }
    if (link.startsWith("5g")) {
      return "5g";
    }
    return link.startsWith("lte") || link.startsWith("wifi") ? "lte" : "umts-rrc";
  }

  /** Quotes any text as a single word for {@code sh}. */
  private static String word(String text) {
    return text.matches("[\\w./:,@%+-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  /** A double-quoted YAML scalar, in which only printable ASCII stands for itself. */
  private static String quoted(String text) {
    return text.codePoints()
        .mapToObj(
            c ->
                c >= ' ' && c <= '~' && c != '"' && c != '\\'
                    ? Character.toString(c)
                    : "\\U%08x".formatted(c))
        .collect(Collectors.joining("", "\"", "\""));
  }
}
