package org.hoardlab.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.hoardlab.input.BadInputException;
import org.hoardlab.workload.log.AccessLog;
import org.hoardlab.workload.log.AccessLog.ObjectRule;
import org.hoardlab.workload.log.PlainLog;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "convert",
    description = "Converts an access log to the plain log format.",
    footer = {
      "",
      "Examples:",
      "  hoardlab convert access.log.gz -o views.csv",
      "  hoardlab convert access.log.gz -o requests.csv --objects --status 200"
    })
final class ConvertCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Parameters(arity = "1..*", paramLabel = "LOG", description = LogOptions.LOG)
  private List<Path> inputs = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The CSV file to write; gzipped if it ends in .gz.")
  private Path output = Path.of("");

  @Option(
      names = "--objects",
      description = "Keep each GET as its own row, and fold no objects into pages.")
  private boolean objects;

  @Option(
      names = "--status",
      split = ",",
      defaultValue = "200,304",
      paramLabel = "CODE",
      description = "The answers that count (default: ${DEFAULT-VALUE}).")
  private Set<Integer> statuses = new HashSet<>();

  @Mixin private LogOptions logs = new LogOptions();

  @Override
  public Integer call() throws IOException {
    if (statuses.stream().anyMatch(status -> status < 100 || status > 599)) {
      throw new BadInputException("--status", "an HTTP status is from 100 to 599");
    }
    OutputFile.check(output);
    for (Path input : inputs) {
      if (Files.exists(input)
          && Files.exists(output)
          && Files.isSameFile(
              input, Files.isDirectory(input) ? output.toAbsolutePath().getParent() : output)) {
        throw new BadInputException(output, 0, "is the log itself; name another file");
      }
    }
    AccessLog log = logs.read(inputs, statuses, objects ? ObjectRule.KEEP : ObjectRule.FOLD);
    PrintWriter err = requireNonNull(spec).commandLine().getErr();

    Set<PlainLog.Extra> extras = PlainLog.extrasOf(log);
    if (!objects) {
      extras.add(PlainLog.Extra.EMBEDDED);
    }
    OutputFile.write(
        output,
        out -> {
          PlainLog plain = new PlainLog(out, extras);
          for (AccessLog.Entry entry : log.entries()) {
            plain.write(entry.user(), entry.view());
          }
        });
    err.println(
        "Wrote %s %s by %s users to %s"
            .formatted(
                log.size(), objects ? "requests" : "page views", log.users().size(), output));
    return 0;
  }
}
