package org.hoardlab.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import org.hoardlab.report.markup.Element;

/** A page that holds all it needs, and whose policy lets it load nothing from elsewhere. */
final class Page {
  private Page() {}

  static String of(String title, Element body, String lastScript) {
    String script = resource("page.js") + resource("map.js") + resource(lastScript);
    Element html = new Element("html").set("lang", "en");
    Element head = html.child("head");
    head.child("meta").set("charset", "utf-8");
    head.child("meta")
        .set("http-equiv", "Content-Security-Policy")
        .set(
            "content",
            "default-src 'none'; img-src data:; connect-src 'self'; style-src 'unsafe-inline'; script-src 'sha256-"
                + hash(script)
                + "'");
    head.child("meta")
        .set("name", "viewport")
        .set("content", "width=device-width, initial-scale=1");
    head.child("link").set("rel", "icon").set("href", "data:,");
    head.child("title").text(title + " · hoardlab");
    head.child("style").trusted(resource("page.css"));
    html.append(body);
    body.child("script").trusted(script);
    return "<!DOCTYPE html>\n" + html + "\n";
  }

  private static String resource(String name) {
    try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name), name)) {
      // Browsers hash a script after making its line ends line feeds.
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String hash(String script) {
    try {
      return Base64.getEncoder()
          .encodeToString(MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java runtime has SHA-256", e);
    }
  }
}
