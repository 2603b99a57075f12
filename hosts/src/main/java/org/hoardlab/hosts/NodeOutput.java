package org.hoardlab.hosts;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.hoardlab.emulation.Console;

/**
 * A launched node's output. With --verbose, each line is shown at once; otherwise the last lines
 * are shown if the node fails.
 */
final class NodeOutput implements Consumer<String> {
  private static final int KEPT = 10;

  private final String node;
  private final Console console;
  private final Deque<String> last = new ArrayDeque<>();

  NodeOutput(String node, Console console) {
    this.node = node;
    this.console = console;
  }

  @Override
  public synchronized void accept(String line) {
    if (console.verbose()) {
      console.tell().accept(node + ": " + line);
    }
    last.add(line);
    if (last.size() > KEPT) {
      last.remove();
    }
  }

  synchronized IOException earlyEnd() {
    return new IOException(
        "the node in "
            + node
            + " ended"
            + (last.isEmpty() ? "" : "; it last said: " + String.join("\n", last)));
  }
}
