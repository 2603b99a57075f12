package org.hoardlab.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.hoardlab.plugin.Choice;
import org.hoardlab.workload.web.ListedWeb;
import org.hoardlab.workload.web.WebSettings;

/** Where a scenario's pages come from. */
public sealed interface WebSource {
  /** Whether text is sent gzipped. */
  default boolean compress() {
    return false;
  }

  record Generated(WebSettings settings, boolean compress) implements WebSource {}

  /**
   * The pages of an access log, whose users the devices replay. Without a format, it is detected.
   */
  record Log(List<Path> paths, Optional<Choice> format) implements WebSource {}

  /** The pages listed in the scenario, the most popular first. */
  record Pages(List<ListedWeb.Listing> pages, boolean compress) implements WebSource {}

  /** A folder of real HTML. */
  record Site(Path folder, boolean compress) implements WebSource {}

  /** A HAR file, or a folder of them. */
  record Har(Path path) implements WebSource {}
}
