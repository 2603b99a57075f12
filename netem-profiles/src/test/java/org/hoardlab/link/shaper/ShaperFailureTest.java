package org.hoardlab.link.shaper;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.hoardlab.link.LinkProfiles;
import org.hoardlab.random.Seed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class ShaperFailureTest {
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void shaperThatRunsOutOfSocketsTellsItsListener() throws IOException {
    Process process =
        new ProcessBuilder(
                "sh",
                "-c",
                "ulimit -n 128; exec \"$@\"",
                "sh",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                OutOfSockets.class.getName())
            .redirectErrorStream(true)
            .start();

    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
        .contains("told: the link second could not take a connection (see ulimit -n)");
  }

  @Test
  void listenerThatComesLateIsToldOfTheFirstFailureOnly() {
    List<String> told = new ArrayList<>();
    try (SocketLoop loop = new SocketLoop(ScenarioTime.steady(1))) {
      loop.fail("first", new IOException("cause"));
      loop.onFailure(failure -> told.add(failure.getMessage()));
      loop.fail("second", new IOException("cause"));
    }

    assertThat(told).containsExactly("first: cause");
  }

  @Test
  void faultInAnActionIsAFailure() {
    CompletableFuture<UncheckedIOException> failure = new CompletableFuture<>();
    try (SocketLoop loop = new SocketLoop(ScenarioTime.steady(1))) {
      loop.onFailure(failure::complete);
      loop.execute(
          () -> {
            throw new IllegalStateException("a fault");
          });

      assertThat(failure.join()).hasMessage("a fault");
    }
  }

  /** Uses up its process's sockets, connects to a link, and prints what the shaper reports. */
  static final class OutOfSockets {
    public static void main(String[] unused) throws Exception {
      CompletableFuture<UncheckedIOException> failure = new CompletableFuture<>();
      try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
          Shaper shaper = new UserSpaceShaper(ScenarioTime.steady(1));
          SocketChannel client = SocketChannel.open()) {
        shaper.onFailure(failure::complete);
        InetSocketAddress target = (InetSocketAddress) server.getLocalSocketAddress();
        ShapedLink second = shaper.open("second", LinkProfiles.WLAN, new Seed(1), target);
        // Loads the classes that a connection needs, while their files can still be opened.
        try (ShapedLink first = shaper.open("first", LinkProfiles.WLAN, new Seed(1), target)) {
          SocketChannel.open(first.address());
          server.accept();
        }
        // This call waits for the shaper's thread, which has freed the closed sockets by then.
        var unusedTraffic = second.traffic();
        openAllSockets();
        client.connect(second.address());
        System.out.println("told: " + failure.get(1, TimeUnit.MINUTES).getMessage());
      }
    }

    private static void openAllSockets() {
      try {
        while (true) {
          SocketChannel.open();
        }
      } catch (IOException tooManyOpenFiles) {
        // That was the aim.
      }
    }
  }
}
