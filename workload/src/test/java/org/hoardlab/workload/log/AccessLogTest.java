package org.hoardlab.workload.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.hoardlab.workload.Fixtures.data;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hoardlab.hoarding.PageView;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.UserLog;
import org.hoardlab.input.BadInputException;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;
import org.hoardlab.workload.Fixtures;
import org.hoardlab.workload.log.AccessLog.Entry;
import org.hoardlab.workload.log.AccessLog.ObjectRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccessLogTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ann - - [29/Aug/1995:23:53:25 -0400] \"GET /a b HTTP/1.0\" 200 1497",
        "ann - bob [30/Aug/1995:03:53:25 +0000] \"GET /a b\" 200 1497 \"-\" \"unclosed",
        "ann [29:23:53:25] \"GET /a b HTTP/1.0\" 200 1497",
        "user,time,url,size\nann,809754805,/a b,1497",
        "# exported\nUser;Time;URL;Size\n;;;\n\nann;30.08.1995 03:53:25;/a b;1.497",
        "user;time;url;size\nann;809.754.805;/a b;1 497,00",
        "user,time,url,size\nann,8.09754805E+08,/a b,1.497e3",
        "Visits in August\n\nsize,url,time,user\n\"1,497\",\"/a b\",1995-08-29T23:53:25-04:00,ann",
        "host\ttimestamp\trequest\tresponse\tbytes\nann\t809754805000\tGET /a b HTTP/1.0\t200\t1497.0",
        ",c-ip,date,time,cs-uri-stem,sc-bytes\n0,ann,8/30/1995,3:53:25 AM,/a b,1497"
      })
  void everyFormatGivesTheSameView(String text) {
    AccessLog log = read(text);
    assertThat(log.entries())
        .containsExactly(
            new Entry(
                "ann", new PageView(Instant.ofEpochSecond(809754805), "/a b", new Bytes(1497))));
    assertThat(log.warnings()).isEmpty();
  }

  @Test
  void squidsContentTypeMarksAnObject() {
    AccessLog log =
        read(
            """
            100.250    12 10.0.0.1 TCP_MISS/200 700 GET http://a.example/ - DIRECT/10.0.0.2 text/html
            101.000     3 10.0.0.1 TCP_HIT/200 50 GET http://a.example/logo - NONE/- image/png
            102.000     3 10.0.0.1 TCP_TUNNEL/200 50 CONNECT a.example:443 - NONE/- -
            """);
    assertThat(log.entries())
        .extracting(Entry::view)
        .containsExactly(
            new PageView(
                Instant.ofEpochMilli(100_238),
                "http://a.example/",
                new Bytes(750),
                1,
                null,
                ProfileMix.DEFAULT));
  }

  @Test
  void viewsAreGetsAnswered200Or304AndA304TakesTheSizeSeenElsewhere() {
    AccessLog log =
        read(
            """
            user,time,method,url,status,size
            a,1,GET,/x,304,120
            a,2,POST,/x,200,9000
            a,3,GET,/x,404,8000
            b,4,GET,/x,200,500
            b,5,GET,/y?q=1,200,70
            """);
    assertThat(sizes(log)).containsExactly("/x 500", "/x 500", "/y?q=1 70");
  }

  @Test
  void pageIncludesTheObjectsThatMostOfItsUsersFetchedWithIt() {
    AccessLog log =
        read(
            """
            user,time,url,status,size
            a,1,/x,200,1000
            b,2,/x,200,1000
            c,2,/y,200,2000
            a,3,/usual.GIF,200,10
            b,3,/usual.GIF,304,0
            b,4,/rare.css?v=2,200,7
            c,5,/x,200,1000
            a,6,/x,200,1000
            a,7,/x,200,1000
            """);
    assertThat(sizes(log)).containsOnly("/x 1010", "/y 2000");
    assertThat(log.objectsOf("/x")).isEqualTo(Map.of("/usual.GIF", new Bytes(10)));
  }

  @Test
  void objectBelongsToItsReferrerRatherThanToTheLastPage() {
    AccessLog log =
        read(
            """
            user,time,url,size,referer
            a,1,/x,1000,-
            a,2,/y,2000,-
            a,3,/of-x.png,10,https://site.example/x
            a,4,/y.css,20,https://site.example/y
            a,5,/y.woff2,40,https://site.example/y.css
            a,6,/borrowed.png,80,https://other.example/blog
            """);
    assertThat(sizes(log)).containsExactly("/x 1010", "/y 2060");
  }

  @Test
  void rowsOfThePlainFormatAreViewsUnlessFoldingIsAskedFor() {
    Path file = save("user,time,url,size\na,1,/x,100\na,2,/x.png,10\n");
    assertThat(sizes(AccessLog.read(file))).containsExactly("/x 100", "/x.png 10");
    assertThat(
            sizes(
                AccessLog.read(List.of(file), Optional.empty(), AccessLog.VIEWED, ObjectRule.FOLD)))
        .containsExactly("/x 110");
  }

  @Test
  void linesOutOfOrderAreSortedAndTiesKeepTheirOrder() {
    AccessLog log = read("user,time,url,size\nb,5,/3,1\nb,5,/4,1\na,2,/1,1\nb,5,/5,1\na,3,/2,1\n");
    assertThat(sizes(log)).containsExactly("/1 1", "/2 1", "/3 1", "/4 1", "/5 1");
    assertThat(log.users())
        .extracting(UserLog::user, user -> user.views().size())
        .containsExactly(tuple("a", 2), tuple("b", 3));
  }

  @Test
  void splitCutsAtAShareOfTheRows() {
    AccessLog.Split split =
        read("user,time,url,size\na,1,/1,1\nb,2,/2,1\nb,3,/3,1\nc,900,/4,1\n").split(0.5);
    assertThat(sizes(split.before())).containsExactly("/1 1", "/2 1");
    assertThat(split.after().users()).extracting(UserLog::user).containsExactly("b", "c");
    assertThat(sizes(split.after().withoutUsersOf(split.before()))).containsExactly("/4 1");
  }

  @Test
  void coordinatesMayBeGroupedAndATornRowIsNoUser() {
    AccessLog log =
        read(
            "user;time;url;size;x;y\n"
                + "a;1;/x;1;1.200,25;\u22123,5\n".repeat(2)
                + "\"torn\nname\";1;/y;1;0;0\n");
    assertThat(log.entries())
        .extracting(entry -> entry.view().place())
        .containsOnly(new Point(1200.25, -3.5));
  }

  @Test
  void unreadableLinesAreCountedAndTheFirstFewNamed() {
    AccessLog log =
        read("user,time,url,size\n" + "a,1,/x,1\nb,1,/x,1\n".repeat(4) + "a,noon,/x,1\n".repeat(7));
    assertThat(log.warnings()).hasSize(6);
    assertThat(log.warnings().get(0).toString()).contains("log.txt:10: 'noon' is not a time");
    assertThat(log.warnings().get(5).cause()).isEqualTo("skipped 7 of 15 lines as unreadable");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "user,time,url,size~a,1,/x,1~a,2,/x,big~a,3,/x,-5 | :3: 'big' is not a size",
        "user,url,size~a,/x,1 | :1: the header has no column for time",
        "Dear reader,~this is a letter. | :1: 'Dear reader,' is not a line of the Common",
        "user,time,url,size~a,03/04/1995 10:00,/x,1 | :2: '03/04/1995 10:00' could begin with the day or the month",
        "user,time,url,size~a,8.09755E+08,/x,1 | is not a time",
        "user,time,url,size~a,1,/x,y,1 | 5 cells under a header of 4",
        "user,time,url,size,x,y~a,1,/x,1,\"1,200\",0 | could have decimals or thousands",
        "user,time,url,size~a,1,/x, | gives no size for 1 of its 1",
        "user,time,url,size | holds no GET"
      })
  void badFileIsRefusedWithLineAndCause(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('~', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void epaLogHasItsPublishedCounts() {
    AccessLog log =
        AccessLog.read(
            List.of(data("logs/epa-http.log.gz")), Optional.empty(), Set.of(200), ObjectRule.KEEP);
    assertThat(log.size()).isEqualTo(35_291);
    assertThat(log.users()).hasSize(2_286);
    assertThat(log.entries().stream().map(entry -> entry.view().url()).distinct()).hasSize(5_105);
  }

  @ParameterizedTest
  @ValueSource(strings = {"epa-http.log.gz", "nasa-pieces.log.gz", "combined.log.gz"})
  void realServerLogsAreReadInOrderWithTheirObjectsFolded(String name) {
    AccessLog log = AccessLog.read(data("logs/" + name));
    assertThat(log.warnings()).filteredOn(warning -> warning.line() > 0).hasSizeLessThan(2);
    assertThat(log.entries()).extracting(entry -> entry.view().time()).isSorted();
    assertThat(log.entries())
        .anyMatch(entry -> entry.view().embedded() > 0)
        .noneMatch(entry -> entry.view().url().endsWith(".gif"));
  }

  private static List<String> sizes(AccessLog log) {
    return log.entries().stream()
        .map(entry -> entry.view().url() + " " + entry.view().size().count())
        .toList();
  }

  private AccessLog read(String text) {
    return AccessLog.read(save(text));
  }

  private Path save(String text) {
    return Fixtures.save(folder.resolve("log.txt"), text);
  }
}
