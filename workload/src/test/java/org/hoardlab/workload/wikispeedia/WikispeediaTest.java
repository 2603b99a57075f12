package org.hoardlab.workload.wikispeedia;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.hoardlab.hoarding.PageView;
import org.hoardlab.hoarding.UserLog;
import org.hoardlab.input.BadInputException;
import org.hoardlab.units.Bytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WikispeediaTest {
  private static final String ARTICLES =
      """
      {"name": "Tea", "bytes": 100, "links": ["China", "%C3%85land"], "text": "Grown in China."}

      {"name": "China", "bytes": 200, "links": ["Tea"], "text": "A country."}
      {"name": "%C3%85land", "bytes": 300, "links": [], "text": ""}
      """;
  private static final String HEADER = "user\tstart\tduration_s\tpath\ttarget\n";

  @TempDir Path folder;

  private Articles articles(String text) throws IOException {
    return Articles.read(Files.writeString(folder.resolve("articles.jsonl"), text));
  }

  private List<UserLog> games(String text) throws IOException {
    return Games.read(Files.writeString(folder.resolve("paths.tsv"), text), articles(ARTICLES));
  }

  @Test
  void backButtonViewsThePageBeforeAndGamesAreSortedByStart() throws IOException {
    List<UserLog> games =
        games(HEADER + "u1\t100\t40\tTea;China;<;Åland\tX\nu2\t50\t9\tChina\tX\n");
    assertThat(games).extracting(UserLog::user).containsExactly("u2", "u1");
    assertThat(games.get(1).views())
        .extracting(
            PageView::url, view -> view.time().getEpochSecond(), view -> view.size().count())
        .containsExactly(
            tuple("/wiki/Tea", 100L, 100L),
            tuple("/wiki/China", 110L, 200L),
            tuple("/wiki/Tea", 120L, 100L),
            tuple("/wiki/%C3%85land", 130L, 300L));
  }

  @Test
  void spreadsheetsCopyGivesTheSameGames() throws IOException {
    assertThat(
            games(
                "\uFEFFGames\r\n\r\nPath;User;Start;Duration_S\r\n\"Tea;China\";u1;1970-01-01T01:01:40+01:00;40,0\r\n;;;\r\n"))
        .isEqualTo(games(HEADER + "u1\t100\t40\tTea;China\tX\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "u 1 2 Tea;Mars X|there is no article 'Mars'",
        "u 1 2 Tea;< X|goes back from its first article",
        "u soon 2 Tea X|the start 'soon'",
        "u 1 1,804 Tea X|the duration '1,804'",
        "u 1 2|the path is missing",
        "u 1 2 Tea China X|more cells than the header",
        "u 1 2 \"Tea X|a quote is misplaced"
      })
  void badGameIsRefusedWithItsLineAndCause(String row, String cause) {
    assertThatThrownBy(() -> games(HEADER + row.replace(' ', '\t')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("paths.tsv:2:", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'name': 'A'|expected one article",
        "[]|\"name\"",
        "{'name': 'A', 'bytes': -1}|\"bytes\"",
        "{'name': 'A', 'bytes': 1, 'links': [' ']}|\"links\"",
        "{'name': 'A', 'bytes': 1, 'links': []}|\"text\"",
        "{'name': 'Tea', 'bytes': 1, 'links': [], 'text': ''}|a second article"
      })
  void badArticleIsRefusedWithItsLineAndCause(String line, String cause) {
    assertThatThrownBy(() -> articles(ARTICLES + line.replace('\'', '"')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("articles.jsonl:5:", cause);
  }

  @Test
  void inputPastALimitIsRefused() {
    assertThatThrownBy(() -> articles("[".repeat(100_000))).hasMessageContaining("nesting depth");
    String links = "\"A\",".repeat(Articles.MAX_LINKS_EACH);
    assertThatThrownBy(() -> articles(ARTICLES.replace("[\"Tea\"]", "[" + links + "\"B\"]")))
        .hasMessageContaining("more than 2000 links");
    String game = "u\t1\t1\t" + "Tea;".repeat(Games.MAX_VIEWS / 10) + "Tea\n";
    assertThatThrownBy(() -> games(HEADER + game.repeat(10))).hasMessageContaining("page views");
  }

  @Test
  void linksSitOnWholeWordsLongestFirstAndTheRestFollow() {
    Article article =
        new Article(
            Bytes.ZERO,
            List.of("Africa", "Art", "South_Africa"),
            "Part of south Africa <b> & Africa");
    assertThat(article.html())
        .isEqualTo(
            "<!DOCTYPE html><p>Part of <a href=\"/wiki/South_Africa\">south Africa</a> &lt;b> &amp; "
                + "<a href=\"/wiki/Africa\">Africa</a></p><ul><li><a href=\"/wiki/Art\">Art</a></li></ul>");
  }

  @Property(tries = 300, seed = "1")
  void anyNameGivesOneLinkAndNoMarkup(
      @ForAll
          @Chars({'a', 'İ', '<', '"', '%', '2', '_', '$', '\\', '+'})
          @StringLength(min = 1, max = 5)
          String name) {
    assertThat(new Article(Bytes.ZERO, List.of(name, name), "a " + name).html())
        .containsOnlyOnce("<a href=")
        .matches("([^<]|<!DOCTYPE html>|</?(p|ul|li|a)>|<a href=\"[^\"<]+\">)*");
  }
}
