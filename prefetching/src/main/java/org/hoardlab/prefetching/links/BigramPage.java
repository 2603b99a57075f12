package org.hoardlab.prefetching.links;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;

/** A document reduced to its distinct bigrams, and to the bag of bigrams at each link. */
final class BigramPage {
  /** The bigrams in the text at a link, and the user's keywords that occur there. */
  static final class Bag {
    final long[] bigrams;
    final long[] keywords;

    private Bag(long[] bigrams, long[] keywords) {
      this.bigrams = bigrams;
      this.keywords = keywords;
    }
  }

  /**
   * How pages are read.
   *
   * @param cut stems too frequent or too rare to be informative
   * @param context words taken from each side of an anchor
   */
  record Reading(Stems stems, Set<Long> cut, Set<Long> keywords, int context) {}

  final long[] bigrams;
  final Map<String, Bag> links = new LinkedHashMap<>();

  BigramPage(HtmlPage page, Reading reading) {
    long[] stems = reading.stems().of(page.tokens());
    bigrams = pairs(stems, reading.cut()).distinct().toArray();
    for (Map.Entry<String, List<HtmlPage.Span>> link : page.links().entrySet()) {
      List<long[]> texts =
          link.getValue().stream()
              .map(anchor -> page.around(anchor, reading.context()))
              .map(span -> Arrays.copyOfRange(stems, span.start(), span.end()))
              .toList();
      links.put(
          link.getKey(),
          new Bag(
              texts.stream().flatMapToLong(text -> pairs(text, reading.cut())).toArray(),
              texts.stream()
                  .flatMapToLong(Arrays::stream)
                  .filter(reading.keywords()::contains)
                  .distinct()
                  .toArray()));
    }
  }

  private static LongStream pairs(long[] stems, Set<Long> cut) {
    LongStream.Builder pairs = LongStream.builder();
    long previous = Stems.BREAK;
    for (long stem : stems) {
      if (stem != Stems.STOPPED && !cut.contains(stem)) {
        if (previous != Stems.BREAK && stem != Stems.BREAK) {
          pairs.add(Stems.pair(previous, stem));
        }
        previous = stem;
      }
    }
    return pairs.build();
  }
}
