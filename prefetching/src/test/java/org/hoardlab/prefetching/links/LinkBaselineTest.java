package org.hoardlab.prefetching.links;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoardlab.prefetching.Browsing.SEED;
import static org.hoardlab.prefetching.Browsing.links;
import static org.hoardlab.prefetching.Browsing.method;
import static org.hoardlab.prefetching.Browsing.predictor;
import static org.hoardlab.prefetching.Browsing.view;

import java.util.List;
import java.util.stream.IntStream;
import org.hoardlab.prefetching.History;
import org.hoardlab.prefetching.Predictor;
import org.hoardlab.prefetching.PrefetchModel;
import org.hoardlab.prefetching.PrefetchSettings;
import org.hoardlab.random.Seed;
import org.junit.jupiter.api.Test;

class LinkBaselineTest {
  private static String page(int count) {
    return links(IntStream.range(0, count).mapToObj(i -> "/" + i + "=x").toArray(String[]::new));
  }

  @Test
  void topDownTakesAShareRoundedUp() {
    Predictor predictor = predictor("top-down", History.NONE);
    assertThat(view(predictor, "/page", page(9))).containsExactly("/0", "/1", "/2");
    assertThat(view(predictor, "/page", page(10))).hasSize(3);
    assertThat(view(predictor, "/page", page(11))).hasSize(4);
  }

  @Test
  void allLinksStopsAtFifteenUnlessTold() {
    assertThat(view(predictor("all-links", History.NONE), "/page", page(40)))
        .hasSize(15)
        .doesNotHaveDuplicates();
    assertThat(view(predictor("all-links", History.NONE, "max-links=all"), "/page", page(40)))
        .hasSize(40);
  }

  @Test
  void randomChoiceFollowsTheSeed() {
    PrefetchModel model = method("random").train(History.NONE, PrefetchSettings.DEFAULTS);
    List<String> drawn = view(model.predictorFor("a", SEED), "/page", page(40));
    assertThat(view(model.predictorFor("a", SEED), "/page", page(40))).hasSize(12).isEqualTo(drawn);
    assertThat(view(model.predictorFor("b", new Seed(2)), "/page", page(40))).isNotEqualTo(drawn);
  }
}
