package org.hoardlab.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.hoardlab.workload.web.SiteWeb;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the reading of a site's markup and style sheets to what Chromium loads. */
class SiteObjectsTest {
  private static final Map<String, String> TEXTS =
      Map.of(
          "index.html",
              """
          <!doctype html>
          <link rel=stylesheet href=main.css><link rel=stylesheet href=print.css media=print>
          <script type=module src=app.js></script><script nomodule src=old.js></script>
          <script type=text/template src=template.js></script>
          <noscript><img src=noscript.png></noscript>
          <img src=plain.png srcset="double.png 2x">
          <picture><source media="(min-width: 5000px)" srcset=wide.png><img src=narrow.png></picture>
          <p class=used style="background: url(inline.png)">Text <b>in bold</b>
          <div hidden><p class=unseen></div>
          <iframe src=frame.html></iframe>
          """,
          "main.css",
              """
          @import "more.css";
          /* p { background: url(comment.png) } */
          @font-face { font-family: Body; src: url(body.woff2) format("woff2"), url(body.ttf) }
          @font-face { font-family: Body; font-style: italic; src: url(italic.woff2) format("woff2") }
          @font-face { font-family: Idle; src: url(idle.woff2) format("woff2") }
          body { font-family: Body; background: url(overridden.png) }
          html body { background: url(paper.png) }
          .unused, .unseen, b:hover { background: url(unused.png) }
          .used::before { content: url(before.png) }
          @media (max-width: 100px) { b { background: url(tiny.png) } }
          """,
          "more.css", "b { background-image: url('bold.png') }",
          "print.css", "b { list-style: url(printed.png); border-image: url(printed.png) }",
          "app.js", "import './library.js';",
          "frame.html", "<img src=framed.png>");

  @TempDir Path site;

  @Test
  void pageHasJustTheObjectsThatChromiumAsksFor() throws IOException, InterruptedException {
    for (String name :
        Pattern.compile("\\w+\\.(css|js|png|woff2|ttf)")
            .matcher(TEXTS.toString())
            .results()
            .map(MatchResult::group)
            .toList()) {
      Files.writeString(site.resolve(name), " ");
    }
    for (Map.Entry<String, String> text : TEXTS.entrySet()) {
      Files.writeString(site.resolve(text.getKey()), text.getValue());
    }
    // Chromium goes on to a font's next source if one is no font, as these files are not.
    Set<String> expected = new HashSet<>(Set.of("/index.html", "/body.ttf"));
    SiteWeb.read(site)
        .page("/")
        .orElseThrow()
        .objects()
        .forEach(object -> expected.add(object.url()));

    Set<String> asked = ConcurrentHashMap.newKeySet();
    HttpServer server = serve(asked);
    try (Chromium browser = Chromium.start()) {
      browser.open("http://127.0.0.1:" + server.getAddress().getPort() + "/index.html");
      browser.await("all of " + expected + " is asked for", () -> asked.containsAll(expected));
    } finally {
      server.stop(0);
    }

    assertThat(asked)
        .filteredOn(url -> !url.equals("/favicon.ico"))
        .containsExactlyInAnyOrderElementsOf(expected)
        .hasSizeGreaterThan(14);
  }

  private HttpServer serve(Set<String> asked) throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          String url = exchange.getRequestURI().getPath();
          asked.add(url);
          byte[] body = TEXTS.getOrDefault(url.substring(1), " ").getBytes(UTF_8);
          exchange
              .getResponseHeaders()
              .set(
                  "Content-Type",
                  url.endsWith(".js")
                      ? "text/javascript"
                      : url.endsWith(".css") ? "text/css" : "text/html");
          exchange.sendResponseHeaders(200, body.length);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
    server.start();
    return server;
  }
}
