package org.hoardlab.workload.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.hoardlab.workload.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Logs whose fields have names, but not the usual ones. */
class NamedFieldsTest {
  private static final List<String> VIEWS = List.of("/", "/find?q=tea", "/menu");

  @TempDir Path folder;

  private AccessLog read(String text) {
    return AccessLog.read(Fixtures.save(folder.resolve("log"), text));
  }

  private static List<String> urls(AccessLog log) {
    return log.entries().stream().map(entry -> entry.view().url()).toList();
  }

  /**
   * Five requests, of which {@link #VIEWS} are views. The template takes method, status, path,
   * query and both.
   */
  private static List<String> requests(String template) {
    List<String> lines = new ArrayList<>();
    for (String request :
        List.of(
            "GET 200 / ",
            "GET 404 /gone ",
            "POST 200 /order ",
            "GET 200 /find q=tea",
            "GET 200 /menu ")) {
      String[] part = request.split(" ", -1);
      String target = part[2] + (part[3].isEmpty() ? "" : "?" + part[3]);
      lines.add(
          "{'ip':'192.0.2.%d','time':%d,'size':700,'uri':'%s',%s}"
              .formatted(
                  lines.size() % 2,
                  lines.size(),
                  part[2],
                  template.formatted(part[0], part[1], part[2], part[3], target))
              .replace('\'', '"'));
    }
    return lines;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "'m':'%s','s':%s,'q':'%4$s' | method from 'm', status from 's', query from 'q'",
        "'line':'%s %5$s HTTP/1.1','result':'%2$s Whatever' | method from 'line', status from 'result', query from 'line'",
        "'m':'%s','s':'TCP_HIT/%s','full':'https://a.example%5$s' | query from 'full'",
        "'method':'password','m':'%s','status':'HIT','s':%s,'q':'%4$s' | method from 'm', status from 's'",
        "'upstream':{'status':502},'m':'%s','edge_code':%s,'q':'%4$s' | status from 'edge_code'",
        "'code':0,'error_code':0,'m':'%s ','s':%s,'q':'%4$s' | status from 's'",
        "'serverStatus':200,'m':'%s','s':%s,'q':'%4$s' | status from 's'",
        "'in':404,'limit':200,'allow':'GET','m':'%s','s':%s,'q':'%4$s' | method from 'm', status from 's'",
        "'cookie':'%4$sx=1','referer':'/find?q=old','m':'%1$s','s':%2$s,'q':'%4$s' | query from 'q'"
      })
  void methodStatusAndQueryAreFoundByTheirValues(String template, String said) {
    AccessLog log = read(String.join("\n", requests(template)));

    assertThat(urls(log)).isEqualTo(VIEWS);
    assertThat(log.summary()).contains(said);
  }

  @Test
  void fieldsOfAnyNamesInAnyOrderAreFoundAmongOthers() {
    Random random = new Random(1);
    for (int i = 0; i < 50; i++) {
      List<String> fields = new ArrayList<>();
      for (String value :
          List.of(
              "'%1$s'",
              "%2$s",
              "'%4$s'",
              "'%3$s'",
              "'HTTP/2'",
              "'a1B2=='",
              "''",
              "" + random.nextInt(1000))) {
        fields.add("'f%d':%s".formatted(random.nextInt(1_000_000), value));
      }
      Collections.shuffle(fields, random);

      assertThat(urls(read(String.join("\n", requests(String.join(",", fields))))))
          .as("%s", fields)
          .isEqualTo(VIEWS);
    }
  }

  @Test
  void columnsThatOnlyResembleThemAreNotTaken() {
    AccessLog log =
        read(
            """
            user,time,url,size,dwell,http_range,note
            a,1,/x,200,412,,GET well
            a,2,/y,404,301,bytes=0-9,
            b,3,/z,200,433,,
            b,4,/x,200,500,,
            """);

    assertThat(urls(log)).containsExactly("/x", "/y", "/z", "/x");
    assertThat(log.summary())
        .endsWith("method from no field, status from no field, query from the URL");
  }

  @Test
  void queryThatComesOnlyAfterTheFirstRowsIsKeptIfItsNameTells() {
    AccessLog log =
        read(
            "user,time,url,size,requestQuery\n"
                + "a,1,/x,9,\nb,1,/y,9,\n".repeat(600)
                + "a,2,/x,9,q=tea");

    assertThat(urls(log)).endsWith("/x?q=tea");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "[ | , | ]",
        "[~ | ,~ | ~]",
        "`` | `` | ``",
        "{'records':[ | , | ]}",
        "{'records':[ | ]}~{'records':[ | ]}",
        "[ | ]~[ | ]",
        "{~'took':3,'hits':{'hits':[{'_source': | },{'_source': | }]},~'more':false}"
      })
  void everyRequestOfAnArrayCounts(String before, String between, String after) {
    String text =
        before
            + String.join(
                between,
                requests("'method':'%s','status':%s,'args':'%4$s','tags':[{'a':1},{'a':2}]"))
            + after;
    AccessLog log = read(text.replace('\'', '"').replace('~', '\n'));

    assertThat(urls(log)).isEqualTo(VIEWS);
    assertThat(log.warnings()).isEmpty();
  }

  @Test
  void arrayMayBeLongerThanALineAndMayWrapAServersLines() {
    String event =
        "{\"timestamp\":1,\"message\":\"%s - - [05/Mar/2024:10:00:00 +0000] \\\"GET /caf\u00e9 HTTP/1.1\\\" 200 700\"}";
    String events = String.join(",", Collections.nCopies(10_000, event.formatted("a".repeat(40))));

    assertThat(urls(read("{\"events\":[" + events + "]}")))
        .hasSize(10_000)
        .containsOnly("/caf\u00e9");
  }

  @Test
  void queryMayBeAnObjectOfParameters() {
    String text = String.join("\n", requests("'m':'%s','s':%s,'query':{%4$s}"));

    assertThat(urls(read(text.replace("q=tea", "\"q\":\"tea\"")))).isEqualTo(VIEWS);
  }

  @Test
  void requestsUnderKeysOfTheirOwnAreRefused() {
    String text =
        requests("'m':'%s'").stream()
            .map(it -> '"' + "k" + it.hashCode() + "\":" + it)
            .collect(Collectors.joining(",", "{", "}"));

    assertThatThrownBy(() -> read(text)).hasMessageContaining("several requests");
  }

  @Test
  void valueThatIsNoMethodIsCountedAsUnreadable() {
    assertThat(read(String.join("\n", requests("'m':'%s'")).replaceFirst("GET", "GET.")).warnings())
        .anyMatch(it -> it.line() == 1 && it.cause().contains("HTTP method"));
  }

  @Test
  void laterLineWithSeveralRequestsIsCountedAsUnreadable() {
    List<String> lines = requests("'method':'%s'");

    assertThat(read(String.join("\n", lines) + "\n[" + String.join(",", lines) + "]").warnings())
        .anyMatch(it -> it.line() == 6 && it.cause().contains("several JSON objects"));
  }
}
