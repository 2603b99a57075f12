package org.hoardlab.workload.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hoardlab.hoarding.PageView;
import org.hoardlab.hoarding.UserLog;
import org.hoardlab.input.BadInputException;
import org.hoardlab.units.Bytes;
import org.hoardlab.workload.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LogLayoutsTest {
  private static final String TAIL = " [05/Mar/2024:10:00:00 +0000] \"GET /a?b HTTP/1.1\" 200 700";
  private static final AccessLog.Entry VIEW =
      new AccessLog.Entry(
          "192.0.2.1", new PageView(Instant.parse("2024-03-05T10:00:00Z"), "/a?b", new Bytes(700)));

  @TempDir Path folder;

  private AccessLog read(String text) {
    return AccessLog.read(Fixtures.save(folder.resolve("access.log"), text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "192.0.2.1 - John Doe" + TAIL,
        "192.0.2.1 ident john" + TAIL,
        "10.0.0.1:80 192.0.2.1 - -" + TAIL,
        "www.example.org 192.0.2.1 - -" + TAIL,
        "access.log.1:192.0.2.1 - -" + TAIL,
        "::ffff:192.0.2.1 - -" + TAIL,
        "192.0.2.1 - - -" + TAIL,
        "10.0.0.1 (192.0.2.1, 10.0.0.2) - -" + TAIL,
        "10.0.0.1 [192.0.2.1, 10.0.0.2] - -" + TAIL,
        "10.0.0.1 \"unknown, 192.0.2.1\" - -" + TAIL,
        "192.0.2.1 (-) - -" + TAIL,
        "[2024-03-05T10:00:00.000Z] \"GET /a?b HTTP/2\" 200 DC,UF via_upstream - \"TLS error: 1 2\" 0 700 2 - \"-\" \"B\" \"id\" \"site\" \"10.0.0.1:80\" in|80|| 10.0.0.2:1 10.0.0.1:80 192.0.2.1:5 - default",
        "192.0.2.1,10.0.0.1 - -" + TAIL,
        "192.0.2.1 - [192.0.2.1] - -" + TAIL,
        "\u001b[36mweb_1  |\u001b[0m 192.0.2.1 - -" + TAIL,
        "<190>1 2024-03-06T00:00:00Z 10.0.0.5 nginx - - - 192.0.2.1 - -" + TAIL,
        "[2024-03-06 00:00:00] [pod/web-1/nginx] 192.0.2.1 - -" + TAIL,
        "192.0.2.1 - -" + TAIL + " \"-\" \"Browser/120.0.0.0 (10.1.2.3)\" 0.004 \"10.0.0.9:8080\"",
        "192.0.2.1 - - [05/Mar/2024:10:00:00 +0000] \"www.example.org\" \"GET /a?b HTTP/1.1\" 200 700",
        "192.0.2.1 - - [05/Mär/2024:11:00:00 +0100] \"GET /a?b HTTP/1.1\" 200 700",
        "192.0.2.1 - - [05/мар./2024:10:00:00 +0000] \"GET /a?b HTTP/1.1\" 200 700",
        "2024-03-05T10:00:00+00:00 192.0.2.1 \"GET /a?b HTTP/1.1\" 200 700",
        "2024-03-05T10:00:00Z front 192.0.2.1:2817 10.0.0.1:80 0.1 0.1 0.1 200 200 0 700 \"GET /a?b HTTP/1.1\" \"B\" - -",
        "[2024-03-05T10:00:00.000Z] \"GET /a?b HTTP/2\" 200 - 0 700 2 1 \"192.0.2.1\" \"B\" \"id\" \"site\" \"10.0.0.1:80\"",
        "#Version: 1.0\n#Fields: date time sc-bytes c-ip cs-method cs(Host) cs-uri-stem sc-status cs-uri-query\n2024-03-05\t10:00:00\t700\t192.0.2.1\tGET\tsite\t/a\t200\tb",
        "#Fields: c-ip date time cs-uri sc-bytes sc-status\n192.0.2.9 2024-03-05 09:00:00 /x 1 404\n#Date: 2024-03-05\n#Fields: date time c-ip sc-bytes cs-uri\n2024-03-05 10:00:00 192.0.2.1 700 /a?b",
        "{\"ts\":1709632800.0,\"msg\":\"handled request\",\"request\":{\"remote_ip\":\"192.0.2.1\",\"method\":\"GET\",\"host\":\"site\",\"uri\":\"/a?b\",\"headers\":{\"Accept\":[\"a\",\"b\"]}},\"bytes_read\":0,\"user_id\":\"\",\"size\":700,\"status\":200}",
        "web-1 | {\"@timestamp\":\"2024-03-05T10:00:00Z\",\"source\":{\"ip\":\"192.0.2.1\"},\"url\":{\"original\":\"/a?b\"},\"http\":{\"request\":{\"bytes\":9},\"response\":{\"status_code\":200,\"body\":{\"bytes\":700}}}}",
        "{\"timestamp\":\"2024-03-05T10:00:00Z\",\"httpRequest\":{\"requestUrl\":\"/a?b\",\"status\":200,\"responseSize\":\"700\",\"remoteIp\":\"192.0.2.1\"}}",
        "host,logname,user,time,url,bytes\n192.0.2.1,-,-,1709632800,/a?b,700"
      })
  void layoutIsFoundByItsShape(String text) {
    AccessLog log = read(text);

    assertThat(log.entries()).containsExactly(VIEW);
    assertThat(log.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "%v:%p %h %l %u %t \\\"%r\\\" %>s %O # site:443 192.0.2.1 - -" + TAIL,
        "LogFormat \"%h %l %u %t \\\"%r\\\" %>s %b\" common # Mar 5 edge httpd: 192.0.2.1 - -"
            + TAIL,
        "%{%d/%m/%Y %T}t.%{msec_frac}t %{%z}t %m %U%q %s %B %{X-Forwarded-For}i %D # 05/03/2024 11:00:00.000 +0100 GET /a?b 200 700 192.0.2.1, 10.0.0.1 12",
        "%{sec}t\\t%a\\t\"%{User-Agent}i\"\\t%r\\t%b\\t100%% # 1709632800\t192.0.2.1\t\"a \\\"b\\\"\"\tGET /a?b HTTP/1.1\t700\t100%",
        "log_format main '$host $remote_addr $time_local ' '$request ${status} $bytes_sent'; # site 192.0.2.1 05/Mar/2024:10:00:00 +0000 GET /a?b HTTP/1.1 200 700"
      })
  void formatStringGivesTheLayout(String format, String line) {
    Path file = Fixtures.save(folder.resolve("access.log"), line);

    assertThat(
            AccessLog.read(
                    List.of(file),
                    Optional.of(FixedLayout.Custom.of(format)),
                    AccessLog.VIEWED,
                    AccessLog.ObjectRule.FOLD)
                .entries())
        .containsExactly(VIEW);
  }

  @Test
  void formatStringWithoutASizeIsRefused() {
    assertThatThrownBy(() -> FormatString.parse("%h %t \"%r\" %s"))
        .hasMessageContaining("has no field for size");
  }

  @Test
  void forwardedAddressCountsOnlyBehindAProxy() {
    String direct = "192.0.2.%d - -" + TAIL + " \"-\" \"B\" \"%s\"\n";

    assertThat(
            read(direct.formatted(1, "-")
                    + direct.formatted(2, "-")
                    + direct.formatted(3, "10.0.0.7"))
                .users())
        .extracting(UserLog::user)
        .containsExactly("192.0.2.1", "192.0.2.2", "192.0.2.3");
    assertThat(read(direct.formatted(1, "10.0.0.7") + direct.formatted(2, "10.0.0.7")).users())
        .hasSize(2);
    assertThat(
            read(direct.formatted(1, "2001:db8::1, 10.0.0.7") + direct.formatted(1, "10.0.0.8"))
                .users())
        .extracting(UserLog::user)
        .containsExactly("2001:db8::1", "10.0.0.8");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"%s, 10.0.0.7\" 10.0.0.1 - -" + TAIL,
        "%s, 10.0.0.7 10.0.0.1 - -" + TAIL,
        "[%s, 10.0.0.7] 10.0.0.1 - -" + TAIL,
        "10.0.0.1 - - (%s,10.0.0.7)" + TAIL,
        "10.0.0.1 {%s, 10.0.0.7} - -" + TAIL,
        "10.0.0.1 '%s, 10.0.0.7' - -" + TAIL,
        "10.0.0.1 - - [05/Mar/2024:10:00:00 +0000] \"%s, 10.0.0.7\" \"GET / HTTP/1.1\" 200 7",
        "10.0.0.1 - -" + TAIL + " \"-\" \"B\" [%s, 10.0.0.7]",
        "10.0.0.1 - -" + TAIL + " \"-\" \"B\" xff=(%s)"
      })
  void forwardedListGivesItsFirstAddressWhereverItStands(String line) {
    assertThat(read(line.formatted("192.0.2.1") + "\n" + line.formatted("2001:db8::2")).users())
        .extracting(UserLog::user)
        .containsExactly("192.0.2.1", "2001:db8::2");
  }

  @Test
  void manyProxiesBeforeEnclosedClientsAreNoUsers() {
    String line = "10.0.0.%d (192.0.2.%d) - -" + TAIL + "\n";

    assertThat(
            read(IntStream.range(0, 30)
                    .mapToObj(i -> line.formatted(i, i % 2))
                    .collect(Collectors.joining()))
                .users())
        .extracting(UserLog::user)
        .containsExactly("192.0.2.0", "192.0.2.1");
  }

  @ParameterizedTest
  @CsvSource({
    "Mrz, 3",
    "mrt, 3",
    "févr., 2",
    "aout, 8",
    "Okt, 10",
    "maj, 5",
    "paź, 10",
    "lis, 11",
    "čec, 7",
    "kesä, 6",
    "Ağu, 8",
    "мая, 5"
  })
  void monthIsKnownInItsHostsLanguage(String name, int month) {
    assertThat(read("ann - -" + TAIL.replace("Mar", name)).entries().get(0).view().time())
        .isEqualTo("2024-%02d-05T10:00:00Z".formatted(month));
  }

  @Test
  void implausibleResultAndGuessedEncodingAreWarnedOf() throws IOException {
    assertThat(read(("ann - -" + TAIL + "\n").repeat(5)).warnings())
        .singleElement()
        .asString()
        .contains("one user, 'ann'", "--log-format");
    assertThat(
            read(IntStream.range(0, 9)
                    .mapToObj(user -> user + " - -" + TAIL + "\n")
                    .collect(Collectors.joining()))
                .warnings())
        .singleElement()
        .asString()
        .contains("one view a user");
    Path gbk =
        Files.writeString(
            folder.resolve("gbk.csv"), "user,time,url,size\na,1,/地图,5\n", Charset.forName("GBK"));
    assertThat(AccessLog.read(gbk).warnings())
        .singleElement()
        .asString()
        .contains("gbk.csv:2: is not UTF-8");
  }

  @Test
  void folderIsOneLogWithoutItsErrorLog() {
    Fixtures.save(
        folder.resolve("access.log.1"),
        "\0".repeat(2_000_000)
            + "ann - -"
            + TAIL
            + "\nnoise\nann - -"
            + TAIL.replace("200 700", "404 7"));
    Fixtures.save(folder.resolve("access.log"), "bob - -" + TAIL);
    Fixtures.save(folder.resolve("error.log"), "2024/03/05 10:00:00 [error] 7#7: open() failed");
    Fixtures.save(folder.resolve("empty.log"), "");

    AccessLog log = AccessLog.read(folder);

    assertThat(log.users()).extracting(UserLog::user).containsExactly("ann", "bob");
    assertThat(log.summary())
        .endsWith(
            ": 2 files, format common, users from field 1; 2 users, 2 views; left out 1 unreadable lines, 1 other requests and 0 embedded objects");
    assertThat(log.warnings())
        .anyMatch(it -> it.toString().contains("error.log: left out the file"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "Rar!\u001a. | RAR",
        "%PDF-1.7 | PDF",
        "{\"log\": {\"entries\": []}} | web.har",
        "[{\"url\": 1}] | no field for user or time or size",
        "[{\"url\": 1}, | not whole JSON",
        "<!DOCTYPE html> | HTML",
        "`#Fields: date time c-ip cs-uri-stem` | #Fields has none for size",
        "{\"time\": 1} | no field for user or url or size"
      })
  void otherFormatIsRefusedByItsName(String text, String name) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(name);
  }
}
