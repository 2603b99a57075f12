package org.hoardlab.input;

import java.io.IOException;
import java.io.PushbackReader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.MissingResourceException;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.hoardlab.units.Bytes;

/**
 * Streams a user's XML file, in any encoding or compression. DTDs are not allowed, so no external
 * entity is ever read.
 */
public final class XmlFile {
  private static final int MAX_DEPTH = 50;

  /**
   * Receives the elements, by their local names. Throwing an {@link IllegalArgumentException}
   * refuses the file at the current line.
   */
  public interface Listener {
    void start(String name, XmlFile element);

    default void end(String name, XmlFile element) {}
  }

  private final XMLStreamReader xml;
  private final long skippedLines;
  private final Deque<String> open = new ArrayDeque<>();
  private final StringBuilder text = new StringBuilder();

  private XmlFile(XMLStreamReader xml, long skippedLines) {
    this.xml = xml;
    this.skippedLines = skippedLines;
  }

  /** Throws {@link BadInputException} with the line and cause. */
  public static void read(Path file, Bytes limit, Listener listener) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Newer JDKs count each &amp; against these limits. Without a DTD no entity can grow.
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    long skipped = 0;
    try (PushbackReader in = new PushbackReader(TextFile.stream(file, limit))) {
      // XML allows no white space before the declaration, so skip it.
      int first = in.read();
      for (; Character.isWhitespace(first); first = in.read()) {
        skipped += first == '\n' ? 1 : 0;
      }
      in.unread(first < 0 ? ' ' : first);
      XmlFile reader = new XmlFile(factory.createXMLStreamReader(in), skipped);
      try {
        reader.tell(listener);
      } catch (IllegalArgumentException e) {
        throw new BadInputException(file, reader.line(), String.valueOf(e.getMessage()));
      }
    } catch (XMLStreamException e) {
      long line = e.getLocation() == null ? 0 : skipped + e.getLocation().getLineNumber();
      throw new BadInputException(
          file,
          line,
          "is not well-formed XML: "
              + Problem.quote(String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "")));
    } catch (MissingResourceException e) {
      // The JDK has no message text for some faults in a DOCTYPE.
      throw new BadInputException(file, 0, "is not well-formed XML");
    } catch (IOException e) {
      throw new BadInputException(file, 0, "cannot be read: " + e.getMessage());
    }
  }

  public long line() {
    return skippedLines + xml.getLocation().getLineNumber();
  }

  /** An attribute of the element that has just started; empty if it has none. */
  public String attribute(String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "").strip();
  }

  /** The start of the text in the element that has just ended. */
  public String text() {
    return text.toString().strip();
  }

  /** The name of the element around this one; empty for the root. */
  public String parent() {
    return Objects.requireNonNullElse(open.peek(), "");
  }

  private void tell(Listener listener) throws XMLStreamException {
    while (xml.hasNext()) {
      switch (xml.next()) {
        case XMLStreamConstants.DTD ->
            throw new IllegalArgumentException(
                "a DOCTYPE is not read, as it could load other files; remove it");
        case XMLStreamConstants.START_ELEMENT -> {
          if (open.size() == MAX_DEPTH) {
            throw new IllegalArgumentException(
                "elements are nested deeper than the limit of " + MAX_DEPTH);
          }
          text.setLength(0);
          listener.start(xml.getLocalName(), this);
          open.push(xml.getLocalName());
        }
        case XMLStreamConstants.END_ELEMENT -> listener.end(open.pop(), this);
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
            text.append(
                xml.getTextCharacters(),
                xml.getTextStart(),
                Math.min(xml.getTextLength(), 1_000 - text.length()));
        default -> {}
      }
    }
  }
}
