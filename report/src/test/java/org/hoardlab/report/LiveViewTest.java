package org.hoardlab.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import org.hoardlab.input.BadInputException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiveViewTest {
  @TempDir Path folder;

  private Results results;

  @BeforeEach
  void beginRun() {
    results = Results.create(folder, Samples.run(Samples.trial("pull", 1)));
  }

  @AfterEach
  void endRun() {
    results.finish(List.of());
  }

  @ParameterizedTest
  @CsvSource({
    "GET /, localhost:8080, 200",
    "GET /, 127.0.0.1, 200",
    "GET /events, rebound.example, 403",
    "GET /, localhost.example, 403",
    "POST /, localhost, 405",
    "GET /summary.json, localhost, 404"
  })
  void onlyItsOwnPagesAreServedUnderItsOwnName(String request, String host, int status)
      throws IOException {
    try (LiveView live = LiveView.start(results, List::of, 0);
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), live.address().getPort())) {
      socket
          .getOutputStream()
          .write(
              (request + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n")
                  .getBytes(UTF_8));

      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .startsWith("HTTP/1.1 " + status);
    }
  }

  @Test
  void portInUseIsBadInput() {
    try (LiveView live = LiveView.start(results, List::of, 0)) {
      int port = live.address().getPort();

      assertThatThrownBy(() -> LiveView.start(results, List::of, port))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("port " + port);
    }
  }
}
