package org.hoardlab.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.hoardlab.input.BadInputException;
import org.hoardlab.report.html.ReportPage;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.Summary;

/** Makes reports from the folders of earlier runs. */
public final class Reports {
  private Reports() {}

  /** Reads runs that can be compared, each under the name that a report gives it. */
  public static Map<String, Summary> read(List<Path> folders) {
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
    Set<String> columns = new HashSet<>();
    for (Metric metric : Summary.sideBySide(runs).run().addedMetrics()) {
      if (!columns.add(metric.column())) {
        throw new BadInputException(
            folders.get(0),
            0,
            "cannot be compared, as the runs give the figure '"
                + metric.path()
                + "' different labels or units");
      }
    }
    return runs;
  }

  /** Writes the report of one run, or of several side by side, and returns what it shows. */
  public static Summary write(Map<String, Summary> runs, Path file) {
    if (!file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.html?")) {
      throw new BadInputException(file, 0, "a report's name must end in .html");
    }
    try {
      AtomicFiles.replace(file, ReportPage.of(runs));
    } catch (IOException e) {
      throw AtomicFiles.unwritable(file, e);
    }
    return Summary.sideBySide(runs);
  }
}
