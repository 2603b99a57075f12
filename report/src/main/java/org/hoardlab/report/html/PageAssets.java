package org.hoardlab.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;

/** The style sheet and the script that a page holds inline. */
public record PageAssets(String style, String script) {
  public static PageAssets ofReport() {
    PageAssets shared = with("timeline.js");
    return new PageAssets(
        shared.style + resource("replay.css"), shared.script + resource("replay.js"));
  }

  public static PageAssets ofLiveView() {
    PageAssets shared = with("live.js");
    return new PageAssets(shared.style + resource("live.css"), shared.script);
  }

  /** The assets that all pages share, and this script after them. */
  private static PageAssets with(String lastScript) {
    return new PageAssets(
        resource("page.css"), resource("page.js") + resource("map.js") + resource(lastScript));
  }

  /** For the content security policy, which allows no other script. */
  public String scriptHash() {
    try {
      return Base64.getEncoder()
          .encodeToString(MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java runtime has SHA-256", e);
    }
  }

  private static String resource(String name) {
    try (InputStream in = requireNonNull(PageAssets.class.getResourceAsStream(name), name)) {
      // Browsers normalise line ends to line feeds before they hash a script.
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
