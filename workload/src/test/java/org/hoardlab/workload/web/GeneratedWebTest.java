package org.hoardlab.workload.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Bytes;
import org.hoardlab.workload.Fixtures;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.EdgeReversedGraph;
import org.jgrapht.graph.SimpleDirectedGraph;
import org.jgrapht.traverse.BreadthFirstIterator;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

class GeneratedWebTest {
  private static final int PAGES = 20_000;
  private static final GeneratedWeb WEB =
      new GeneratedWeb(new WebSettings(PAGES, Bytes.kilo(20), 4), new Seed(1));

  @Test
  void linksFormABowTieWithTheStatedParts() {
    Graph<Integer, DefaultEdge> graph = graph();
    Set<Integer> core =
        Collections.max(
            new KosarajuStrongConnectivityInspector<>(graph).stronglyConnectedSets(),
            Comparator.comparingInt(Set::size));
    Integer some = core.iterator().next();
    assertThat(core).hasSize(PAGES * 28 / 100);
    assertThat(new BreadthFirstIterator<>(graph, some))
        .toIterable()
        .hasSize(PAGES * (28 + 21) / 100);
    assertThat(new BreadthFirstIterator<>(new EdgeReversedGraph<>(graph), some))
        .toIterable()
        .hasSize(PAGES * (28 + 21) / 100);
    assertThat(new ConnectivityInspector<>(graph).connectedSetOf(some)).hasSize(PAGES * 91 / 100);
  }

  @Test
  void outDegreeIsZipf() {
    Fixtures.assertZipf(IntStream.range(0, PAGES).mapToDouble(WEB::linkCount).toArray(), 2.72, 100);
  }

  @Test
  void inDegreeHasAZipfTailOnThePopularPages() {
    Graph<Integer, DefaultEdge> graph = graph();
    double[] tail =
        IntStream.range(0, PAGES)
            .mapToDouble(graph::inDegreeOf)
            .filter(degree -> degree >= 10)
            .toArray();
    // The estimator of Clauset, Shalizi and Newman, "Power-law distributions in empirical data".
    double exponent =
        1 + tail.length / Arrays.stream(tail).map(degree -> Math.log(degree / 9.5)).sum();
    assertThat(exponent).isCloseTo(2.1, within(3 * 1.1 / Math.sqrt(tail.length)));
    assertThat(IntStream.range(0, PAGES / 100).map(graph::inDegreeOf).sum())
        .isGreaterThan(graph.edgeSet().size() / 5);
  }

  @Test
  void sizesAreDoubleParetoScaledToTheMean() {
    double[] sizes =
        WEB.pages().stream().mapToDouble(page -> (double) page.size().count()).toArray();
    assertThat(Arrays.stream(sizes).average().orElseThrow()).isCloseTo(20_000, within(1.0));
    double[] unlifted =
        new GeneratedWeb(new WebSettings(PAGES, Bytes.kilo(230), 0), new Seed(2))
            .pages().stream().mapToDouble(page -> (double) page.size().count()).toArray();
    double least = Arrays.stream(unlifted).min().orElseThrow();
    Fixtures.assertDoublePareto(
        Arrays.stream(unlifted).map(size -> size / least).toArray(), 0.3, 1.1, 1, 10, 1000);
  }

  @Test
  void documentIsHtmlOfItsSizeWithItsLinksInOrderAndItsObjects() {
    for (int rank = 0; rank < 500; rank++) {
      WebPage page = WEB.pages().get(rank);
      byte[] bytes = WEB.resource(page.url()).orElseThrow().bytes();
      Document html = Jsoup.parse(new String(bytes, UTF_8));
      assertThat(new Bytes(bytes.length)).isEqualTo(page.document());
      assertThat(new String(bytes, UTF_8)).endsWith("</html>");
      assertThat(html.select("img").eachAttr("src"))
          .hasSize(4)
          .isEqualTo(page.objects().stream().map(WebPage.Embedded::url).toList());
      assertThat(html.select("a")).hasSize(WEB.linkCount(rank));
      for (int i = 0; i < WEB.linkCount(rank); i++) {
        int target = WEB.link(rank, i);
        assertThat(html.select("a").get(i).attr("href")).isEqualTo(WEB.pages().get(target).url());
        assertThat(html.select("a").get(i).text().split(" ", -1))
            .isSubsetOf(Topic.ALL.get(target % 12).words());
      }
      WebPage.Embedded object = page.objects().get(3);
      assertThat(WEB.resource(object.url()).orElseThrow().bytes())
          .hasSize((int) object.size().count())
          .startsWith("GIF89a".getBytes(UTF_8));
    }
  }

  @Test
  void everySmallWebIsWellFormedAndRepeats() {
    for (int pages = 1; pages < 40; pages++) {
      WebSettings settings =
          new WebSettings(
              pages, Bytes.kilo(20), 1, Bytes.kilo(1), Bytes.mega(1), 1 + pages % 7, 50);
      GeneratedWeb web = new GeneratedWeb(settings, new Seed(pages));
      assertThat(web.pages())
          .hasSize(pages)
          .isEqualTo(new GeneratedWeb(settings, new Seed(pages)).pages());
      assertThat(web.page("/no-such-page")).isEmpty();
    }
  }

  @Test
  void meanTooSmallForTheMarkupIsRefused() {
    assertThatThrownBy(() -> new GeneratedWeb(new WebSettings(100, new Bytes(100), 0), new Seed(1)))
        .hasMessageContaining("mean-size: must be at least");
  }

  private static Graph<Integer, DefaultEdge> graph() {
    Graph<Integer, DefaultEdge> graph = new SimpleDirectedGraph<>(DefaultEdge.class);
    for (int rank = 0; rank < PAGES; rank++) {
      graph.addVertex(rank);
      for (int i = 0; i < WEB.linkCount(rank); i++) {
        assertThat(Graphs.addEdgeWithVertices(graph, rank, WEB.link(rank, i))).isNotNull();
      }
    }
    return graph;
  }

  @Test
  void webOfTodayHasTheMedianPageOf2024() {
    List<WebPage> pages = new GeneratedWeb(WebSettings.TODAY, new Seed(1)).pages();

    assertThat(pages).allMatch(page -> page.objects().size() == 65);
    assertThat(
            pages.stream()
                .mapToLong(page -> page.size().count())
                .sorted()
                .toArray()[pages.size() / 2])
        .isBetween(2_280_000L, 2_340_000L);
  }
}
