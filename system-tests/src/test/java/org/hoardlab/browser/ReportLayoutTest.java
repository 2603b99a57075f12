package org.hoardlab.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hoardlab.cli.Main;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.WebElement;

/** A sweep's report and a comparison of two runs, on a desktop and on a phone. */
class ReportLayoutTest extends InChromium {
  private static final String UMTS = "the-walk-with-umts-20260101-120000";
  private static final String LTE = "the-walk-with-lte-20260101-120000";
  private static final String SWEEP = UMTS + "/report.html";
  private static final String COMPARISON = "both.html";
  private static final String SCENARIO =
      """
      format: 1
      name: walk
      web: {pages: {/a: 10KB, /b: 30KB, /large: 400KB}}
      links: {cellular: umts}
      stations: {market: {at: [0, 0], range: 60m, area: 500m}}
      hoarding: {warm-up: 5}
      devices:
        d:
          start: market
          script: [wait: 20s, walk: {to: [100, 0]}, request: /a, request: /b, request: /large]
      variants: {none: {delivery: none}, pull: {delivery: pull}, push: {delivery: push}}
      sweep: {devices.d.cache: [50KB, 100KB]}
      repeat: 2
      """;

  @TempDir static Path folder;

  @BeforeAll
  static void runTwiceAndCompare() throws IOException {
    String file = Files.writeString(folder.resolve("walk.yaml"), SCENARIO).toString();
    hoardlab("run", file, "--backend=sim", "--out", path(UMTS));
    hoardlab("run", file, "--backend=sim", "--out", path(LTE), "--set", "links.cellular=lte");
    hoardlab("report", path(UMTS), path(LTE), "-o", path(COMPARISON));
  }

  @Test
  void comparisonSaysWhichRunIsWhichAndPairsLikeWithLike() {
    open(COMPARISON, 1280);

    assertThat(browser.find("header table").getText())
        .contains(
            "Run run 1 run 2", "Folder " + UMTS + " " + LTE, "links.cellular.profile umts lte")
        .doesNotContain("links.wlan");
    assertThat(browser.find(".card").getText()).contains("Mean latency", "“run 2” wins");
    assertThat(browser.find("section table").getText())
        .containsPattern("variant = pull, devices.d.cache = 50KB\\s+“run 2” wins");
  }

  @ParameterizedTest
  @ValueSource(strings = {SWEEP, COMPARISON})
  void phoneShowsLegibleChartsThatNothingCovers(String page) {
    open(page, 390);

    assertThat(browser.evaluate("document.documentElement.scrollWidth <= 390")).isEqualTo(true);
    assertEach(
        ".figures text",
        "parseFloat(getComputedStyle(it).fontSize) * it.ownerSVGElement.getScreenCTM().a >= 11");
    assertEach(
        ".figures text",
        "box(it).left >= box(it.ownerSVGElement).left"
            + " && box(it).right <= box(it.ownerSVGElement).right");
    assertEach(".save", "box(it).top >= box(it.closest('figure').querySelector('svg')).bottom");
  }

  @ParameterizedTest
  @ValueSource(ints = {390, 1280})
  void tablesShowTheEnergyAndNoZerosAndKeepTheNamesOfTheirRows(int width) {
    open(SWEEP, width);

    assertThat(all("thead th", "it.textContent")).doesNotContain("Failed", "Incomplete hoards");
    assertThat(
            all(
                "thead th",
                "it.textContent === 'Radio energy' ? box(it).right <= box(it.closest('.scroll')).right : null"))
        .contains(true)
        .doesNotContain(false);
    all(".scroll", "it.scrollLeft = 10000");
    assertEach("tbody th", "box(it).left >= box(it.closest('.scroll')).left - 1");
  }

  @Test
  void variantKeepsItsColourWhichNoSourceOrStateHas() {
    open(SWEEP, 1280);
    // A legend's name follows its sample, whose fill is a colour or a pattern named for one.
    List<String> legend =
        all(
                ".figures g[transform] + text",
                "it.textContent + ' ' + it.previousSibling.lastChild.getAttribute('fill').match(/[0-9a-f]{6}/)")
            .stream()
            .map(String::valueOf)
            .distinct()
            .toList();

    assertThat(legend)
        .filteredOn(entry -> entry.matches("(none|pull|push) .*|.* (0072b2|d55e00|009e73)"))
        .containsExactlyInAnyOrder("none 0072b2", "pull d55e00", "push 009e73");
    assertThat(legend).anyMatch(entry -> entry.startsWith("Hoard "));
  }

  @Test
  void controlsHaveNamesOfTheirOwn() {
    open(SWEEP, 1280);

    assertThat(browser.findAll("button, select, input, summary"))
        .filteredOn(WebElement::isDisplayed)
        .extracting(WebElement::getAccessibleName)
        .hasSizeGreaterThan(15)
        .doesNotContain("")
        .doesNotHaveDuplicates();
  }

  @Test
  void savedChartNamesItsScenarioPointAndIntervals(@TempDir Path saved)
      throws InterruptedException {
    open(SWEEP, 1280);
    browser.downloadTo(saved);
    browser.find("select[aria-label=Point] option:last-child").click();
    browser.find(".save[aria-label='Save “Mean latency” as SVG']").click();
    Path file = saved.resolve("walk_mean-latency_devices.d.cache-100kb.svg");
    browser.await("the download", () -> Files.exists(file));
    browser.open(file.toUri());

    assertThat(all("text", "it.textContent"))
        .contains("Mean latency (ms)", "none", "pull", "Scenario walk", "devices.d.cache = 100KB")
        .contains("Means over 2 seeds, with 95% confidence intervals.");
    assertEach("text", "box(it).bottom <= box(it.ownerSVGElement).bottom");
  }

  private static void open(String page, int width) {
    browser.setWidth(width);
    browser.open(folder.resolve(page).toUri());
  }

  private static String path(String name) {
    return folder.resolve(name).toString();
  }

  private static void hoardlab(String... arguments) {
    StringWriter output = new StringWriter();
    PrintWriter writer = new PrintWriter(output);
    assertThat(Main.execute(writer, writer, arguments)).as("%s", output).isZero();
  }
}
