package org.hoardlab.hoarding;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.hoardlab.units.Bytes;
import org.jspecify.annotations.Nullable;

/** Short ways to write sessions. */
public final class Fixtures {
  private Fixtures() {}

  /**
   * A session such as "A B:5*". A page has 1 KB unless a size in KB follows its colon, and is a
   * transit page unless a star follows.
   */
  public static Session session(String pages) {
    return session(pages, ProfileMix.DEFAULT, 0);
  }

  public static Session session(String pages, ProfileMix mix, long second) {
    List<Visit> visits = new ArrayList<>();
    for (String page : pages.split(" ", -1)) {
      String[] parts = page.replace("*", "").split(":", -1);
      visits.add(
          new Visit(
              Instant.ofEpochSecond(second + visits.size()),
              parts[0],
              Bytes.kilo(parts.length > 1 ? Long.parseLong(parts[1]) : 1),
              page.endsWith("*") ? 1 : 0));
    }
    return new Session(visits, mix, null);
  }

  public static void learn(Knowledge knowledge, int times, Session session, @Nullable String zone) {
    for (int i = 0; i < times; i++) {
      knowledge.learn(session, zone);
    }
  }

  /** One closed epoch of sessions, each with how often it occurs, as in "3 A B*". */
  public static Knowledge knowing(String... counted) {
    Knowledge knowledge = new Knowledge();
    for (String line : counted) {
      String[] parts = line.split(" ", 2);
      learn(knowledge, Integer.parseInt(parts[0]), session(parts[1]), null);
    }
    knowledge.endEpoch();
    return knowledge;
  }

  public static PageView view(long second, String url) {
    return new PageView(Instant.ofEpochSecond(second), url, Bytes.kilo(1));
  }

  public static Set<String> hoard(String selector, Knowledge knowledge, long kilobytes) {
    return Selectors.named(selector)
        .select(knowledge, ProfileMix.DEFAULT, Bytes.kilo(kilobytes))
        .urls();
  }

  /** Table 3.2 of Bürklen 2007. */
  static List<PageView> thesisLog() {
    return List.of(
        view(0, "A"),
        view(10, "B"),
        view(30, "D"),
        view(990, "E"),
        view(1000, "F"),
        view(1075, "T"),
        view(1090, "F"),
        view(1100, "J"),
        view(1115, "I"));
  }
}
