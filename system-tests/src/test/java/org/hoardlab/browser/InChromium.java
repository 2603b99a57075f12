package org.hoardlab.browser;

import static org.assertj.core.api.Assertions.assertThat;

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
}
