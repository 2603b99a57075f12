package org.hoardlab.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.hoardlab.emulation.Console;
import org.hoardlab.emulation.Testbed;
import org.hoardlab.emulation.node.RemoteCalibration;
import org.hoardlab.input.BadInputException;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.calibration.Calibration;
import org.hoardlab.link.calibration.CalibrationResult;
import org.hoardlab.link.shaper.ScenarioTime;
import org.hoardlab.link.shaper.Shaper;
import org.hoardlab.protocol.control.Response;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Rate;
import org.hoardlab.units.Unit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "calibrate",
    description =
        "Measures delay, rate, loss and transfer times on shaped links, beside the profile and the model.",
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  hoardlab calibrate --link umts",
      "  hoardlab calibrate --backend netns --link wlan",
      "  hoardlab calibrate --link lte,lte-lossy --shaper netem --runs 9",
      "  hoardlab calibrate --link 3g --rtt 120ms --loss 2%%"
    })
final class CalibrateCommand implements Callable<Integer> {
  private static final int MAX_RUNS = 1_000;
  private static final Duration TOLERATED_LAG = Duration.ofMillis(10);
  private static final String ROW = "%-13s %-11s %-7s %10s %10s %10s %10s%n";

  @Spec private @Nullable CommandSpec spec;

  @Option(
      names = "--link",
      split = ",",
      paramLabel = "PROFILE",
      converter = LinkNames.class,
      completionCandidates = LinkNames.class,
      description = "Any of ${COMPLETION-CANDIDATES} (default: umts,wlan).")
  private List<String> links = List.of("umts", "wlan");

  @Mixin private HostOptions hosts = new HostOptions();

  @Option(names = "--down", paramLabel = "RATE", description = "Replaces the profile's.")
  private @Nullable Rate down;

  @Option(names = "--up", paramLabel = "RATE", description = "Replaces the profile's.")
  private @Nullable Rate up;

  @Option(names = "--rtt", paramLabel = "TIME", description = "Replaces the profile's.")
  private @Nullable Duration roundTrip;

  @Option(names = "--jitter", paramLabel = "TIME", description = "Replaces the profile's.")
  private @Nullable Duration jitter;

  @Option(names = "--loss", paramLabel = "SHARE", description = "Replaces the profile's.")
  private @Nullable String loss;

  @Option(names = "--runs", paramLabel = "N", description = "Take the median of N (default: 3).")
  private int runs = 3;

  @Option(names = "--seed", paramLabel = "N", description = "For loss and jitter (default: 1).")
  private long seed = 1;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (runs < 1 || runs > MAX_RUNS) {
      throw new BadInputException("--runs", "must be from 1 to " + MAX_RUNS);
    }
    Map<String, LinkProfile> profiles = new LinkedHashMap<>();
    links.forEach(name -> profiles.put(name, changed(name)));
    hosts.check();
    if (hosts.needsPrivateNetwork()) {
      return hosts.runInPrivateNetwork(command());
    }
    Duration lag = hosts.namesBackend() ? measureOnNode(profiles) : measureHere(profiles);
    if (lag.compareTo(TOLERATED_LAG) > 0) {
      warn(
          "the host is busy: 1% of the shaper's actions were "
              + lag.toMillis()
              + " ms late or more");
    }
    return 0;
  }

  /** Returns the 99th percentile of the shaper's lag. */
  private Duration measureHere(Map<String, LinkProfile> profiles)
      throws IOException, InterruptedException {
    try (Shaper shaper = hosts.shaper().start("calibrate", ScenarioTime.steady(1), this::warn)) {
      // Ctrl-C would otherwise leave netem's interfaces behind.
      Runtime.getRuntime().addShutdownHook(new Thread(shaper::close));
      Calibration calibration = new Calibration(shaper, runs, new Seed(seed));
      printHeading(shaper.name());
      for (Map.Entry<String, LinkProfile> link : profiles.entrySet()) {
        calibration
            .measure(link.getValue())
            .forEach(result -> print(command().getOut(), link.getKey(), result));
      }
      return Duration.ofNanos(shaper.lag().getValueAtPercentile(99));
    }
  }

  private Duration measureOnNode(Map<String, LinkProfile> profiles) throws IOException {
    try (Interruption interruption = new Interruption()) {
      Console console = Main.console(requireNonNull(spec), interruption);
      try (Testbed testbed =
          Testbed.ofOneNode(hosts.launcher(console), hosts.nodesShaper(), console)) {
        testbed.warnings().forEach(this::warn);
        printHeading(testbed.shaper());
        long lag = 0;
        for (Map.Entry<String, LinkProfile> link : profiles.entrySet()) {
          Response response =
              testbed.askAndWait(
                  1, RemoteCalibration.query(link.getValue(), testbed.usesNetem(), runs, seed));
          RemoteCalibration.results(response)
              .forEach(result -> print(command().getOut(), link.getKey(), result));
          lag = Math.max(lag, response.getLag());
        }
        return Duration.ofNanos(lag);
      }
    }
  }

  private void printHeading(String shaper) {
    command()
        .getOut()
        .printf(ROW, "link", "quantity", "unit", "configured", "model", shaper, "off by");
  }

  private void warn(String warning) {
    command().getErr().println("warning: " + warning);
  }

  private CommandLine command() {
    return requireNonNull(spec).commandLine();
  }

  private LinkProfile changed(String name) {
    LinkProfile base = LinkNames.profile(name);
    Rate newDown = Objects.requireNonNullElse(down, base.down());
    Rate newUp = Objects.requireNonNullElse(up, base.up());
    Duration newRoundTrip = Objects.requireNonNullElse(roundTrip, base.roundTrip());
    if (base.wifi().isPresent() && (down != null || up != null)) {
      throw new BadInputException(
          "--link " + name, "has the rates of its modes; leave out --down and --up");
    }
    try {
      return base.wifi()
          .map(wifi -> LinkProfile.builder(wifi, newRoundTrip))
          .orElseGet(() -> LinkProfile.builder(newDown, newUp, newRoundTrip))
          .jitter(Objects.requireNonNullElse(jitter, base.jitter()))
          .loss(loss == null ? base.loss() : Unit.SHARE.parse(loss))
          .halfDuplex(base.halfDuplex())
          .build();
    } catch (IllegalArgumentException e) {
      throw new BadInputException("--link " + name, String.valueOf(e.getMessage()));
    }
  }

  private static void print(PrintWriter out, String link, CalibrationResult result) {
    CalibrationResult.Quantity quantity = result.quantity();
    Double configured = quantity.configured();
    String number = quantity.unit().equals("%") ? "%.2f" : "%.1f";
    double offBy = 100 * (result.measured() / result.model() - 1);
    out.printf(
        ROW,
        link,
        quantity.name(),
        quantity.unit(),
        configured == null ? "-" : String.format(Locale.ROOT, number, configured),
        String.format(Locale.ROOT, number, result.model()),
        String.format(Locale.ROOT, number, result.measured()),
        Double.isFinite(offBy) ? String.format(Locale.ROOT, "%+.1f%%", offBy) : "-");
  }
}
