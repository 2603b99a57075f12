package org.hoardlab.prefetching.links;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.hoardlab.plugin.SettingType;
import org.hoardlab.prefetching.History;
import org.hoardlab.prefetching.Predictor;
import org.hoardlab.prefetching.PrefetchMethod;
import org.hoardlab.prefetching.PrefetchModel;
import org.hoardlab.prefetching.PrefetchSettings;
import org.hoardlab.prefetching.Setting;
import org.hoardlab.prefetching.Trail;
import org.hoardlab.prefetching.Visit;

/**
 * Prefers links whose words the user has clicked before (El-Saddik, Griwodz and Steinmetz 1998).
 * The list is personal: a user starts with the words of their own trails in the history.
 */
public final class Keywords implements PrefetchMethod {
  static final Setting<Boolean> KEEP_WORDS =
      new Setting<>(
          "keep-words",
          "true",
          "false clears the clicked words after each session",
          SettingType.FLAG);

  @Override
  public String name() {
    return "keywords";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(Ranking.MAX_LINKS, KEEP_WORDS);
  }

  @Override
  public boolean readsHtml() {
    return true;
  }

  @Override
  public PrefetchModel train(History history, PrefetchSettings settings) {
    PageCache<Map<String, List<String>>> pages = new PageCache<>(Keywords::wordsByLink);
    Map<String, List<Trail>> trails =
        history.trails().stream().collect(Collectors.groupingBy(Trail::user));
    return (user, seed) -> {
      WordList list =
          new WordList(pages, settings.get(Ranking.MAX_LINKS), settings.get(KEEP_WORDS));
      for (Trail trail : trails.getOrDefault(user, List.of())) {
        trail.visits().forEach(visit -> list.learn(visit.url(), history.html().apply(visit.url())));
        list.sessionEnded();
      }
      return list;
    };
  }

  private static Map<String, List<String>> wordsByLink(HtmlPage page) {
    Map<String, List<String>> links = new LinkedHashMap<>();
    page.links()
        .forEach(
            (url, anchors) ->
                links.put(
                    url,
                    anchors.stream()
                        .flatMap(page::words)
                        .filter(word -> word.length() > 3 || isInCapitals(word))
                        .map(word -> word.toLowerCase(Locale.ROOT))
                        .distinct()
                        .toList()));
    return links;
  }

  private static boolean isInCapitals(String word) {
    return word.codePoints().allMatch(Character::isUpperCase);
  }

  private static final class WordList implements Predictor {
    private final PageCache<Map<String, List<String>>> pages;
    private final int maxLinks;
    private final boolean keep;
    private final Map<String, Integer> counts = new HashMap<>();
    private final Clicks<List<String>> clicks = new Clicks<>();

    WordList(PageCache<Map<String, List<String>>> pages, int maxLinks, boolean keep) {
      this.pages = pages;
      this.maxLinks = maxLinks;
      this.keep = keep;
    }

    @Override
    public List<String> viewed(Visit visit, Supplier<String> html) {
      return Ranking.byScore(learn(visit.url(), html.get()), this::score)
          .filter(link -> link.getValue() > 0)
          .limit(maxLinks)
          .map(Map.Entry::getKey)
          .toList();
    }

    @Override
    public void sessionEnded() {
      clicks.endSession();
      if (!keep) {
        forget();
      }
    }

    @Override
    public void forget() {
      counts.clear();
    }

    private Map<String, List<String>> learn(String url, String html) {
      Map<String, List<String>> links = pages.read(url, html);
      clicks
          .moveTo(url, links)
          .ifPresent(click -> click.link().forEach(word -> counts.merge(word, 1, Integer::sum)));
      return links;
    }

    private double score(List<String> words) {
      return words.stream().mapToInt(word -> counts.getOrDefault(word, 0)).sum();
    }
  }
}
