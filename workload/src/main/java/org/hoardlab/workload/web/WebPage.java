package org.hoardlab.workload.web;

import java.util.List;
import java.util.stream.IntStream;
import org.hoardlab.units.Bytes;
import org.hoardlab.web.RequestDetails.Role;

/**
 * A document and the objects that it embeds.
 *
 * @param document the size of the document alone
 */
public record WebPage(String url, Bytes document, List<Embedded> objects, Served served) {
  /** What {@link Embedded#after} is for an object that the document itself names. */
  public static final int DOCUMENT = -1;

  /**
   * An image, style, script or font.
   *
   * @param after the index of the earlier object that refers to this one, and so must arrive first
   */
  public record Embedded(String url, Bytes size, int after, Served served) {
    public Embedded(String url, Bytes size) {
      this(url, size, DOCUMENT, Served.PLAIN);
    }
  }

  public WebPage(String url, Bytes document, List<Embedded> objects) {
    this(url, document, objects, Served.PLAIN);
  }

  public WebPage {
    objects = List.copyOf(objects);
  }

  /** The size with the embedded objects. */
  public Bytes size() {
    long size = document.count();
    for (Embedded object : objects) {
      size += object.served.request().role() == Role.INBOUND_REDIRECT ? 0 : object.size().count();
    }
    return new Bytes(size);
  }

  /**
   * A page of which only the whole size is known. Its document and made-up objects get equal parts.
   *
   * @param number tells its objects' URLs from those of other pages
   */
  static WebPage divided(String url, int number, Bytes size, int embedded) {
    return divided(url, number, size, embedded, 0);
  }

  /** The same, but the document gets at least {@code markup} bytes. */
  static WebPage divided(String url, int number, Bytes size, int embedded, long markup) {
    Bytes each =
        new Bytes(
            Math.min(
                size.count() / (embedded + 1), (size.count() - markup) / Math.max(1, embedded)));
    List<Embedded> objects =
        IntStream.range(0, embedded)
            .mapToObj(i -> new Embedded(objectUrl(number, i), each))
            .toList();
    return new WebPage(url, new Bytes(size.count() - embedded * each.count()), objects);
  }

  static String objectUrl(int number, int index) {
    return "/_o/" + number + "-" + index + ".gif";
  }
}
