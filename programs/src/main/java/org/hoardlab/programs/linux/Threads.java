package org.hoardlab.programs.linux;

/** Threads for blocking work, which never keep the JVM alive. */
public final class Threads {
  private Threads() {}

  public static void start(String name, Runnable work) {
    daemon(name, work).start();
  }

  static Thread daemon(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }
}
