package org.hoardlab.workload.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.StringLength;
import org.hoardlab.hoarding.PageView;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.plugin.Settings;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;
import org.junit.jupiter.api.Test;

class PlainLogTest {
  @Property(tries = 200, seed = "1")
  void whatIsWrittenIsReadBack(
      @ForAll
          @Chars({'a', '=', '+', '-', '@', '\'', '"', ',', ';', '#', '<', '\u00e9'})
          @StringLength(min = 1, max = 6)
          String name,
      @ForAll @LongRange(min = -1_000_000, max = 4_000_000_000_000L) long millis,
      @ForAll @LongRange(min = 1, max = 5_000_000_000L) long size,
      @ForAll @DoubleRange(min = -1e7, max = 1e7) double x)
      throws IOException {
    PageView view =
        new PageView(
            Instant.ofEpochMilli(millis),
            name,
            new Bytes(size),
            3,
            new Point(x, 0.5),
            new ProfileMix(Map.of(name, 1.0, "food", 2.0)));
    StringBuilder text = new StringBuilder();
    new PlainLog(text, EnumSet.allOf(PlainLog.Extra.class)).write(name, view);
    Path file = Files.writeString(Files.createTempFile("plain", ".csv"), text);
    try {
      assertThat(AccessLog.read(file).entries()).containsExactly(new AccessLog.Entry(name, view));
    } finally {
      Files.delete(file);
    }
  }

  @Test
  void formulaStaysTextInASpreadsheet() throws IOException {
    StringBuilder text = new StringBuilder();
    new PlainLog(text, Set.of())
        .write("@ann", new PageView(Instant.ofEpochSecond(100), "=1+1", new Bytes(5)));
    assertThat(text).hasToString("user,time,url,size\n'@ann,100,'=1+1,5\n");
  }

  @Property(tries = 2000, seed = "1")
  void anyLineIsARequestOrUnreadable(
      @ForAll
          @Chars({'1', '0', ',', ' ', '"', '[', ']', ':', '/', '-', '.', 'G'})
          @StringLength(max = 14)
          String noise)
      throws UnreadableLine {
    Map<LineParser, String> lines =
        Map.of(
            new CommonFormat()
                .recognise("h - - [01/Jul/1995:00:00:01 -0400] \"GET /\" 200 1", Settings.DEFAULTS)
                .orElseThrow(),
            "h - - [01/Jul/1995:00:00:01 -0400] \"" + noise + "\" 200 1",
            new SquidFormat().recognise("1.0 1 h A/200 1 GET /", Settings.DEFAULTS).orElseThrow(),
            "1.0 1 h A/200 1 GET /" + noise,
            new TableFormat().recognise("user,url,size,time", Settings.DEFAULTS).orElseThrow(),
            "h,/x,1," + noise);
    lines.forEach(
        (format, line) -> {
          try {
            assertThat(format.parse(line).user()).isEqualTo("h");
          } catch (UnreadableLine e) {
            assertThat(e.getMessage()).isNotBlank();
          }
        });
  }
}
