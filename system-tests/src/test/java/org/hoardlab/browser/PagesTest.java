package org.hoardlab.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hoardlab.energy.PowerModel;
import org.hoardlab.link.LinkProfiles;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.Movement;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.report.LiveView;
import org.hoardlab.report.Results;
import org.hoardlab.report.TrialRecorder;
import org.hoardlab.report.model.NodeLoad;
import org.hoardlab.report.model.RunDescription;
import org.hoardlab.report.model.RunEnd;
import org.hoardlab.report.model.SiteMap;
import org.hoardlab.report.model.TrialDescription;
import org.hoardlab.report.model.TrialEnd;
import org.hoardlab.report.model.TrialId;
import org.hoardlab.units.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

class PagesTest extends InChromium {
  private static final String HOSTILE = "</script><img src=x onerror=alert(1)>\"'$(id)";
  private static final long SECOND = 1_000_000_000;
  private static final TrialEnd DONE =
      new TrialEnd(true, true, List.of(HOSTILE), Duration.ofSeconds(100), Duration.ZERO, null);

  @TempDir Path folder;

  @Test
  void reportLeadsWithTheAnswerAndNeedsNothingButItself() {
    URI report = openReport("pull", 1);

    assertThat(browser.find(".card").getText())
        .contains("Mean latency", "“pull” wins", "50.0% lower than “none”", "3 paired seeds");
    assertThat(browser.findAll("figure svg"))
        .extracting(svg -> svg.getDomAttribute("aria-label"))
        .contains(
            "Latency distribution",
            "Where pages came from",
            "Energy by radio and state",
            "Hit ratio over time",
            "Local ratio over time",
            "Map");
    assertThat(browser.requests()).containsExactly(report);
  }

  @Test
  void hostileNamesStayTextInEveryChoice() {
    URI report = openReport(HOSTILE, 1, 4);
    browser.findAll("select:not([data-part=device]) option:last-child").forEach(WebElement::click);

    assertThat(browser.find("h1").getText()).isEqualTo(HOSTILE);
    assertThat(browser.find(".card .headline").getText()).isEqualTo("“" + HOSTILE + "” wins");
    assertThat(browser.find(".device title").getDomProperty("textContent")).startsWith(HOSTILE);
    assertThat(browser.findAll("img")).isEmpty();
    assertThat(browser.requests()).containsExactly(report);
  }

  @Test
  void choosingASweepPointShowsItsFigures() {
    openReport("pull", 1, 4);
    browser.findAll("option").stream()
        .filter(option -> option.getText().equals("count = 4"))
        .forEach(WebElement::click);
    browser.find(".chosen summary").click();

    assertThat(browser.find(".chosen details").getText()).contains("Devices 4 4");
  }

  @Test
  void mapReplaysTheWalks() throws InterruptedException {
    openReport("pull", 1);
    WebElement device = browser.find(".device");
    browser.find("input[type=range]").sendKeys(Keys.HOME);
    int start = device.getRect().getX();
    browser.find("input[type=range]").sendKeys(Keys.END);
    int end = device.getRect().getX();

    // The walk is 300 m, and the hoarding area 800 m across.
    assertThat((end - start) / (double) browser.find("device-map circle").getRect().getWidth())
        .isCloseTo(300 / 800.0, within(0.01));
    browser.find(".controls button").click();
    browser.await(
        "the replay to begin again",
        () -> device.getRect().getX() > start && device.getRect().getX() < end);
  }

  @Test
  void mapShowsAStationsRatesAsRings() {
    openReport("pull", 1);

    assertThat(browser.findAll("device-map circle"))
        .extracting(circle -> Double.parseDouble(circle.getDomAttribute("r")))
        .satisfies(
            radii -> assertThat(radii.get(2) / radii.get(3)).isCloseTo(35 / 60.0, within(1e-9)));
    assertThat(browser.findAll("device-map .rate"))
        .extracting(WebElement::getText)
        .containsExactly("54", "5.5");
  }

