package org.hoardlab.link.netem;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The label on a run's interfaces and containers. The label identifies the run's process, so that
 * leftovers of a dead run can be found.
 *
 * @param namespace the PID namespace in which {@code pid} is valid
 * @param started the process's start time in clock ticks since boot, which guards against PID reuse
 */
public record RunLabel(String run, long namespace, long pid, long started) {
  private static final Pattern TEXT =
      Pattern.compile("hoardlab/([\\w.-]*)/(\\d{1,18})/(\\d{1,18})/(\\d{1,18})");

  /** The label of this process. */
  public static RunLabel of(String run) throws IOException {
    long pid = Long.parseLong(Files.readSymbolicLink(Path.of("/proc/self")).toString());
    String name = run.replaceAll("[^\\w.-]", "_");
    return new RunLabel(
        name.substring(0, Math.min(100, name.length())),
        ownNamespace(),
        pid,
        startOf(pid).orElseThrow());
  }

  public static Optional<RunLabel> parse(String text) {
    Matcher parts = TEXT.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    return Optional.of(
        new RunLabel(
            parts.group(1),
            Long.parseLong(parts.group(2)),
            Long.parseLong(parts.group(3)),
            Long.parseLong(parts.group(4))));
  }

  /**
   * Whether the labelled process has ended. Returns false for a process in another PID namespace,
   * which cannot be checked.
   */
  public boolean isDead() throws IOException {
    return namespace == ownNamespace() && !startOf(pid).equals(OptionalLong.of(started));
  }

  @Override
  public String toString() {
    return "hoardlab/" + run + "/" + namespace + "/" + pid + "/" + started;
  }

  private static long ownNamespace() throws IOException {
    String link = Files.readSymbolicLink(Path.of("/proc/self/ns/pid")).toString();
    return Long.parseLong(link.replaceAll("\\D", ""));
  }

  private static OptionalLong startOf(long pid) throws IOException {
    String status;
    try {
      status = new String(Files.readAllBytes(Path.of("/proc/" + pid + "/stat")), UTF_8);
    } catch (NoSuchFileException e) {
      return OptionalLong.empty();
    }
    // The array starts at field 3 of proc(5), the state. Field 22 is the start time.
    String[] fields = status.substring(status.lastIndexOf(')') + 2).split(" ", -1);
    return fields[0].equals("Z")
        ? OptionalLong.empty()
        : OptionalLong.of(Long.parseLong(fields[19]));
  }
}
