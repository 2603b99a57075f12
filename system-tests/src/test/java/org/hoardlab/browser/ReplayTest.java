package org.hoardlab.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.ProgramFlow;
import org.hoardlab.report.Results;
import org.hoardlab.report.RowFormat;
import org.hoardlab.report.TrialRecorder;
import org.hoardlab.report.model.RunDescription;
import org.hoardlab.report.model.TrialEnd;
import org.hoardlab.run.Descriptions;
import org.hoardlab.run.Sources;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.language.ScenarioFile;
import org.hoardlab.sim.Simulation;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WrapsDriver;
import org.openqa.selenium.interactions.Actions;

class ReplayTest extends InChromium {
  /** Three devices sit at a station. A fourth is out of its range, and loses its cellular link. */
  private static final String SCENARIO =
      """
      format: 1
      name: replay
      duration: 2min
      repeat: 2
      web: {pages: {/a: 10KB, "/<img src=x>?": 200KB, /c?: 1KB}}
      links: {wlan: {profile: wifi-g, join: 1s}, cellular: {down: 1Mbit/s, up: 1Mbit/s, rtt: 50ms, jitter: 20ms}}
      energy: umts-rrc
      hoarding: {warm-up: 5}
      cells: {north: {at: [100, 40], load: 50%}}
      stations: {gate: {at: [0, 0], range: 60m, area: 200m}}
      events: [{at: 90s, cut: backhaul}, {at: 100s, stop: gate}, {at: 110s, start: gate}, {at: 110s, heal: gate}]
      devices:
        sitter: {count: 3, start: gate, script: [wait: 10s, request: /a]}
        walker:
          start: [150, 0]
          script:
            - walk: {to: [180, 0], speed: 1m/s}
            - request: /<img src=x>?
            - wait: 30s
            - cellular: off
            - request: /c?
      """;

  @TempDir static Path folder;

  @BeforeAll
  static void simulate() throws IOException {
    Path scenario = Files.writeString(folder.resolve("replay.yaml"), SCENARIO);
    new Simulation(1).run(ScenarioFile.load(scenario), folder.resolve("results"));
  }

  @BeforeEach
  void openReport() {
    browser.setWidth(1280);
    browser.open(folder.resolve("results/report.html").toUri());
  }

  private static WebElement part(String name) {
    return browser.find("device-map [data-part=" + name + "]");
  }

  @Test
  void eachOfSeveralDevicesAtOneSpotCanBeClickedForItsTimeline() {
    List<WebElement> markers = browser.findAll(".device");

    assertThat(markers).hasSize(4);
    for (WebElement marker : markers) {
      new Actions(((WrapsDriver) marker).getWrappedDriver()).click(marker).perform();
      assertThat(part("heading").getText())
          .isEqualTo("Timeline of " + marker.getDomProperty("textContent"));
    }
  }

  @Test
  void keyboardChoosesADeviceAndStepsThroughItsTimeline() {
    part("device").sendKeys(Keys.HOME, Keys.ARROW_DOWN);
    part("slider").sendKeys(Keys.HOME);
    assertThat(part("heading").getText()).isEqualTo("Timeline of sitter-2");
    assertThat(part("lanes").getText())
        .contains("in range of gate, not joined", "WLAN radio: joining a station", "Hoard: empty");

    part("next").sendKeys(Keys.ENTER);
    assertThat(part("lanes").getText())
        .contains("/a at 0:00:10 · Hoard", "WLAN link: gate, 54 Mbit/s", "Hoard: 10 KB");

    part("device").sendKeys(Keys.END);
    part("speed").sendKeys(Keys.HOME, Keys.ARROW_DOWN);
    part("forward").sendKeys(Keys.SPACE, Keys.SPACE, Keys.SPACE);
    part("back").sendKeys(Keys.SPACE);
    assertThat(part("clock").getText()).isEqualTo("0:00:12.0 of 0:02:00");
    assertThat(part("lanes").getText())
        .contains("x = 162 m, y = 0 m, moving", "Cellular link: cell north, 1 Mbit/s");
  }

  @Test
  void slowViewOfEachSeedLeadsToItsMoment() {
    List<WebElement> views = browser.findAll(".slow-views button");

    assertThat(views).hasSize(2);
    assertThat(browser.find(".slow-views li").getText())
        .contains("/<img src=x>?", "Waking 2,000 ms", "Queueing 1,6", "Transfer 1,");
    for (WebElement view : views) {
      view.click();
      assertThat(browser.find("[data-part=trial] :checked").getText())
          .startsWith(view.getText().split(" in ", -1)[1]);
      assertThat(part("clock").getText()).startsWith("0:00:30.0");
      assertThat(part("lanes").getText())
          .contains("/<img src=x>? at 0:00:30", "x = 180 m", "Cellular radio: waking");
    }
    assertThat(browser.findAll("img")).isEmpty();
  }

