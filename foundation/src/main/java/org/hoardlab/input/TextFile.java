package org.hoardlab.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.RandomAccessFile;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.hoardlab.units.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * A user's text file, read line by line however it was saved: packed or not, UTF-8 or UTF-16, with
 * or without a byte-order mark, with any line ending. Bytes that are not UTF-8 are taken as
 * Windows-1252, and so is the rest of their line unless the file has mostly been UTF-8. Every fault
 * is a {@link BadInputException}.
 */
public final class TextFile implements AutoCloseable {
  /** The longest line that is read, in bytes or UTF-16 units. */
  public static final int MAX_LINE = 1_000_000;

  /**
   * The highest compression ratio that is accepted. Real text has 10 to 50; a file with far more is
   * a decompression bomb, or blank.
   */
  private static final int MAX_EXPANSION = 200;

  private static final int EXPANSION_CHECKED_FROM = 16_000_000;
  private static final int PEEK = 1 << 16;
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private final Path file;
  private final Bytes limit;
  private final Reader reader;
  private final boolean undecoded;
  private final long maxUnpacked;
  private final char[] buffer = new char[1 << 16];
  private int maxLine = MAX_LINE;
  private int position;
  private int filled;
  private boolean afterReturn;
  private long total;
  private long lineNumber;

  /**
   * The non-ASCII characters so far that were valid UTF-8, less the bytes that were not. While this
   * is not negative, the file counts as UTF-8.
   */
  private long utf8Lead;

  /** The first line that was not UTF-8, or -1. */
  private long firstGuess = -1;

  private final Optional<Compression> compression;
  private final String head;

  /** The file's kind, if it is binary. */
  private final Optional<FileKind> binary;

  private TextFile(Path file, Bytes limit, InputStream raw) {
    this.file = file;
    this.limit = limit;
    PushbackInputStream in = new PushbackInputStream(raw, PEEK);
    Optional<Compression> packed = Optional.empty();
    try {
      byte[] first = peek(in);
      packed = Compression.of(new String(first, ISO_8859_1));
      maxUnpacked =
          packed.isPresent() && Files.isRegularFile(file)
              ? Math.max(EXPANSION_CHECKED_FROM, MAX_EXPANSION * Files.size(file))
              : Long.MAX_VALUE;
      if (packed.isPresent()) {
        in = new PushbackInputStream(packed.get().unpack(in), PEEK);
        first = peek(in);
      }
      String bytes = new String(first, ISO_8859_1);
      if (Compression.of(bytes).isPresent()) {
        throw new BadInputException(file, 0, "is packed twice; unpack it once");
      }
      binary = FileKind.binary(bytes);
      int mark = bytes.startsWith("\u00ef\u00bb\u00bf") ? 3 : 0;
      in.skipNBytes(mark);
      Charset charset = charset((bytes + "    ").substring(0, 4));
      undecoded = charset.equals(ISO_8859_1);
      head = new String(first, mark, first.length - mark, undecoded ? UTF_8 : charset);
      reader = new InputStreamReader(in, charset);
    } catch (IOException e) {
      throw unreadable(file, 0, packed, e);
    }
    compression = packed;
  }

  /** Anything but UTF-16 and UTF-32 is read as bytes, and decoded by {@link #decode}. */
  private static Charset charset(String start) {
    if (start.equals("\u00ff\u00fe\0\0") || start.equals("\0\0\u00fe\u00ff")) {
      return Charset.forName("UTF-32");
    } else if (start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff")) {
      return StandardCharsets.UTF_16;
    } else if (start.matches("(?s)[^\0]\0.\0")) {
      return StandardCharsets.UTF_16LE;
    }
    return start.matches("(?s)\0[^\0]\0.") ? StandardCharsets.UTF_16BE : ISO_8859_1;
  }

  /** Opens a file that may unpack to at most {@code limit}. */
  public static TextFile open(Path file, Bytes limit) {
    return openAny(file, limit).requireText();
  }

  /**
   * The text for a parser that streams it, and needs no lines. A file whose size is known to be
   * past the limit is refused before anything is parsed.
   */
  public static Reader stream(Path file, Bytes limit) {
    if (claimedSize(file) > limit.count()) {
      // A truncated gzip file has an arbitrary size field, so only decompressing it shows its real
      // size.
      try (TextFile whole = open(file, limit)) {
        while (whole.fill()) {}
      }
    }
    return open(file, limit).asReader();
  }

  /** The text for a parser that needs no lines, in place of {@link #readLine}. */
  public Reader asReader() {
    return new Reader() {
      private CharBuffer piece = CharBuffer.allocate(0);

      @Override
      public int read(char[] into, int offset, int length) {
        if (!piece.hasRemaining()) {
          // A piece ends with an ASCII character, so that no multi-byte character is split.
          StringBuilder more = new StringBuilder();
          while (fill()
              && more.append(buffer, 0, filled).length() < MAX_LINE
              && buffer[filled - 1] > 127) {}
          piece = CharBuffer.wrap(decode(more.toString()));
        }
        int count = Math.min(length, piece.remaining());
        piece.get(into, offset, count);
        return count == 0 && length > 0 ? -1 : count;
      }

      @Override
      public void close() {
        TextFile.this.close();
      }
    };
  }

  /** The text of the first 64 KB. */
  public String head() {
    return head;
  }

  /** Detects a file's kind. A pipe has none, since reading its start would consume it. */
  static Optional<FileKind> kindOf(Path file) {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (TextFile text = openAny(file, Bytes.mega(1))) {
      return text.kind();
    }
  }

