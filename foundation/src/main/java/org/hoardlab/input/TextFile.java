package org.hoardlab.input;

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
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.hoardlab.units.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * A user's text file, read line by line however it was saved: gzipped or not, UTF-8 or UTF-16, with
 * or without a byte-order mark, with any line ending. Bytes that are not UTF-8 are taken as
 * Windows-1252, and so is the rest of their line unless the file has mostly been UTF-8. Every fault
 * is a {@link BadInputException}.
 */
public final class TextFile implements AutoCloseable {
  /** The longest line that is read, in bytes or UTF-16 units. */
  public static final int MAX_LINE = 1_000_000;

  /**
   * The highest compression ratio that is accepted. Real text has 10 to 50; a file with far more is
   * a gzip bomb, or blank.
   */
  private static final int MAX_EXPANSION = 200;

  private static final int EXPANSION_CHECKED_FROM = 16_000_000;
  private static final int PEEK = 512;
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

  /** The first line that was not UTF-8, or 0. */
  private long firstGuess;

  /** What the file is, if it is no text. */
  private final Optional<FileKind> binary;

  /** With {@code byLine}, bytes are decoded only once a line is whole. */
  private TextFile(Path file, Bytes limit, InputStream raw, boolean byLine) throws IOException {
    this.file = file;
    this.limit = limit;
    PushbackInputStream in = new PushbackInputStream(raw, PEEK);
    byte[] head = peek(in);
    boolean packed = head[0] == 0x1f && head[1] == (byte) 0x8b;
    maxUnpacked =
        packed && Files.isRegularFile(file)
            ? Math.max(EXPANSION_CHECKED_FROM, MAX_EXPANSION * Files.size(file))
            : Long.MAX_VALUE;
    if (packed) {
      in = new PushbackInputStream(new GZIPInputStream(in, buffer.length), PEEK);
      head = peek(in);
    }
    binary = FileKind.binary(new String(head, StandardCharsets.ISO_8859_1));
    Charset charset = byLine ? StandardCharsets.ISO_8859_1 : UTF_8;
    if (head[0] == (byte) 0xef && head[1] == (byte) 0xbb && head[2] == (byte) 0xbf) {
      in.skipNBytes(3);
    } else if (Set.of(0xfffe0000, 0xfeff).contains(ByteBuffer.wrap(head).getInt())) {
      charset = Charset.forName("UTF-32");
    } else if (head[0] + head[1] == -3 && head[0] * head[1] == 2) {
      charset = StandardCharsets.UTF_16;
    } else if (head[0] != 0 && head[1] == 0 && head[3] == 0) {
      charset = StandardCharsets.UTF_16LE;
    } else if (head[0] == 0 && head[1] != 0 && head[2] == 0) {
      charset = StandardCharsets.UTF_16BE;
    }
    undecoded = charset.equals(StandardCharsets.ISO_8859_1);
    reader = new InputStreamReader(in, charset);
  }

  /** Opens a file that may unpack to at most {@code limit}. */
  public static TextFile open(Path file, Bytes limit) {
    return open(file, limit, true).requireText();
  }

  /**
   * The text for a parser that streams it, and needs no lines. Bytes that are not UTF-8 become
   * U+FFFD. A file past the limit is refused before anything is parsed.
   */
  public static Reader stream(Path file, Bytes limit) {
    if (claimedSize(file) > limit.count()) {
      // A gzip file that is cut short claims any size, so only unpacking tells.
      try (TextFile whole = open(file, limit)) {
        while (whole.fill()) {}
      }
    }
    TextFile text = open(file, limit, false).requireText();
    return new Reader() {
      @Override
      public int read(char[] into, int offset, int length) {
        if (text.position == text.filled && !text.fill()) {
          return -1;
        }
        int count = Math.min(length, text.filled - text.position);
        System.arraycopy(text.buffer, text.position, into, offset, count);
        text.position += count;
        return count;
      }

      @Override
      public void close() {
        text.close();
      }
    };
  }

  /** A pipe has no kind, since looking would use it up. */
  static Optional<FileKind> kindOf(Path file) {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (TextFile text = open(file, Bytes.mega(1), false)) {
      char[] head = new char[FileKind.HEAD];
      int count = 0;
      for (int more = 0;
          more >= 0 && count < head.length;
          more = text.reader.read(head, count, head.length - count)) {
        count += more;
      }
      return text.binary.isPresent() ? text.binary : FileKind.text(new String(head, 0, count));
    } catch (IOException e) {
      throw unreadable(file, 0, e);
    }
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

  private static TextFile open(Path file, Bytes limit, boolean byLine) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file, 0, "is a folder, not a file");
    }
    try {
      InputStream raw = Files.newInputStream(file);
      try {
        return new TextFile(file, limit, raw, byLine);
      } catch (IOException e) {
        raw.close();
        throw e;
      }
    } catch (IOException e) {
      throw unreadable(file, 0, e);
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
      // A log that was truncated while its server wrote on begins with any number of NULs.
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
    return firstGuess == 0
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
      throw unreadable(file, 0, e);
    }
  }

  private String finish(String line) {
    lineNumber++;
    if (!undecoded || isAscii(line)) {
      return line;
    }
    byte[] bytes = line.getBytes(StandardCharsets.ISO_8859_1);
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    CharsetDecoder utf8 = UTF_8.newDecoder();
    long strays = 0;
    for (; utf8.decode(in, text, true).isError(); strays++) {
      text.put(new String(new byte[] {in.get()}, WINDOWS));
    }
    firstGuess = firstGuess == 0 && strays > 0 ? lineNumber : firstGuess;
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
      throw unreadable(file, lineNumber + 1, e);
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

  /** The first bytes, left unread; spaces stand in for those past the end. */
  private static byte[] peek(PushbackInputStream in) throws IOException {
    byte[] head = new byte[PEEK];
    Arrays.fill(head, (byte) ' ');
    in.unread(head, 0, in.readNBytes(head, 0, head.length));
    return head;
  }

  private static BadInputException unreadable(Path file, long line, IOException e) {
    String cause;
    if (e instanceof NoSuchFileException) {
      cause = "no such file";
    } else if (e instanceof AccessDeniedException) {
      cause = "no permission to read it";
    } else if (e instanceof EOFException) {
      cause = "the gzip file is cut short";
    } else {
      cause = "cannot be read: " + e.getMessage();
    }
    return new BadInputException(file, line, cause);
  }
}
