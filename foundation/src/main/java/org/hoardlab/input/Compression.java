package org.hoardlab.input;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorInputStream;

/**
 * The compression formats of a text file. They are detected by the file's magic bytes, not by its
 * name.
 */
public enum Compression {
  GZIP(".gz", "\u001f\u008b"),
  BZIP2(".bz2", "BZh\\d(1AY&SY|\u0017rE8P)"),
  XZ(".xz", "\u00fd7zXZ"),
  /** A file from pzstd begins with a skippable frame. */
  ZSTD(".zst", "\\(\u00b5/\u00fd|P\\*M\u0018");

  /** The memory that xz may take, in KiB. Its strongest preset needs 65 MiB. */
  private static final int XZ_MEMORY = 256 * 1024;

  private static final int BUFFER = 1 << 16;

  private final String suffix;
  private final Pattern magic;

  Compression(String suffix, String magic) {
    this.suffix = suffix;
    this.magic = Pattern.compile(magic);
  }

  /** The names that a file may have: its own, and then that name with each compression suffix. */
  public static Stream<String> namesOf(String name) {
    return Stream.concat(Stream.of(name), Stream.of(values()).map(it -> name + it.suffix));
  }

  /** A file's name without its compression suffix. */
  public static String unpackedName(String name) {
    return Stream.of(values())
        .filter(it -> name.toLowerCase(Locale.ROOT).endsWith(it.suffix))
        .map(it -> name.substring(0, name.length() - it.suffix.length()))
        .findFirst()
        .orElse(name);
  }

  /** Detects the format from a file's first bytes, given as one character for each byte. */
  static Optional<Compression> of(String head) {
    return Stream.of(values()).filter(it -> it.magic.matcher(head).lookingAt()).findFirst();
  }

  /**
   * Decompresses all concatenated streams in a file, since parallel compressors and {@code cat}
   * write several.
   */
  InputStream unpack(InputStream packed) throws IOException {
    InputStream in = new BufferedInputStream(packed, BUFFER);
    try {
      return switch (this) {
        case GZIP -> new GZIPInputStream(packed, BUFFER);
        case BZIP2 -> new BZip2CompressorInputStream(in, true);
        case XZ ->
            XZCompressorInputStream.builder()
                .setInputStream(in)
                .setDecompressConcatenated(true)
                .setMemoryLimitKiB(XZ_MEMORY)
                .get();
        case ZSTD -> new ZstdCompressorInputStream(in);
      };
    } catch (LinkageError e) {
      // Zstandard's library is native code, which is loaded from the temporary folder.
      throw new IOException("its library cannot be loaded here; unpack the file first", e);
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
