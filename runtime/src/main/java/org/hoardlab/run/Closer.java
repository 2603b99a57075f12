package org.hoardlab.run;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

/** Closes what it was given, last first, and all of it even if some of it fails. */
public final class Closer implements Closeable {
  private final Deque<Closeable> open = new ArrayDeque<>();

  public void add(Closeable closeable) {
    open.push(closeable);
  }

  /** Adds it, and hands it back. */
  public <T extends Closeable> T keep(T closeable) {
    add(closeable);
    return closeable;
  }

  /**
   * Moves all that is to be closed to a new closer. A constructor calls this last, so that its
   * parts are closed if it fails and stay open if it succeeds.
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
