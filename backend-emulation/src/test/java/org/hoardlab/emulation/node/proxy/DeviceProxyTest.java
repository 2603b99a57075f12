package org.hoardlab.emulation.node.proxy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.hoardlab.emulation.node.radio.LoopbackServer;
import org.hoardlab.protocol.Browsable;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.units.Bytes;
import org.hoardlab.workload.web.ListedWeb;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeviceProxyTest {
  private final List<String> viewed = new CopyOnWriteArrayList<>();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "//a",
        "/a//b",
        "/a%2Fb",
        "/a%25b",
        "/caf%E9",
        "/a|b",
        "/a[1]",
        "/100%",
        "/a%zz",
        "/a%00",
        "/../a",
        "/a/%2e%2e/b",
        "/a;b",
        "/a+b",
        "/a\\b",
        "/café",
        "/a?q=%&r=|"
      })
  void pageIsServedInItsOwnSpelling(String page) throws IOException {
    assertThat(ask("GET http://localhost" + page, "/a", "/a/b", page)).startsWith("HTTP/1.1 200");
    assertThat(viewed).containsExactly(page);
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '`',
      textBlock =
          """
          /a|b,                   http://localhost/a%7Cb
          /a[1],                  http://localhost/a%5b1%5d
          /a%20b|c d,             http://localhost/a%20b%7Cc%20d
          /café/%E9,              http://localhost/caf%C3%A9/%E9
          /100%,                  http://localhost/100%25
          /%7Euser,               http://localhost/~user
          /~user,                 http://localhost/%7Euser
          /a\\b,                  http://localhost/a/b
          /a/./b/../c,            http://localhost/a/c
          /a/b/..,                http://localhost/a/
          /s?q=it's "so",         http://localhost/s?q=it%27s%20%22so%22
          /a b,                   /a%20b
          http://LocalHost:80/a|, http://localhost/a%7C
          http://localhost,       http://localhost/
          """)
  void pageIsServedAsABrowserSpellsIt(String page, String target) throws IOException {
    assertThat(ask("GET " + target, page)).startsWith("HTTP/1.1 200");
    assertThat(viewed).containsExactly(page);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/a%2Fb", "/a//b", "/a/b%", "/a/b?", "/A/b"})
  void otherPageIsNotTakenForIt(String path) throws IOException {
    assertThat(ask("GET http://localhost" + path, "/a/b")).startsWith("HTTP/1.1 404");
    assertThat(viewed).isEmpty();
  }

  @Test
  void headGivesThePagesHeadersAndIsNoView() throws IOException {
    assertThat(ask("HEAD http://localhost/a", "/a"))
        .startsWith("HTTP/1.1 200")
        .contains("Content-Length: 2000\r\n", "Content-Type: text/html")
        .endsWith("\r\n\r\n");
    assertThat(ask("HEAD http://localhost/b", "/a"))
        .startsWith("HTTP/1.1 404")
        .endsWith("\r\n\r\n");
    assertThat(viewed).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"POST http://localhost/a", "OPTIONS *", "CONNECT localhost:80"})
  void refusalOfAMethodTellsWhichAreAllowed(String request) throws IOException {
    assertThat(ask(request, "/a")).startsWith("HTTP/1.1 405").contains("Allow: GET, HEAD\r\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Cache-Control: No-Cache | reload /a",
        "Cache-Control: no-transform, max-age=0 | reload /a",
        "Pragma: no-cache | reload /a",
        "Cache-Control: max-age=600 | /a"
      })
  void clientThatWantsNoCopyAsksForAReload(String header, String asked) throws IOException {
    send("GET http://localhost/a HTTP/1.0\r\n" + header, "/a");

    assertThat(viewed).containsExactly(asked);
  }

  private String ask(String request, String... pages) throws IOException {
    return send(request + " HTTP/1.0", pages);
  }

  private String send(String head, String... pages) throws IOException {
    ListedWeb web =
        ListedWeb.of(
            Stream.of(pages).map(url -> new ListedWeb.Listing(url, new Bytes(2_000), 0)).toList());
    DeviceProxy proxy =
        new DeviceProxy(
            web,
            (url, reload, listener) -> {
              viewed.add(reload ? "reload " + url : url);
              listener.accept(new Browsable.Progress(PageLoad.Source.HOARD, 1, 0));
            });
    try (LoopbackServer server = new LoopbackServer(0, proxy);
        Socket socket = new Socket(server.address().getAddress(), server.address().getPort())) {
      socket.setSoTimeout(60_000);
      socket.getOutputStream().write((head + "\r\n\r\n").getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
    }
  }
}
