package org.hoardlab.emulation;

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

  /** Hands everything to another, as a constructor does once nothing more can fail. */
  public Closer move() {
    Closer heir = new Closer();
    heir.open.addAll(open);
    open.clear();
    return heir;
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