  /** What the file's beginning shows it to be. */
  public Optional<FileKind> kind() {
    return binary.or(
        () -> FileKind.text(head.substring(0, Math.min(head.length(), FileKind.HEAD))));
  }

  /** The file's size or, if it is gzipped, the size that its last four bytes give. */
  private static long claimedSize(Path file) {
    if (!Files.isRegularFile(file)) {
      return 0;
    }
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      if (in.length() < 20 || in.readUnsignedShort() != 0x1f8b) {
        return in.length();
      }
      in.seek(in.length() - 4);
      return Math.max(in.length(), Integer.toUnsignedLong(Integer.reverseBytes(in.readInt())));
    } catch (IOException toldByOpening) {
      return 0;
    }
  }

  private TextFile requireText() {
    if (binary.isPresent()) {
      close();
      throw binary.get().refusal(file, "text");
    }
    return this;
  }

  private static TextFile openAny(Path file, Bytes limit) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file, 0, "is a folder, not a file");
    }
    try {
      InputStream raw = Files.newInputStream(file);
      try {
        return new TextFile(file, limit, raw);
      } catch (BadInputException e) {
        raw.close();
        throw e;
      }
    } catch (IOException e) {
      throw unreadable(file, 0, Optional.empty(), e);
    }
  }

  /** The whole text, with every line ended by a line feed. Only {@code limit} bounds a line. */
  public static String read(Path file, Bytes limit) {
    try (TextFile lines = open(file, limit)) {
      lines.maxLine = Integer.MAX_VALUE;
      StringBuilder text = new StringBuilder();
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        text.append(line).append('\n');
      }
      return text.toString();
    }
  }

  /** The next line without its ending, or null after the last. */
  public @Nullable String readLine() {
    StringBuilder line = new StringBuilder();
    while (position < filled || fill()) {
      if (afterReturn && buffer[position] == '\n') {
        position++;
      }
      afterReturn = false;
      // A log that was truncated while its server kept writing begins with any number of NULs.
      while (position < filled && buffer[position] == 0 && line.isEmpty()) {
        position++;
      }
      int start = position;
      while (position < filled && buffer[position] != '\n' && buffer[position] != '\r') {
        position++;
      }
      line.append(buffer, start, position - start);
      if (line.length() > maxLine) {
        throw new BadInputException(
            file, lineNumber + 1, "the line is longer than the limit of 1MB");
      }
      if (position < filled) {
        afterReturn = buffer[position++] == '\r';
        return finish(line.toString());
      }
    }
    return line.isEmpty() ? null : finish(line.toString());
  }

  /** The number of the line last read. */
  public long lineNumber() {
    return lineNumber;
  }

  /** A warning, if the encoding of some line so far had to be guessed. */
  public Optional<Problem> guess() {
    return firstGuess < 0
        ? Optional.empty()
        : Optional.of(
            new Problem(
                file.toString(),
                firstGuess,
                "is not UTF-8, and is guessed to be Windows-1252; if it is GBK or another, convert it first, as iconv does"));
  }

  /** An error about the line last read. */
  public BadInputException problem(String cause) {
    return new BadInputException(file, lineNumber, cause);
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw unreadable(file, 0, Optional.empty(), e);
    }
  }

  private String finish(String line) {
    lineNumber++;
    return decode(line);
  }

  private String decode(String line) {
    if (!undecoded || isAscii(line)) {
      return line;
    }
    byte[] bytes = line.getBytes(ISO_8859_1);
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    CharsetDecoder utf8 = UTF_8.newDecoder();
    long strays = 0;
    for (; utf8.decode(in, text, true).isError(); strays++) {
      text.put(new String(new byte[] {in.get()}, WINDOWS));
    }
    firstGuess = firstGuess < 0 && strays > 0 ? lineNumber : firstGuess;
    utf8Lead += text.flip().chars().filter(c -> c > 127).count() - 2 * strays;
    // Some pairs of Windows-1252 characters happen to be valid UTF-8, so in a file that is
    // mostly not UTF-8, a line with any invalid byte is read wholly as Windows-1252.
    return strays == 0 || utf8Lead >= 0 ? text.toString() : new String(bytes, WINDOWS);
  }

  private static boolean isAscii(String line) {
    for (int i = 0; i < line.length(); i++) {
      if (line.charAt(i) > 127) {
        return false;
      }
    }
    return true;
  }

  private boolean fill() {
    try {
      position = 0;
      filled = Math.max(0, reader.read(buffer));
    } catch (IOException e) {
      throw unreadable(file, lineNumber > 0 ? lineNumber + 1 : 0, compression, e);
    }
    total += filled;
    if (total > limit.count()) {
      throw new BadInputException(file, 0, "holds more than the limit of " + limit);
    }
    if (total > maxUnpacked) {
      throw new BadInputException(
          file, 0, "unpacks to more than the limit of " + MAX_EXPANSION + " times its size");
    }
    return filled > 0;
  }

  /** Returns the first bytes without consuming them. */
  private static byte[] peek(PushbackInputStream in) throws IOException {
    byte[] head = in.readNBytes(PEEK);
    in.unread(head);
    return head;
  }

  private static BadInputException unreadable(
      Path file, long line, Optional<Compression> packed, IOException e) {
    String cause;
    if (e instanceof NoSuchFileException) {
      cause = "no such file";
    } else if (e instanceof AccessDeniedException) {
      cause = "no permission to read it";
    } else if (packed.isPresent()) {
      cause =
          "the "
              + packed.get()
              + " file "
              + (e instanceof EOFException
                  ? "is cut short"
                  : "cannot be unpacked: " + e.getMessage());
    } else {
      cause = "cannot be read: " + e.getMessage();
    }
    return new BadInputException(file, line, cause);
  }
}
