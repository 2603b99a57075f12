package org.hoardlab.testing;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.ThreadLocalRandom;

/** Finds a loopback port for a scenario to listen on later. */
public final class FreePort {
  private static final int FIRST = 20_000;

  /** From here up, the kernel may give a free port to any other socket in the meantime. */
  private static final int FIRST_EPHEMERAL = 32_768;

  private FreePort() {}

  public static int find() throws IOException {
    int start = ThreadLocalRandom.current().nextInt(FIRST, FIRST_EPHEMERAL - 100);
    for (int port = start; port < FIRST_EPHEMERAL; port++) {
      try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        return probe.getLocalPort();
      } catch (BindException taken) {
        // The next port may be free.
      }
    }
    throw new BindException("no loopback port from " + start + " up is free");
  }
}
