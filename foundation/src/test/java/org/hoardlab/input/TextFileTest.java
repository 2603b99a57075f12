package org.hoardlab.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.hoardlab.units.Bytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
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
      assertThat(streamed(save(bytes))).isEqualTo(TEXT.replace("\n", ending));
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

  @ParameterizedTest
  @EnumSource
  void bombIsRefusedLongBeforeTheLimit(Compression compression) throws IOException {
    byte[] part = pack(compression, ("x".repeat(999) + "\n").repeat(200).getBytes(UTF_8));
    Path file = save(repeat(part, 400));

    assertThatThrownBy(() -> TextFile.read(file, LIMIT)).hasMessageContaining("200 times its size");
  }

  @ParameterizedTest
  @EnumSource
  void everyStreamOfAPackedFileIsRead(Compression compression) throws IOException {
    Path file = save(repeat(pack(compression, TEXT.getBytes(UTF_8)), 3));

    assertThat(TextFile.read(file, LIMIT)).isEqualTo(TEXT.repeat(3));
  }

  @ParameterizedTest
  @EnumSource
  void packedFileThatIsCutShortIsRefusedByItsCompression(Compression compression)
      throws IOException {
    byte[] packed = pack(compression, TEXT.repeat(50).getBytes(UTF_8));
    for (int length = 10; length < packed.length; length++) {
      Path cut = save(Arrays.copyOf(packed, length));

      assertThatThrownBy(() -> TextFile.read(cut, LIMIT))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("the " + compression + " file");
    }
  }

  @Test
  void fileThatIsPackedTwiceIsRefused() throws IOException {
    Path file = save(gzip(pack(Compression.XZ, TEXT.getBytes(UTF_8))));

    assertThatThrownBy(() -> TextFile.read(file, LIMIT)).hasMessageContaining("packed twice");
  }

  @Test
  void streamedCharactersSurviveTheEdgesOfTheBuffer() throws IOException {
    String text = "\u20ac\u00e9 \u5730".repeat(50_000);

    assertThat(streamed(save(text.getBytes(UTF_8)))).isEqualTo(text);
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

  private static String streamed(Path file) throws IOException {
    StringWriter text = new StringWriter();
    try (Reader in = TextFile.stream(file, LIMIT)) {
      in.transferTo(text);
    }
    return text.toString();
  }

  private static byte[] repeat(byte[] bytes, int times) {
    return new String(bytes, ISO_8859_1).repeat(times).getBytes(ISO_8859_1);
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    return pack(Compression.GZIP, bytes);
  }

  private static byte[] pack(Compression compression, byte[] bytes) throws IOException {
    String name = compression == Compression.GZIP ? "gz" : compression.toString();
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        new CompressorStreamFactory().createCompressorOutputStream(name, packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }
}
