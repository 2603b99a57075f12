package org.hoardlab.prefetching;

import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Bytes;

/** Builds small logs and pages for tests. */
public final class Browsing {
  public static final Seed SEED = new Seed(1);

  private Browsing() {}

  public static Visit visit(String url, long second) {
    return new Visit(url, Instant.ofEpochSecond(second), Bytes.kilo(1));
  }

  /** Requests ten seconds apart. */
  public static Trail trail(String user, String... urls) {
    return new Trail(
        user, IntStream.range(0, urls.length).mapToObj(i -> visit(urls[i], 10L * i)).toList());
  }

  public static PrefetchMethod method(String name) {
    return PrefetchMethods.named(name).orElseThrow();
  }

  /** Settings are written as key=value. */
  public static PrefetchSettings settings(String... settings) {
    return new PrefetchSettings(
        Stream.of(settings)
            .map(setting -> setting.split("=", 2))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
  }

  public static Predictor predictor(String method, History history, String... settings) {
    return method(method).train(history, settings(settings)).predictorFor("me", SEED);
  }

  public static List<String> view(Predictor predictor, String url, String html) {
    return predictor.viewed(visit(url, 0), () -> html);
  }

  /** A list of links, each written as target=text. */
  public static String links(String... links) {
    return Stream.of(links)
        .map(link -> link.replaceFirst("(.*)=(.*)", "<p><a href='$1'>$2</a>"))
        .collect(Collectors.joining());
  }
}
