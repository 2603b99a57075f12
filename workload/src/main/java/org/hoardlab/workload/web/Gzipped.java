package org.hoardlab.workload.web;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.zip.GZIPOutputStream;
import org.hoardlab.units.Bytes;
import org.jspecify.annotations.Nullable;

/** A file as a server compresses it. Its bytes are kept only once they have been asked for. */
final class Gzipped implements Resource {
  private final Resource plain;
  private final Bytes size;
  private volatile byte @Nullable [] packed;

  private Gzipped(Resource plain) {
    this.plain = plain;
    size = new Bytes(pack().length);
  }

  /** The compressed resource if it is text and gets smaller; otherwise the resource itself. */
  static Resource of(Resource plain) {
    Resource packed = ContentTypes.isText(plain.contentType()) ? new Gzipped(plain) : plain;
    return packed.size().compareTo(plain.size()) < 0 ? packed : plain;
  }

  @Override
  public String contentType() {
    return plain.contentType();
  }

  @Override
  public Bytes size() {
    return size;
  }

  @Override
  public InputStream open() {
    byte[] bytes = Objects.requireNonNullElseGet(packed, this::pack);
    packed = bytes;
    return new ByteArrayInputStream(bytes);
  }

  @Override
  public Resource compressed() {
    return this;
  }

  private byte[] pack() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (InputStream in = plain.open();
        OutputStream out = new GZIPOutputStream(bytes)) {
      in.transferTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
