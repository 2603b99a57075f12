package org.hoardlab.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hoardlab.input.BadInputException;
import org.hoardlab.report.html.ReportPage;
import org.hoardlab.report.model.Summary;

/** Makes reports from the folders of earlier runs. */
public final class Reports {
  private Reports() {}

  /** Writes the report of one run, or of several side by side, and returns what it shows. */
  public static Summary write(List<Path> folders, Path file) {
    if (!file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.html?")) {
      throw new BadInputException(file, 0, "a report's name must end in .html");
    }
    List<Path> places =
        folders.stream().map(folder -> folder.toAbsolutePath().normalize()).toList();
    boolean lastNamesDiffer =
        places.stream().map(Path::getFileName).distinct().count() == places.size();
    Map<String, Summary> runs = new LinkedHashMap<>();
    for (int i = 0; i < folders.size(); i++) {
      Path folder = folders.get(i);
      if (places.indexOf(places.get(i)) < i) {
        throw new BadInputException(folder, 0, "is named twice");
      }
      Summary run = Results.read(folder);
      String name = String.valueOf(lastNamesDiffer ? places.get(i).getFileName() : folder);
      runs.put(folders.size() == 1 ? run.run().scenario() : name, run);
    }
    try {
      ResultFolder.replace(file, ReportPage.of(runs));
    } catch (IOException e) {
      throw ResultFolder.unwritable(file, e);
    }
    return Summary.sideBySide(runs);
  }
}
