package org.hoardlab.cli;

import java.util.Optional;

/** Akka cannot start where the JVM denies it the memory access of {@code sun.misc.Unsafe}. */
final class UnsafeAccess {
  /** What {@code --sun-misc-unsafe-memory-access} sets. The launchers set it to "allow". */
  private static final String PROPERTY = "sun.misc.unsafe.memory.access";

  private UnsafeAccess() {}

  /** Why this JVM cannot emulate, and the remedy. */
  static Optional<String> obstacle() {
    return "deny".equals(System.getProperty(PROPERTY))
        ? Optional.of(
            "emulation runs on Akka, which needs sun.misc.Unsafe, and this JVM was started with"
                + " --sun-misc-unsafe-memory-access=deny; change that to 'allow' in HOARDLAB_OPTS, or use --backend sim")
        : Optional.empty();
  }

  static void require() {
    obstacle()
        .ifPresent(
            cause -> {
              throw new IllegalStateException(cause);
            });
  }
}
