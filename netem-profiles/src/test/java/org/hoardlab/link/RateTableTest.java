package org.hoardlab.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import org.hoardlab.units.Rate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RateTableTest {
  private static final Optional<Rate> MEGABIT = Optional.of(Rate.kbits(1_000));

  @TempDir Path folder;

  private Trace read(String lines, boolean down, Optional<Rate> unit) throws IOException {
    return Trace.read(
        Files.writeString(folder.resolve("rates.csv"), lines.replace("/ ", "\n")), down, unit);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0\t8/ 1\t0/ 2\t2.5",
        "10,8/ 11,0/ 12,2.5",
        "\uFEFFTime;Rate\r/ 0;8,0\r/ 1;0\r/ 2;2,5\r/ ;;",
        "# a train/ \"t\",\"down (Mbit/s)\",up/ 0,\"8\",1/ 1,0,1/ 2,\"2,5\",1",
        "rx_mbps time_ms/ 8 0/ 0 1000/ 2.5 2000",
        "1576318590000 8/ 1576318591000 0/ 1576318592000 2.5",
        "time,throughput/ 2024-05-01T10:00:00Z,8/ 2024-05-01T12:00:01+02:00,0/ 2024-05-01 10:00:02,2.5",
      })
  void tableMeansTheSameHoweverItIsWritten(String lines) throws IOException {
    assertThat(read(lines, true, MEGABIT)).isEqualTo(read("0 8/ 1 0/ 2 2.5", true, MEGABIT));
  }

  @Test
  void racasRepeatedTimesAreAveragedAndADashKeepsTheLastRate() throws IOException {
    String lines =
        """
        Timestamp,Speed,NetworkMode,DL_bitrate,UL_bitrate,PINGAVG
        2019.12.14_10.16.59,0,5G,6000,100,-
        2019.12.14_10.16.59,0,5G,10000,300,-
        2019.12.14_10.17.00,0,5G,-,200,-
        2019.12.14_10.17.01,0,LTE,2000,200,72
        2019.12.14_10.17.02,0,LTE,2000,200,72
        """;

    assertThat(read(lines, true, Optional.empty()).meanRate().bitsPerSecond())
        .isCloseTo(5e6, withinPercentage(0.1));
    assertThat(read(lines, false, Optional.empty()).meanRate().bitsPerSecond())
        .isCloseTo(2e5, withinPercentage(2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 8/ 1 9                       | :1: does not tell the unit of its rates; add trace.unit
          t,mbps/ 5,1/ 4,1               | :3: the time goes back
          t,mbps/ 0,1/ 1,-2              | :3: '-2' is not a rate
          t,mbps/ 0,1/ soon,2            | :3: 'soon' is not a time
          t,mbps/ 0,1/ #REF!,2/ 2,1      | :3: '#REF!' is not a time
          t,up_mbps/ 0,1/ 1,2            | :1: has no column for the rate; name it down
          0 1 2/ 1 1 2                   | :1: has 3 columns and no heading
          t,mbps/ 0,0.0/ 1,0.0           | carry not one packet
          t,mbps/ 0,1.5/ 0,2.5           | two times or more
          """)
  void faultIsNamedWithItsLine(String lines, String message) {
    assertThatThrownBy(() -> read(lines, true, Optional.empty())).hasMessageContaining(message);
  }

  @Property(seed = "1", tries = 300)
  void firstDeliveryFromATimeIsNotBeforeItAndTheOneBeforeIs(
      @ForAll @Size(min = 1, max = 8) List<@IntRange(max = 3) Integer> megabits,
      @ForAll @LongRange(max = 1_000_000_000) long time) {
    long[] starts =
        LongStream.rangeClosed(0, megabits.size() + 1).map(step -> step * 100_000_000).toArray();
    SteppedRate steps =
        new SteppedRate(
            starts,
            Stream.concat(megabits.stream(), Stream.of(1)).mapToDouble(it -> it * 1e6).toArray());
    long within = time % steps.period();

    long first = steps.firstFrom(within);

    assertThat(first == steps.count() || steps.timeOf(first) >= within).isTrue();
    assertThat(first == 0 || steps.timeOf(first - 1) < within).isTrue();
  }

  @Test
  void offsetSkipsTheBeginningAndTheTraceStillRepeatsWhole() throws IOException {
    Trace trace = read("0 8/ 1 0/ 2 4", true, MEGABIT).from(1_000_000_000);

    assertThat(trace.timeOf(0)).isBetween(1_000_000_000L, 1_004_000_000L);
    assertThat(trace.firstFrom(3_000_000_000L)).isEqualTo(12_000_000 / 8 / Frames.FULL);
  }
}
