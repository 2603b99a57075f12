package org.hoardlab.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoardlab.cli.Main;
import org.hoardlab.emulation.cluster.Subprocesses;
import org.hoardlab.testing.Await;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** The live view of runs that are processes of their own, so that they can be signalled. */
class LiveRunTest {
  /** Only a run that hangs takes this long to start, however busy the machine. */
  private static final Duration START_LIMIT = Duration.ofMinutes(5);

  /** The second trial outlasts the test. */
  private static final String THREE_TRIALS =
      """
      format: 1
      duration: 1min
      web: {generate: {pages: 50}}
      stations:
        gate: {at: [0, 0], range: 60m, area: 400m}
      devices:
        reader: {start: gate, count: 20}
      variants:
        short: {}
        endless: {duration: 20000h}
        last: {}
      """;

  /** The download takes hours of real time. */
  private static final String TWO_NODES =
      """
      format: 1
      web: {pages: {/a: 10MB}}
      links: {cellular: {down: 8kbit/s, up: 8kbit/s, rtt: 10ms}}
      cluster: {nodes: 2, node-timeout: 10min}
      delivery: none
      devices:
        reader: {start: [0, 0], script: [request: /a]}
      """;

  @TempDir Path folder;
  private final List<Process> processes = new ArrayList<>();
  private Chromium browser;

  @BeforeEach
  void startBrowser() {
    browser = Chromium.start();
  }

  @AfterEach
  void endEverything() {
    processes.forEach(process -> process.destroyForcibly().onExit().join());
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void pageFollowsARunThatIsInterruptedResumedAndKilled() throws Exception {
    Files.writeString(folder.resolve("s.yaml"), THREE_TRIALS);
    String command = "run s.yaml --backend sim --threads 1 --rows none ";
    Process first = hoardlab(command + "--out results --live");
    URI page = URI.create(said(first, "Live view: (\\S+)"));
    browser.setWidth(390);
    browser.open(page);
    awaitStatus("Running endless, seed 1 · 1 of 3 trials done");
    assertThat(browser.findAll(".card"))
        .hasSize(6)
        .allMatch(it -> it.getText().endsWith("endless"));
    tableKeepsItsPlaceAndTheFocusThroughUpdates();

    signal("INT", first);
    first.waitFor();
    awaitStatus("The run was interrupted with 1 of 3 trials done.");
    browser.await("the link", browser.find("#report a")::isDisplayed);
    assertThat(browser.text())
        .contains("--resume results", "--live-port " + page.getPort())
        .doesNotContain("full results");
    assertThat(browser.find("html").getDomProperty("scrollWidth"))
        .isEqualTo(browser.find("html").getDomProperty("clientWidth"));
    assertThat(browser.findAll("a, button, [tabindex]"))
        .extracting(WebElement::getAccessibleName)
        .doesNotContain("")
        .doesNotHaveDuplicates();

    browser.find("#report a").click();
    browser.switchTab();
    browser.await("the report's script to draw", () -> !browser.findAll(".device").isEmpty());
    assertThat(browser.text()).contains("Incomplete", "the run was interrupted");
    browser.switchTab();

    Process second = hoardlab(command + "--resume results --live-port " + page.getPort());
    awaitStatus("Running endless, seed 1 · 1 of 3 trials done");
    assertThat(browser.text()).doesNotContain("--resume", "Open the report");

    second.destroyForcibly();
    awaitStatus("The run stopped answering with 1 of 3 trials done.");
    assertThat(browser.text()).contains("killed", "--resume results");
  }

  @Test
  void tableOfNodesShowsWhichHasFallenSilentUntilItAnswersAgain() throws Exception {
    Files.writeString(folder.resolve("s.yaml"), TWO_NODES);
    Process run =
        hoardlab("run s.yaml --backend cluster --shaper userspace --listen 127.0.0.1:0 --live");
    String node = "node --dir nodes --join " + said(run, "--join (\\S+)") + " --name ";
    Map<String, Process> nodes = Map.of("a", hoardlab(node + "a"), "b", hoardlab(node + "b"));
    browser.open(said(run, "Live view: (\\S+)"));
    String one = said(run, "Joined: (node 1 .*)");
    String two = said(run, "Joined: (node 2 .*)");
    Process second = nodes.get(said(run, "Joined: node 2 \\((.)"));
    String answering = " \\d+ \\d+% .*";

    awaitNodes(Pattern.quote(one) + answering, Pattern.quote(two) + answering);
    signal("STOP", second);
    awaitNodes(Pattern.quote(one) + answering, Pattern.quote(two) + " \\d+ silent –");
    signal("CONT", second);
    awaitNodes(Pattern.quote(one) + answering, Pattern.quote(two) + answering);
  }

  private void tableKeepsItsPlaceAndTheFocusThroughUpdates() throws InterruptedException {
    WebElement table = browser.find("#table .scroll");
    table.sendKeys(Keys.ARROW_RIGHT);
    browser.await("the table to scroll", () -> !"0".equals(table.getDomProperty("scrollLeft")));
    for (int updates = 0; updates < 2; updates++) {
      String cards = browser.find("#cards").getText();
      browser.await("an update", () -> !browser.find("#cards").getText().equals(cards));
    }
    assertThat(browser.find("#table .scroll:focus").getDomProperty("scrollLeft")).isNotEqualTo("0");
  }

  private void awaitStatus(String status) throws InterruptedException {
    browser.await(status, () -> browser.find("#status").getText().equals(status));
  }

  private void awaitNodes(String... rows) throws InterruptedException {
    String table = "(?s).*Lag p99\n" + String.join("\n", rows);
    browser.await(table, () -> browser.find("#nodes").getText().matches(table));
  }

  private Process hoardlab(String arguments) throws IOException {
    // A build that runs in the background passes SIGINT on as ignored.
    List<String> command = new ArrayList<>(List.of("env", "--default-signal=INT"));
    command.addAll(
        Subprocesses.java(
            List.of("-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + folder),
            Main.class.getName(),
            List.of(arguments.split(" "))));
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log(processes.size()).toFile())
            .start();
    processes.add(process);
    return process;
  }

  /** Waits until the process has printed a match, and returns its group. */
  private String said(Process process, String regex) throws InterruptedException {
    File log = log(processes.indexOf(process)).toFile();
    Matcher matcher = Pattern.compile(regex).matcher("");
    Await.until(
        START_LIMIT,
        () -> regex + " in: " + contentOf(log),
        () -> matcher.reset(contentOf(log)).find() || !process.isAlive());
    assertThat(contentOf(log)).containsPattern(regex);
    return matcher.group(1);
  }

  private Path log(int process) {
    return folder.resolve(process + ".log");
  }

  private static void signal(String name, Process process) throws IOException {
    Subprocesses.run(List.of("bash", "-c", "kill -" + name + " " + process.pid()));
  }
}
