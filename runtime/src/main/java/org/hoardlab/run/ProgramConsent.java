package org.hoardlab.run;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.scenario.ServerHost;
import org.hoardlab.scenario.Trial;

/**
 * Scenarios get passed around, so a scenario's commands run only with the user's explicit consent.
 */
public final class ProgramConsent {
  public static final String OPTION = "--allow-programs";

  private ProgramConsent() {}

  /**
   * Checks that the user has allowed the experiment's programs, if it has any.
   *
   * @throws BadInputException that lists the experiment's commands and the hosts that they could
   *     reach
   */
  public static void require(Experiment experiment, boolean allowed) {
    if (allowed || !experiment.hasPrograms()) {
      return;
    }
    Stream<String> advice =
        Stream.of(
            "is missing; read what the scenario would do, and add the option if you trust it");
    throw new BadInputException(
        Stream.concat(advice, actions(experiment).stream())
            .map(line -> new Problem(OPTION, 0, line))
            .toList());
  }

  /**
   * A line for each command that the experiment would run, and for each opening to the host's
   * network.
   */
  public static List<String> actions(Experiment experiment) {
    Set<String> lines = new LinkedHashSet<>();
    for (Trial trial : experiment.trials()) {
      Scenario scenario = trial.scenario();
      scenario
          .commands()
          .forEach(
              (owner, command) ->
                  lines.add(
                      owner + " runs, in " + command.folder() + ": " + command.text().strip()));
      for (ServerHost server : scenario.programs().servers()) {
        server
            .forward()
            .forEach(port -> lines.add(server.name() + " forwards to 127.0.0.1:" + port));
      }
      if (scenario.programs().internet()) {
        lines.add("programs reach all that this host reaches");
      }
    }
    return lines.stream().map(ProgramConsent::visible).toList();
  }

  /**
   * Escapes the control characters with which a command could hide part of itself on a terminal.
   */
  private static String visible(String text) {
    return Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]")
        .matcher(text)
        .replaceAll(
            hidden ->
                hidden.group().equals("\n")
                    ? "\\\\n"
                    : "\\\\u%04x".formatted(hidden.group().codePointAt(0)));
  }
}
