package org.hoardlab.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.hoardlab.input.BadInputException;
import org.hoardlab.protocol.Journal;
import org.hoardlab.protocol.state.JournalEntry;

/**
 * A journal in a file: the line {@code hoardlab station state 1}, then each entry as its length, a
 * CRC-32C of length and message, and the Protobuf message.
 */
public final class JournalFile implements Journal, AutoCloseable {
  private static final String NAME = "hoardlab station state ";
  private static final int FORMAT = 1;
  private static final byte[] HEADER = (NAME + FORMAT + "\n").getBytes(UTF_8);
  private static final int FRAMING = 2 * Integer.BYTES;
  private static final int LARGEST_ENTRY = 100_000_000;

  private final Path file;
  private final FileChannel channel;

  private JournalFile(Path file) throws IOException {
    this.file = file;
    channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
  }

  /**
   * Opens a journal for appending, and creates it if necessary. An entry that a crash left half
   * written was never acknowledged, and is dropped.
   */
  public static JournalFile open(Path file) throws IOException {
    JournalFile journal = new JournalFile(file);
    if (journal.channel.size() < HEADER.length) {
      journal.put(ByteBuffer.wrap(HEADER));
      journal.channel.force(true);
    } else {
      long whole = scan(file, entry -> {});
      journal.channel.truncate(whole).position(whole);
    }
    return journal;
  }

  /** Reads a saved journal, which must be whole. */
  public static void read(Path file, Consumer<JournalEntry> reader) {
    try {
      long whole = scan(file, reader);
      if (whole < Files.size(file)) {
        throw new BadInputException(file, 0, "is damaged or cut short after byte " + whole);
      }
    } catch (IOException e) {
      throw new BadInputException(file, 0, "cannot be read: " + e);
    }
  }

  @Override
  public void append(JournalEntry entry) {
    try {
      write(entry);
      channel.force(false);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write to " + file + ": " + e.getMessage(), e);
    }
  }

  @Override
  public void replay(Consumer<JournalEntry> reader) {
    read(file, reader);
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      channel.force(false);
    }
  }

  /** Adds an entry without waiting for the disk. */
  void write(JournalEntry entry) throws IOException {
    byte[] message = entry.toByteArray();
    put(
        ByteBuffer.allocate(FRAMING + message.length)
            .putInt(message.length)
            .putInt(checksum(message))
            .put(message)
            .flip());
  }

  private void put(ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
  }

  /** Returns where the last whole entry ends. */
  private static long scan(Path file, Consumer<JournalEntry> reader) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      String header = new String(in.readNBytes(HEADER.length), UTF_8);
      if (!header.equals(NAME + FORMAT + "\n")) {
        throw new BadInputException(
            file,
            0,
            header.startsWith(NAME)
                ? "is station state in a later format than "
                    + FORMAT
                    + "; it needs a later hoardlab"
                : "is not a station's state");
      }
      long whole = HEADER.length;
      while (true) {
        ByteBuffer framing = ByteBuffer.wrap(in.readNBytes(FRAMING));
        int length = framing.remaining() < FRAMING ? -1 : framing.getInt();
        if (length < 0 || length > LARGEST_ENTRY) {
          return whole;
        }
        byte[] message = in.readNBytes(length);
        if (message.length < length || framing.getInt() != checksum(message)) {
          return whole;
        }
        reader.accept(JournalEntry.parseFrom(message));
        whole += FRAMING + length;
      }
    }
  }

  private static int checksum(byte[] message) {
    CRC32C sum = new CRC32C();
    sum.update(ByteBuffer.allocate(Integer.BYTES).putInt(message.length).flip());
    sum.update(message);
    return (int) sum.getValue();
  }
}
