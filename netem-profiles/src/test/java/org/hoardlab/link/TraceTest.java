package org.hoardlab.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoardlab.input.BadInputException;
import org.hoardlab.link.model.Flow;
import org.hoardlab.link.model.Link;
import org.hoardlab.random.Seed;
import org.hoardlab.time.EventQueue;
import org.hoardlab.units.Rate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TraceTest {
  @TempDir Path folder;

  private Trace read(String text) throws IOException {
    return Trace.read(Files.writeString(folder.resolve("a trace.down"), text));
  }

  @Test
  void beginsAgainAfterItsLastTime() throws IOException {
    Trace trace = read("0\n4\n4\n10\n");
    assertThat(IntStream.range(0, 9).mapToLong(i -> trace.timeOf(i) / 1_000_000))
        .containsExactly(0L, 4L, 4L, 10L, 10L, 14L, 14L, 20L, 20L);
    assertThat(Stream.of(0, 1, 4, 5, 10, 11, 20).map(ms -> trace.firstFrom(ms * 1_000_000L)))
        .containsExactly(0L, 1L, 1L, 3L, 3L, 5L, 7L);
    assertThat(trace.meanRate()).isEqualTo(new Rate(400 * 1_514 * 8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\uFEFF3\r\n7\r\n",
        "# recorded on a train\n\n 3 \n\n7",
        "Time (ms)\n3\n7\n",
        "\"ms\";\n\"3\";\n7,0;\n;\n"
      })
  void readsTheSameHoweverItWasSaved(String text) throws IOException {
    assertThat(read(text)).isEqualTo(read("3\n7\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "5/4|:2: the time goes back",
        "1/2.5|:2: '2.5' is not a time",
        "1/1,000|:2: '1,000' is not a time",
        "1/oops|:2: 'oops' is not a time",
        "-1|:1: '-1' is not a time",
        "1 1500|:1: '1 1500' is not a time",
        "0/0|holds no time after 0 ms",
        "/|holds no time after 0 ms"
      })
  void namesTheLineThatIsWrong(String lines, String message) {
    assertThatThrownBy(() -> read(lines.replace('/', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("a trace.down")
        .hasMessageContaining(message);
  }

  @Test
  void refusesMoreTimesThanTheLimit() {
    assertThatThrownBy(() -> read("1\n".repeat(Trace.MAX_LINES + 1)))
        .hasMessageContaining("more than the limit");
  }

  @Test
  void recordedTraceCarriesItsMeanRate() {
    String data = System.getProperty("hoardlab.data");
    assumeTrue(data != null);
    Trace down = Trace.read(Path.of(data, "links", "ATT-LTE-driving-2016.down"));
    Trace up = Trace.read(Path.of(data, "links", "ATT-LTE-driving-2016.up"));
    EventQueue clock = new EventQueue();
    LinkProfile profile =
        LinkProfile.builder(new LinkProfile.Traces(down, up), Duration.ofMillis(70)).build();
    Flow flow = new Link(profile, clock, new Seed(1)).connect().down();
    flow.write(1L << 32);
    clock.runUntil(Duration.ofMinutes(6).toNanos());
    assertThat(Frames.onTheWire(flow.received()) * 8.0 / 360 / down.meanRate().bitsPerSecond())
        .isBetween(0.7, 1.0);
  }
}
