package org.hoardlab.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvWriterTest {
  @Property(seed = "1", tries = 300)
  void timesAreWrittenExactly(@ForAll long nanos) throws IOException {
    assertThat(readBack(csv -> csv.seconds(nanos)))
        .isEqualTo(BigDecimal.valueOf(nanos, 9).stripTrailingZeros().toPlainString());
    assertThat(readBack(csv -> csv.milliseconds(nanos)))
        .isEqualTo(BigDecimal.valueOf(nanos, 6).stripTrailingZeros().toPlainString());
    assertThat(readBack(csv -> csv.integer(nanos))).isEqualTo(Long.toString(nanos));
  }

  @Property(seed = "1", tries = 300)
  void textComesBackWithAtMostAnApostropheBeforeIt(@ForAll String text) throws IOException {
    assertThat(readBack(csv -> csv.text(text))).isIn(text, "'" + text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "=1+1",
        "+cmd|' /c calc'!A0",
        "-2+3",
        "@SUM(A1)",
        "\t=1",
        "  =HYPERLINK(\"a\",\"b\")"
      })
  void formulaStaysText(String formula) throws IOException {
    assertThat(readBack(csv -> csv.text(formula))).isEqualTo("'" + formula);
  }

  @Test
  void negativeNumbersAndCellsLongerThanTheBufferAreUnchanged() throws IOException {
    String url = "/a,".repeat(50_000);
    assertThat(readBack(csv -> csv.text("-1.5"))).isEqualTo("-1.5");
    assertThat(readBack(csv -> csv.text(url))).isEqualTo(url);
  }

  @Test
  void heldRowsComeInOrderOfTimeWhateverTheirLength() throws IOException {
    String url = "/a".repeat(50_000);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (CsvWriter csv = new CsvWriter(bytes)) {
      csv.text("before").endRow();
      csv.holdAt(7).text("b").text(url).endRow();
      csv.holdAt(3).text("a").endRow();
      csv.holdAt(7).text("c").endRow();
      csv.sortHeld();
      csv.text("after").endRow();
      csv.holdAt(9).text("z").endRow();
      csv.holdAt(8).text("y").endRow();
    }

    assertThat(bytes.toString(UTF_8).lines())
        .containsExactly("before", "a", "b," + url, "c", "after", "y", "z");
  }

  private static String readBack(Consumer<CsvWriter> cell) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (CsvWriter csv = new CsvWriter(bytes)) {
      cell.accept(csv.integer(1));
      csv.endRow();
    }
    return CSVParser.parse(bytes.toString(UTF_8), CSVFormat.RFC4180).getRecords().get(0).get(1);
  }
}
