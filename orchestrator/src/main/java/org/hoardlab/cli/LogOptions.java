package org.hoardlab.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hoardlab.plugin.Choice;
import org.hoardlab.workload.log.AccessLog;
import org.hoardlab.workload.log.FixedLayout;
import org.hoardlab.workload.log.FormatString;
import org.hoardlab.workload.log.LogFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of the commands that read an access log. */
final class LogOptions {
  static final String LOG = "An access log: one or more files, or a folder of rotated ones.";

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec spec;

  @Option(
      names = "--log-format",
      paramLabel = "FORMAT",
      completionCandidates = Names.class,
      description =
          "The log's layout, if its first lines are not to decide: Apache's or nginx's own format string, or one of ${COMPLETION-CANDIDATES}.")
  private @Nullable String format;

  @Option(
      names = "--log-set",
      paramLabel = "KEY=VALUE",
      description = "A setting of a --log-format of your own.")
  private Map<String, String> settings = new LinkedHashMap<>();

  /** Reads a log, and tells the user what was understood. */
  AccessLog read(List<Path> paths, Set<Integer> statuses, AccessLog.ObjectRule rule) {
    Optional<String> string = Optional.ofNullable(format).filter(FormatString::isOne);
    List<String> names =
        Optional.ofNullable(format).filter(it -> string.isEmpty()).stream().toList();
    Optional<Choice> chosen =
        PluginArguments.of(LogFormat.load(), "--log-format", names, "--log-set", settings).stream()
            .findFirst()
            .or(
                () ->
                    string.map(
                        it ->
                            HoardingOptions.checked(
                                "--log-format", () -> FixedLayout.Custom.of(it))));
    AccessLog log = AccessLog.read(paths, chosen, statuses, rule);
    PrintWriter err = requireNonNull(spec).commandLine().getErr();
    err.println(log.summary());
    log.warnings().forEach(warning -> err.println("warning: " + warning));
    return log;
  }

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return LogFormat.load().names().iterator();
    }
  }
}