  @Test
  void radioFallsThroughItsTailsAndTheCellsLoadFollowsTheTime() {
    browser.find(".slow-views button").click();
    part("speed").sendKeys(Keys.HOME, Keys.ARROW_DOWN, Keys.ARROW_DOWN);

    part("forward").click();
    assertThat(part("lanes").getText()).contains("Cellular radio: in its tail, in FACH");
    // The background takes half, and 200 KB with their headers 1.68 s of the minute.
    assertThat(part("loads").getText()).contains("north, cell's downlink: 52.8%", "gate, WLAN: 0");
    part("slider").sendKeys(Keys.END);
    assertThat(part("lanes").getText()).contains("Cellular radio: idle", "Cellular link: none");
    assertThat(part("loads").getText()).contains("north, cell's downlink: 50% busy");
  }

  @Test
  void programsFlowsAreOnItsDevicesTimeline() {
    Experiment experiment = ScenarioFile.load(folder.resolve("replay.yaml"));
    RunDescription run = Descriptions.of(experiment, "local", "userspace", 1);
    Results results = Results.create(folder.resolve("flows"), run, RowFormat.NONE);
    TrialRecorder recorder =
        results.begin(
            Descriptions.of(
                run.trials().get(0),
                experiment.trials().get(0).scenario(),
                new Sources(experiment)));
    ProgramFlow.Builder flow =
        ProgramFlow.newBuilder().setDevice("phone").setProtocol("tcp").setRemote("api");
    flow.setRemotePort(80)
        .setStart(80_000_000_000L)
        .setEnd(81_000_000_000L)
        .setBytesUp(300)
        .setBytesDown(9_000);
    recorder.record(Measurement.newBuilder().setProgramFlow(flow).build());
    recorder.finish(
        new TrialEnd(true, true, List.of(), Duration.ofMinutes(2), Duration.ZERO, null));
    results.finish(List.of());
    browser.open(folder.resolve("flows/report.html").toUri());

    part("next").click();
    assertThat(part("clock").getText()).startsWith("0:01:20.0");
    assertThat(part("lanes").getText())
        .contains("Flows: tcp api:80 by cellular, 300 B up, 9 KB down");
  }

  @Test
  void mapMarksWhereViewsFailedAndWentByCellular() {
    WebElement failed = browser.find(".failed-views path");

    assertThat(browser.findAll(".failed-views title, .cellular-views title"))
        .extracting(title -> title.getDomProperty("textContent"))
        .containsExactly("Cellular views: 1", "Failed views: 1");
    assertThat(failed.getRect().getX() - browser.find(".chosen-device").getRect().getX())
        .isGreaterThan(100);
    part("failed").click();
    assertThat(failed.isDisplayed()).isFalse();
  }

  @Test
  void mapShowsAStationsPlannedFaultsWhileTheyLast() {
    List<String> shown = new ArrayList<>();
    for (int step = 0; step < 7; step++) {
      boolean covers = browser.findAll(".rate").get(0).isDisplayed();
      shown.add(
          browser.find(".fault").getDomProperty("textContent") + (covers ? "" : ", no coverage"));
      part("forward").click();
    }

    assertThat(shown).containsExactly("", "", "", "backhaul cut", "stopped, no coverage", "", "");
  }

  @Test
  void onAPhoneTheMapsTextKeepsItsSizeAndNothingOverflows() throws InterruptedException {
    browser.setWidth(390);
    browser.await(
        "a narrow map",
        () -> Integer.parseInt(browser.find(".drawing svg").getDomAttribute("width")) < 390);

    assertEach(".drawing text:not(:empty)", "box(it).height >= 10");
    assertEach(
        ".drawing text, .slow-views li, .lane, device-map :is(button, select, input)",
        "box(it).left >= 0 && box(it).right <= 390");
  }

  @Test
  void controlsHaveDistinctNames() {
    assertThat(browser.findAll(".slow-views button, device-map :is(button, select, input)"))
        .extracting(WebElement::getAccessibleName)
        .hasSizeGreaterThan(12)
        .doesNotContain("")
        .doesNotHaveDuplicates();
  }
}
