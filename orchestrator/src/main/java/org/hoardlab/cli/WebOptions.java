package org.hoardlab.cli;

import org.hoardlab.input.BadInputException;
import org.hoardlab.units.Bytes;
import org.hoardlab.workload.web.WebSettings;
import picocli.CommandLine.Option;

/** The options that shape a generated web. */
final class WebOptions {
  @Option(names = "--mean-size", paramLabel = "SIZE", description = "Of a page with its objects.")
  private Bytes meanSize = WebSettings.DEFAULT.meanSize();

  @Option(names = "--embedded", paramLabel = "N", description = "Objects in each page.")
  private int embedded = WebSettings.DEFAULT.embedded();

  @Option(names = "--min-size", paramLabel = "SIZE", description = "The least size before scaling.")
  private Bytes minSize = WebSettings.DEFAULT.minSize();

  @Option(
      names = "--max-size",
      paramLabel = "SIZE",
      description = "The greatest size before scaling.")
  private Bytes maxSize = WebSettings.DEFAULT.maxSize();

  @Option(names = "--min-links", paramLabel = "N", description = "The fewest links on a page.")
  private int minLinks = WebSettings.DEFAULT.minLinks();

  @Option(names = "--max-links", paramLabel = "N", description = "The most links on a page.")
  private int maxLinks = WebSettings.DEFAULT.maxLinks();

  WebSettings settings(int pages) {
    try {
      return new WebSettings(pages, meanSize, embedded, minSize, maxSize, minLinks, maxLinks);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("options", String.valueOf(e.getMessage()));
    }
  }
}
