package org.hoardlab.workload.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hoardlab.units.Bytes;
import org.hoardlab.workload.Fixtures;
import org.hoardlab.workload.log.AccessLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ListedWebTest {
  @Property(tries = 200, seed = "1")
  void documentAndObjectsAddUpToTheListedSize(
      @ForAll @IntRange(max = 50_000) int size, @ForAll @IntRange(max = 14) int embedded) {
    Web web = ListedWeb.of(List.of(new ListedWeb.Listing("/menu", new Bytes(size), embedded)));
    WebPage page = web.page("/menu").orElseThrow();
    assertThat(page.objects()).hasSize(embedded);
    Stream<String> urls =
        Stream.concat(Stream.of("/menu"), page.objects().stream().map(WebPage.Embedded::url));
    assertThat(urls.mapToInt(url -> web.resource(url).orElseThrow().bytes().length).sum())
        .isEqualTo(size);
  }

  @Test
  void urlHoldingHtmlStaysText() {
    String url = "/<script>\"x\"";
    Web web = ListedWeb.of(List.of(new ListedWeb.Listing(url, Bytes.kilo(1), 0)));
    assertThat(new String(web.resource(url).orElseThrow().bytes(), UTF_8))
        .contains("&lt;script&gt;")
        .doesNotContain("<script>");
  }

  @Test
  void webOfALogHasEachPageAtItsLargestWithItsObjects(@TempDir Path folder) {
    Path file =
        Fixtures.save(
            folder.resolve("log.csv"),
            "user,time,url,size,status\na,1,/x,300,200\na,2,/x.css,40,200\nb,3,/x,500,200\n");
    Web web = ListedWeb.of(AccessLog.read(file));
    assertThat(web.page("/x"))
        .contains(
            new WebPage(
                "/x", new Bytes(500), List.of(new WebPage.Embedded("/x.css", new Bytes(40)))));
    assertThat(web.resource("/x.css").orElseThrow().contentType()).isEqualTo("text/css");
  }
}
