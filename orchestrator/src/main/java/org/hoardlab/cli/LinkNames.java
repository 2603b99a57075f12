package org.hoardlab.cli;

import java.util.Iterator;
import java.util.Locale;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.LinkProfiles;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The names of link profiles, for options that take one. */
final class LinkNames implements Iterable<String>, ITypeConverter<String> {
  static LinkProfile profile(String name) {
    return LinkProfiles.named(name).orElseThrow();
  }

  @Override
  public String convert(String text) {
    String name = text.strip().toLowerCase(Locale.ROOT);
    if (LinkProfiles.named(name).isEmpty()) {
      throw new TypeConversionException(
          "'" + text + "' is no link profile; there are " + String.join(", ", this));
    }
    return name;
  }

  @Override
  public Iterator<String> iterator() {
    return LinkProfiles.names().iterator();
  }
}
