package org.hoardlab.prefetching.links;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.hoardlab.random.Seed;
import org.tartarus.snowball.ext.PorterStemmer;

/** Words as Porter stems. Stems and pairs of them are known by 64-bit hashes, to save memory. */
final class Stems {
  /** Stands for the end of a sentence or block, which no bigram crosses. */
  static final long BREAK = 0;

  /** Stands for a stop word, whose neighbours become adjacent. */
  static final long STOPPED = 1;

  private static final String STOP_LIST = "/org/apache/lucene/analysis/snowball/english_stop.txt";
  private static final Set<String> STOP_WORDS = stopWords();
  private static final Seed HASH = new Seed(0);

  private final Map<String, Long> known = new ConcurrentHashMap<>();

  /** One stem for each token. */
  long[] of(List<String> tokens) {
    return tokens.stream().mapToLong(token -> known.computeIfAbsent(token, Stems::stem)).toArray();
  }

  static long pair(long first, long second) {
    return Long.rotateLeft(first, 23) * 0x9E3779B97F4A7C15L + second;
  }

  /**
   * The most and the least frequent stems, up to a share of {@code mass} of all occurrences at each
   * end. Stems of equal frequency are either all included or all left out.
   */
  static Set<Long> extremes(Map<Long, Long> frequencies, double mass) {
    NavigableMap<Long, List<Long>> byFrequency = new TreeMap<>();
    frequencies.forEach(
        (stem, count) -> byFrequency.computeIfAbsent(count, key -> new ArrayList<>()).add(stem));
    double budget = mass * frequencies.values().stream().mapToLong(Long::longValue).sum();
    Set<Long> extremes = new HashSet<>();
    for (Map<Long, List<Long>> fromOneEnd : List.of(byFrequency, byFrequency.descendingMap())) {
      long taken = 0;
      for (Map.Entry<Long, List<Long>> group : fromOneEnd.entrySet()) {
        taken += group.getKey() * group.getValue().size();
        if (taken > budget) {
          break;
        }
        extremes.addAll(group.getValue());
      }
    }
    return extremes;
  }

  private static long stem(String token) {
    if (!HtmlPage.isWord(token)) {
      return BREAK;
    }
    String word = token.toLowerCase(Locale.ROOT);
    if (STOP_WORDS.contains(word)) {
      return STOPPED;
    }
    PorterStemmer stemmer = new PorterStemmer();
    stemmer.setCurrent(word);
    stemmer.stem();
    // The "s" of a possessive stems to nothing.
    return stemmer.getCurrent().isEmpty() ? STOPPED : HASH.derive(stemmer.getCurrent()).value();
  }

  /** Snowball's list has a word on each line, and comments that begin with a bar. */
  private static Set<String> stopWords() {
    try (InputStream list = requireNonNull(PorterStemmer.class.getResourceAsStream(STOP_LIST))) {
      return new String(list.readAllBytes(), UTF_8)
          .lines()
          .map(line -> line.replaceFirst("\\|.*", "").strip())
          .filter(word -> !word.isEmpty())
          .collect(Collectors.toUnmodifiableSet());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