  @Test
  void liveViewFollowsTheRunToItsEnd() throws InterruptedException {
    TrialId trial = new TrialId(HOSTILE, Map.of("count", "1"), 1, 1);
    Results results = Results.create(folder, describe(HOSTILE, List.of(trial)));
    TrialRecorder recorder = begin(results, trial);
    try (LiveView live = LiveView.listen(0)) {
      live.show(
          results,
          folder,
          () -> List.of(new NodeLoad(HOSTILE, 4, 0.5, Optional.of(Duration.ofMillis(7)), true)));
      browser.open(live.address());
      browser.await("the device", () -> !browser.findAll(".device").isEmpty());
      Object start = all(".device", "box(it).left").get(0);

      browse(recorder, trial);
      recorder.advanceTo(90 * SECOND);
      browser.await(
          "the running figures",
          () -> browser.text().contains("50.0%") && browser.text().contains("0:01:30"));
      browser.await(
          "the device to move",
          () -> all(".device", "box(it).left > 100 + " + start).contains(true));
      recorder.finish(DONE);
      results.finish(List.of());
      assertThat(browser.errors()).isEmpty();
      live.end(new RunEnd(false, List.of(), true));
    }
    browser.await("the end", () -> browser.text().contains("The run has ended"));

    assertThat(browser.find("#table").getText()).contains(HOSTILE, "Local ratio");
    assertThat(browser.find("#cards").getText()).contains("Local ratio\n50.0%");
    assertThat(browser.findAll("img")).isEmpty();
    assertThat(browser.requests()).extracting(URI::getHost).containsOnly("127.0.0.1");
    // The page goes on asking for the next run, and the console logs each refusal.
    browser.open("about:blank");
  }

  /** Three repeats in which the variant hits half of the time, and "none" never. */
  private URI openReport(String variant, int... counts) {
    List<TrialId> trials = new ArrayList<>();
    for (String name : List.of("none", variant)) {
      for (int count : counts) {
        IntStream.rangeClosed(1, 3)
            .forEach(
                repeat ->
                    trials.add(new TrialId(name, Map.of("count", "" + count), repeat, repeat)));
      }
    }
    Results results = Results.create(folder, describe(variant, trials));
    for (TrialId trial : trials) {
      TrialRecorder recorder = begin(results, trial);
      browse(recorder, trial);
      recorder.finish(DONE);
    }
    results.finish(List.of());
    URI report = folder.resolve("report.html").toUri();
    browser.open(report);
    return report;
  }

  private static RunDescription describe(String name, List<TrialId> trials) {
    return new RunDescription(
        name, 1, "sim", "model", 1, "1.0", "name: " + HOSTILE, trials, List.of());
  }

  private static TrialRecorder begin(Results results, TrialId trial) {
    Point origin = new Point(0, 0);
    SiteMap map =
        new SiteMap(
            List.of(
                new SiteMap.Station(
                    HOSTILE,
                    origin,
                    60,
                    SiteMap.Shape.disc(origin, 400),
                    List.of(new SiteMap.Ring(35, 54), new SiteMap.Ring(60, 5.5)))),
            List.of(),
            List.of(),
            List.of(List.of(origin, new Point(9, 9))),
            "© " + HOSTILE);
    TrialRecorder recorder =
        results.begin(
            new TrialDescription(
                trial,
                PowerModel.LINEAR,
                Optional.of(LinkProfiles.WLAN),
                Optional.of(LinkProfiles.UMTS),
                map,
                Map.of()));
    for (int i = 0; i < Integer.parseInt(trial.settings().get("count")); i++) {
      recorder.record(
          Measurement.newBuilder()
              .setMovement(
                  Movement.newBuilder().setDevice(HOSTILE + i).setArrive(100 * SECOND).setToX(300))
              .build());
    }
    return recorder;
  }

  private static void browse(TrialRecorder recorder, TrialId trial) {
    for (int i = 0; i < 8; i++) {
      long time = 10 * SECOND * i;
      boolean hit = i % 2 == 0 && !trial.variant().equals("none");
      long latency = hit ? 0 : SECOND + trial.seed() * SECOND / 100;
      recorder.record(
          Measurement.newBuilder()
              .setPageLoad(
                  PageLoad.newBuilder()
                      .setDevice(HOSTILE + 0)
                      .setUrl(HOSTILE)
                      .setTime(time)
                      .setLatency(latency)
                      .setSource(hit ? PageLoad.Source.HOARD : PageLoad.Source.CELLULAR))
              .build());
      recorder.record(
          Measurement.newBuilder()
              .setTransfer(
                  Transfer.newBuilder()
                      .setDevice(HOSTILE + 0)
                      .setRequested(time)
                      .setStart(time)
                      .setSent(time)
                      .setFirstByte(time)
                      .setEnd(time + latency)
                      .setBytesDown(hit ? 0 : 20_000))
              .build());
    }
  }
}
