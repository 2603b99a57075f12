package org.hoardlab.units;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitTest {
  @ParameterizedTest
  @CsvSource({
    "20KB,20000",
    "20 kB,20000",
    "1.5MB,1500000",
    "1KiB,1024",
    "2MiB,2097152",
    "1e3B,1000",
    ".5KB,500",
    "0B,0",
    "20\u00a0KB,20000"
  })
  void sizesAreInPowersOfAThousandUnlessBinary(String text, long bytes) {
    assertThat(Unit.size(text)).isEqualTo(new Bytes(bytes));
  }

  @Test
  void eachKindGivesItsBaseUnit() {
    assertThat(Unit.rate("1.6Mbit/s")).isEqualTo(Rate.kbits(1_600));
    assertThat(Unit.duration("1.5min")).isEqualTo(Duration.ofSeconds(90));
    assertThat(Unit.duration("0.25ms")).isEqualTo(Duration.ofNanos(250_000));
    assertThat(Unit.LENGTH.parse("1.2km")).isEqualTo(1_200);
    assertThat(Unit.SPEED.parse("36km/h")).isEqualTo(10);
    assertThat(Unit.POWER.parse("438.39mW")).isEqualTo(0.43839);
    assertThat(Unit.SHARE.parse("70%")).isEqualTo(0.7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "20|has no unit",
        "20s|has an unknown unit",
        "-1KB|is negative",
        "1,5MB|has a comma",
        "big|is not a size",
        "NaN|is not a size",
        "1e30GB|is too large",
        "2Mb|could be bits or bytes"
      })
  void aBadSizeIsRefusedWithItsCauseAndAnExample(String text, String cause) {
    assertThatThrownBy(() -> Unit.size(text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(cause)
        .hasMessageContaining("like 20KB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"3MB/s", "3Mb", "0kbit/s"})
  void aRateInBytesOrOfNothingIsRefused(String text) {
    assertThatThrownBy(() -> Unit.rate(text)).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void minutesAreNeverTakenFromAnM() {
    assertThatThrownBy(() -> Unit.duration("5m")).hasMessageContaining("ms, s, min, h");
  }

  @Test
  void valuesAreWrittenInTheShortestUnit() {
    assertThat(Bytes.mega(2)).hasToString("2MB");
    assertThat(new Bytes(1_024)).hasToString("1KiB");
    assertThat(Rate.kbits(300)).hasToString("300kbit/s");
    assertThat(Unit.TIME.format(Duration.ofMinutes(10).toNanos())).isEqualTo("10min");
  }

  @Test
  void bytesOccupyALinkForTheirBitsOverItsRate() {
    assertThat(Rate.kbits(64).nanosFor(320)).isEqualTo(40_000_000);
  }

  @Property(seed = "1", tries = 300)
  void sizesAndDurationsAreReadAsTheyWereWritten(
      @ForAll @LongRange(max = Long.MAX_VALUE / 4) long count) {
    assertThat(Unit.size(new Bytes(count).toString()).count()).isEqualTo(count);
    assertThat(Unit.duration(Unit.TIME.format(count)).toNanos()).isEqualTo(count);
  }

  @Property(seed = "1", tries = 300)
  void fractionsAreReadAsTheyWereWritten(@ForAll @DoubleRange(max = 1e9) @Scale(9) double value) {
    for (Unit unit : List.of(Unit.RATE, Unit.SPEED, Unit.SHARE, Unit.LENGTH, Unit.POWER)) {
      assertThat(unit.parse(unit.format(value))).isEqualTo(value);
    }
  }
}
