package org.hoardlab.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.hoardlab.units.Bytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
  private static final Bytes LIMIT = Bytes.mega(100);
  private static final String TEXT = "caf\u00e9 \u20ac\n\nlast\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "windows-1252,false"
  })
  void everyEncodingAndLineEndingGivesTheSameTextPackedOrNot(String charset, boolean mark)
      throws IOException {
    for (String ending : List.of("\n", "\r\n", "\r")) {
      byte[] bytes =
          ((mark ? "\ufeff" : "") + TEXT.replace("\n", ending)).getBytes(Charset.forName(charset));
      assertThat(TextFile.read(save(bytes), LIMIT)).isEqualTo(TEXT);
      assertThat(TextFile.read(save(gzip(bytes)), LIMIT)).isEqualTo(TEXT);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {65_534, 65_535, 65_536})
  void lineEndingAtTheEdgeOfTheBufferCountsOnce(int length) throws IOException {
    String first = "x".repeat(length);
    assertThat(TextFile.read(save((first + "\r\ny").getBytes(UTF_8)), LIMIT))
        .isEqualTo(first + "\ny\n");
  }

  @Test
  void strayByteLeavesTheRestOfAUtf8LineAsItIs() throws IOException {
    byte[] bytes = "/caf\u00e9 ?".getBytes(UTF_8);
    bytes[bytes.length - 1] = (byte) 0xfc;
    assertThat(TextFile.read(save(bytes), LIMIT)).isEqualTo("/caf\u00e9 \u00fc\n");
  }

  @Test
  void windowsTextThatIsPartlyUtf8ByChanceStaysWindowsText() throws IOException {
    String text = "\u201eGr\u00fc\u00df\u201c\n";
    assertThat(TextFile.read(save(text.getBytes(Charset.forName("windows-1252"))), LIMIT))
        .isEqualTo(text);
  }

  @Test
  void emptyAndTinyFilesAreRead() throws IOException {
    assertThat(TextFile.read(save(new byte[0]), LIMIT)).isEmpty();
    assertThat(TextFile.read(save(new byte[] {'a'}), LIMIT)).isEqualTo("a\n");
  }

  @Test
  void overlongLineIsRefusedByNumberUnlessTheFileIsReadWhole() throws IOException {
    Path file = save(("a\n" + "x".repeat(TextFile.MAX_LINE + 1)).getBytes(UTF_8));
    try (TextFile text = TextFile.open(file, LIMIT)) {
      assertThat(text.readLine()).isEqualTo("a");
      assertThatThrownBy(text::readLine).hasMessageContaining(":2: the line is longer");
    }
    assertThat(TextFile.read(file, LIMIT)).hasSize(TextFile.MAX_LINE + 4);
  }

  @Test
  void textPastItsLimitIsRefused() throws IOException {
    Path file = save(gzip("line\n".repeat(1000).getBytes(UTF_8)));
    assertThatThrownBy(() -> TextFile.read(file, Bytes.kilo(1)))
        .hasMessageContaining("limit of 1KB");
  }

  @Test
  void gzipBombIsRefusedLongBeforeTheLimit() throws IOException {
    Path file = save(gzip(("x".repeat(999) + "\n").repeat(20_000).getBytes(UTF_8)));
    assertThatThrownBy(() -> TextFile.read(file, LIMIT)).hasMessageContaining("200 times its size");
  }

  @Test
  void unreadableFilesAreRefusedWithTheCause() throws IOException {
    Path cut = save(Arrays.copyOf(gzip(TEXT.getBytes(UTF_8)), 15));
    assertThatThrownBy(() -> TextFile.read(cut, LIMIT)).hasMessageContaining("cut short");
    assertThatThrownBy(() -> TextFile.read(folder, LIMIT)).hasMessageContaining("is a folder");
    assertThatThrownBy(() -> TextFile.read(folder.resolve("none"), LIMIT))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no such file");
  }

  @Test
  void quotedTextIsShortAndHasNoControlCodes() {
    assertThat(Problem.quote("a\u001b[2Jb")).isEqualTo("'a [2Jb'");
    assertThat(Problem.quote("x".repeat(500))).hasSize(62);
  }

  private Path save(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("a file.txt"), bytes);
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }
}
