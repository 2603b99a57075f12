package org.hoardlab.cli;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hoardlab.plugin.Choice;
import org.hoardlab.workload.log.AccessLog;
import org.hoardlab.workload.log.LogFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that read an access log. */
final class LogOptions {
  @Option(
      names = "--log-format",
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description =
          "The log's layout, if its first lines are not to decide: ${COMPLETION-CANDIDATES}.")
  private @Nullable String format;

  @Option(
      names = "--log-set",
      paramLabel = "KEY=VALUE",
      description = "A setting of a --log-format of your own.")
  private Map<String, String> settings = new LinkedHashMap<>();

  AccessLog read(Path file, Set<Integer> statuses, AccessLog.ObjectRule rule) {
    List<String> names = Optional.ofNullable(format).stream().toList();
    List<Choice> chosen =
        PluginArguments.of(LogFormat.load(), "--log-format", names, "--log-set", settings);
    return AccessLog.read(file, chosen.stream().findFirst(), statuses, rule);
  }

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return LogFormat.load().names().iterator();
    }
  }
}
