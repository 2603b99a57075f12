package org.hoardlab.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.hoardlab.input.BadInputException;
import org.hoardlab.report.model.RunEnd;
import org.hoardlab.report.model.TrialEnd;
import org.hoardlab.report.model.TrialId;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiveViewTest {
  private static final TrialId FIRST = Samples.trial("pull", 1);
  private static final TrialId SECOND = Samples.trial("push", 1);

  @TempDir Path folder;

  private Results results;

  @BeforeEach
  void beginRun() {
    results = Results.create(folder, Samples.run(FIRST, SECOND));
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
    try (LiveView live = show();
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
    try (LiveView live = show()) {
      int port = live.address().getPort();

      assertThatThrownBy(() -> LiveView.listen(port))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("port " + port);
    }
  }

  @Test
  void completeRunSendsItsReportBeforeTheEndEvent() throws IOException {
    Samples.play(results, FIRST);
    Samples.play(results, SECOND);

    String events = eventsUntil(new RunEnd(false, List.of(), true));

    assertThat(lastWords(events))
        .startsWith("The run has ended with 2 of 2 trials done.")
        .contains("The full results")
        .doesNotContain("--resume");
    assertThat(events.split("event: report\n", 2)[1].replaceAll("(?m)^data: ", ""))
        .isEqualTo(Files.readString(folder.resolve("report.html")) + "\nevent: end\ndata:\n\n");
  }

  @ParameterizedTest
  @CsvSource({"true, '', was interrupted", "false, out of memory, failed"})
  void trialThatWasCutShortIsNotDone(boolean interrupted, String error, String verb)
      throws IOException {
    Samples.play(results, FIRST);
    results.begin(Samples.describe(SECOND));
    List<String> errors = error.isEmpty() ? List.of() : List.of(error);

    assertThat(lastWords(eventsUntil(new RunEnd(interrupted, errors, true))))
        .startsWith("The run " + verb + " with 1 of 2 trials done.")
        .contains(error, "--resume " + folder, "Incomplete results", "until it was cut short")
        .doesNotContain("full results");
  }

  @ParameterizedTest
  @CsvSource({
    "true, 'The run has ended with 2 of 2 trials done, but it is not valid.'",
    "false, The run failed with 1 of 2 trials done."
  })
  void runThatIsNotValidGivesTheCause(boolean complete, String status) throws IOException {
    Samples.play(results, FIRST);
    List<String> causes = List.of("node 1 (lab-7) was lost");
    TrialRecorder second = results.begin(Samples.describe(SECOND));
    TrialEnd spoiled = new TrialEnd(complete, false, causes, Duration.ZERO, Duration.ZERO, null);

    String events = eventsUntil(() -> second.finish(spoiled), new RunEnd(false, List.of(), true));

    assertThat(lastWords(events))
        .startsWith(status)
        .contains("Not valid: node 1 (lab-7) was lost", "(not valid)");
  }

  @Test
  void runThatMissesAnExpectationHasFailedButNeedsNoResuming() throws IOException {
    Samples.play(results, FIRST);
    Samples.play(results, SECOND);

    assertThat(lastWords(eventsUntil(new RunEnd(false, List.of("a bound is missed"), true))))
        .startsWith("The run failed with 2 of 2 trials done.")
        .contains("a bound is missed")
        .doesNotContain("--resume");
  }

  @Test
  void runThatCouldNotWriteItsResultsOffersNoReport() throws IOException {
    Samples.play(results, FIRST);
    Samples.play(results, SECOND);
    LiveView live = show();
    try (InputStream viewer = view(live)) {
      live.close();
      String events = new String(viewer.readAllBytes(), UTF_8);

      assertThat(lastWords(events))
          .startsWith("The run failed")
          .contains("--resume")
          .doesNotContain("results are in");
      assertThat(events).doesNotContain("event: report");
    }
  }

  @Test
  void twentyViewersAllLearnOfTheEnd() throws IOException {
    List<InputStream> viewers = new ArrayList<>();
    try (LiveView live = show()) {
      while (viewers.size() < 20) {
        viewers.add(view(live));
      }
    }
    for (InputStream viewer : viewers) {
      try (viewer) {
        assertThat(viewer).asString(UTF_8).endsWith("event: end\ndata:\n\n");
      }
    }
  }

  private LiveView show() {
    LiveView live = LiveView.listen(0);
    live.show(results, folder, List::of);
    return live;
  }

  /** Connects, and waits for the first update. */
  private static InputStream view(LiveView live) throws IOException {
    InputStream events = live.address().resolve("events").toURL().openStream();
    assertThat(events.readNBytes(6)).asString(UTF_8).isEqualTo("data: ");
    return events;
  }

  private String eventsUntil(RunEnd end) throws IOException {
    return eventsUntil(() -> {}, end);
  }

  /** What a viewer gets while the run takes its last step, writes its results and ends. */
  private String eventsUntil(Runnable lastStep, RunEnd end) throws IOException {
    try (LiveView live = show();
        InputStream viewer = view(live)) {
      lastStep.run();
      results.finish(List.of());
      var unused = CompletableFuture.runAsync(() -> live.end(end));
      return new String(viewer.readAllBytes(), UTF_8);
    }
  }

  /** The status, notice and cards of the last update. */
  private static String lastWords(String events) throws IOException {
    String updates = events.substring(0, events.indexOf("\n\nevent: "));
    JsonNode last = Json.MAPPER.readTree(updates.substring(updates.lastIndexOf("\ndata: ") + 7));
    return last.get("status").asText() + last.get("notice").asText() + last.get("cards").asText();
  }
}
