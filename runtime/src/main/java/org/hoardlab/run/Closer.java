package org.hoardlab.run;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

/** Closes resources in the reverse order of their addition, and closes all even if some fail. */
public final class Closer implements Closeable {
  private final Deque<Closeable> open = new ArrayDeque<>();

  public void add(Closeable closeable) {
    open.push(closeable);
  }

  /** Adds a resource, and returns it. */
  public <T extends Closeable> T keep(T closeable) {
    add(closeable);
    return closeable;
  }

  /**
   * Moves all resources to a new closer. A constructor calls this last, so that its resources are
   * closed if it fails and stay open if it succeeds.
   */
  public Closer move() {
    Closer target = new Closer();
    target.open.addAll(open);
    open.clear();
    return target;
  }

  @Override
  public void close() throws IOException {
    if (!open.isEmpty()) {
      Closeable last = open.pop();
      Closer rest = this;
      try (rest) {
        last.close();
      }
    }
  }
}
