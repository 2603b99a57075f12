package org.hoardlab.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.hoardlab.emulation.Workspace;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.emulation.cluster.Subprocesses;
import org.hoardlab.input.BadInputException;
import org.hoardlab.link.Deadline;
import org.hoardlab.run.Closer;

/**
 * Runs a command of hoardlab again in a private network namespace, where it can make the bridge
 * that its nodes share without touching the host's own interfaces.
 */
public final class PrivateNetwork {
  /**
   * The system properties that give the inner process the outer network namespace, and the folder
   * of the {@link PortForwarder}'s sockets.
   */
  private static final String OUTSIDE = "hoardlab.outside";

  private static final String FORWARDER_FOLDER = "hoardlab.forwarder";
  private static final Duration POLL = Duration.ofMillis(50);
  private static final Deadline LAST_OUTPUT =
      new Deadline("the pipe with the run's last output", Duration.ofMinutes(5));

  /** The status of a process that Ctrl-C ended. */
  private static final int INTERRUPTED = 130;

  private PrivateNetwork() {}

  /** Whether this is the inner process. */
  public static boolean isInside() throws IOException {
    String outside = System.getProperty(OUTSIDE);
    return outside != null && !outside.equals(Namespaces.current());
  }

  /**
   * Runs the inner process, and returns its exit status.
   *
   * @param options additional options for the inner JVM
   */
  public static int run(
      List<String> options,
      Class<?> main,
      List<String> arguments,
      PrintWriter out,
      PrintWriter err,
      BooleanSupplier interrupted)
      throws IOException, InterruptedException {
    Namespaces namespaces = Namespaces.find();
    try (Workspace folder = Workspace.temporary();
        Closer forwarder = new Closer()) {
      folder.removeOnDeath();
      forwarder.add(new PortForwarder(folder.path()));
      List<String> all = new ArrayList<>(options);
      all.addAll(
          List.of(
              "-D" + OUTSIDE + "=" + Namespaces.current(),
              "-D" + FORWARDER_FOLDER + "=" + folder.path()));
      Process inner =
          new ProcessBuilder(
                  namespaces.enter(
                      "\"$0\" link set lo up; echo",
                      Subprocesses.java(all, main.getName(), arguments)))
              .start();
      try {
        CompletableFuture<Void> errors = copy(inner.errorReader(UTF_8), err);
        var unused = Namespaces.awaitLine(inner, "the run's namespace");
        CompletableFuture<Void> output = copy(inner.inputReader(UTF_8), out);
        // No timeout applies from here on, since the user's command may run for any time.
        while (!inner.waitFor(POLL.toMillis(), TimeUnit.MILLISECONDS)) {
          if (interrupted.getAsBoolean()) {
            inner.getOutputStream().close();
          }
        }
        LAST_OUTPUT.await(CompletableFuture.allOf(output, errors));
        return inner.exitValue();
      } finally {
        inner.getOutputStream().close();
      }
    }
  }

  /** Makes the inner process end as by Ctrl-C when the outer process is interrupted or killed. */
  public static void exitWithParent() {
    Subprocesses.whenInputCloses(() -> System.exit(INTERRUPTED));
  }

  /**
   * Returns the address to listen on so that the user can connect to the given address. Outside a
   * private network, the two addresses are equal. The port is the same inside and outside.
   */
  public static InetSocketAddress publish(InetSocketAddress address) throws IOException {
    if (!isInside()) {
      return address;
    }
    try {
      return new InetSocketAddress(
          InetAddress.getLoopbackAddress(),
          PortForwarder.open(Path.of(System.getProperty(FORWARDER_FOLDER)), address));
    } catch (IOException e) {
      throw new BadInputException(Member.text(address), "cannot be listened on: " + e.getMessage());
    }
  }

  /** Like {@link #publish(InetSocketAddress)}, for a port of loopback. */
  public static int publish(int port) throws IOException {
    try {
      return publish(new InetSocketAddress(InetAddress.getLoopbackAddress(), port)).getPort();
    } catch (IllegalArgumentException e) {
      throw new BadInputException("port " + port, "must be from 0 to 65535");
    }
  }

  private static CompletableFuture<Void> copy(Reader from, PrintWriter to) {
    CompletableFuture<Void> copied = new CompletableFuture<>();
    Subprocesses.inBackground(
        () -> {
          try {
            char[] text = new char[4_096];
            for (int count = from.read(text); count >= 0; count = from.read(text)) {
              to.write(text, 0, count);
              to.flush();
            }
          } finally {
            copied.complete(null);
          }
        });
    return copied;
  }
}
