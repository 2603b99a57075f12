package org.hoardlab.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.hoardlab.programs.linux.Privileges;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.shell.Shell;
import org.hoardlab.shell.ShellScenario;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = ShellCommand.NAME,
    description =
        "Runs a command, or your shell, behind one emulated link. It needs Linux, and no root.",
    sortOptions = false,
    showEndOfOptionsDelimiterInUsageHelp = true,
    footer = {
      "%nExamples:",
      "  hoardlab shell --link 3g --server 'python3 -m http.server' \\",
      "    -- curl -O http://server:8000/file",
      "  hoardlab shell --set links.cellular.loss=1%% --forward 8080 \\",
      "    --pcap run.pcapng -- ./my-client server:8080",
      "  hoardlab shell --link wifi-n --internet"
    })
final class ShellCommand implements Callable<Integer> {
  static final String NAME = "shell";

  @Spec private @Nullable CommandSpec spec;

  @Option(
      names = "--link",
      paramLabel = "PROFILE",
      converter = LinkNames.class,
      completionCandidates = LinkNames.class,
      description = "Any link profile, with the power model that goes with it (default: lte).")
  private String link = "lte";

  @Option(
      names = "--set",
      paramLabel = "key=value",
      description = "Sets a scenario key, as in links.cellular.loss=1%%. Repeatable.")
  private List<String> sets = new ArrayList<>();

  @Option(
      names = "--server",
      paramLabel = "COMMAND",
      description = "Runs beyond the link, as the host 'server'.")
  private @Nullable String server;

  @Option(
      names = "--forward",
      paramLabel = "PORT",
      split = ",",
      description = "Makes this host's 127.0.0.1:PORT reachable as server:PORT. Repeatable.")
  private List<Integer> forward = new ArrayList<>();

  @Option(names = "--internet", description = "Lets the command reach what this host reaches.")
  private boolean internet;

  @Option(
      names = "--pcap",
      paramLabel = "FILE",
      description = "Writes the device's packets, for Wireshark.")
  private @Nullable Path capture;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Keeps the results in this new folder, as run does.")
  private @Nullable Path out;

  @Parameters(
      paramLabel = "COMMAND",
      description = "The command and its arguments; by default your shell.")
  private List<String> command = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    Privileges.acquire();
    List<String> words =
        command.isEmpty()
            ? List.of(Objects.requireNonNullElse(System.getenv("SHELL"), "sh"))
            : command;
    Experiment experiment =
        new ShellScenario(link, Optional.ofNullable(server), forward, internet, words).load(sets);
    Privileges.require();
    PrintWriter err = requireNonNull(spec).commandLine().getErr();
    return new Shell(experiment, Optional.ofNullable(capture), err)
        .run(words.get(0), Optional.ofNullable(out));
  }
}
