package org.hoardlab.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** The tests of a class share one Chromium, and must leave no error in its console. */
abstract class InChromium {
  static Chromium browser;

  @BeforeEach
  void startBrowserOnce() {
    browser = Objects.requireNonNullElseGet(browser, Chromium::start);
  }

  @AfterEach
  void consoleHasNoErrors() {
    if (browser != null) {
      assertThat(browser.errors()).isEmpty();
    }
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.close();
      browser = null;
    }
  }

  /**
   * Fails with the text of the elements that miss a condition in JavaScript, or if there is none.
   */
  static void assertEach(String selector, String condition) {
    assertThat(all(selector, "(" + condition + ") || it.textContent")).containsOnly(true);
  }

  /**
   * The value of a JavaScript expression for each element {@code it} that the selector finds. One
   * script finds and reads them all, so the page cannot redraw in between.
   */
  static List<Object> all(String selector, String expression) {
    Object values =
        browser.evaluate(
            "[...document.querySelectorAll('%s')].map((it) => { const box = (e) => e.getBoundingClientRect(); return %s; })"
                .formatted(selector, expression));
    return new ArrayList<>((List<?>) values);
  }
}
