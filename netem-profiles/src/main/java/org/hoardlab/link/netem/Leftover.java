package org.hoardlab.link.netem;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An interface in this network namespace that a killed run left behind. */
public record Leftover(String device, String run) {
  private static final Pattern LINE =
      Pattern.compile("\\d+: (hl\\p{XDigit}{8}[nfq])[@:].* alias (\\S+)\\s*");

  /** Finds leftover interfaces by their label. Finds none if {@code ip} is not installed. */
  public static List<Leftover> find() throws IOException {
    List<Leftover> found = new ArrayList<>();
    if (!BatchProcess.isInstalled("ip")) {
      return found;
    }
    for (String line : BatchProcess.run("ip", List.of("link show"), "-oneline")) {
      Matcher device = LINE.matcher(line);
      Optional<RunLabel> label =
          device.matches() ? RunLabel.parse(device.group(2)) : Optional.empty();
      if (label.isPresent() && label.get().isDead()) {
        found.add(new Leftover(device.group(1), label.get().run()));
      }
    }
    return found;
  }

  /** Removes the leftover interfaces with their qdiscs, and returns the removed interfaces. */
  public static List<Leftover> removeAll() throws IOException {
    List<Leftover> found = find();
    Hop.delete(found.stream().map(Leftover::device).toList());
    return found;
  }
}
