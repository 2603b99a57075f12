package org.hoardlab.thesis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hoardlab.report.chart.Axis;
import org.hoardlab.report.chart.Chart;
import org.hoardlab.report.chart.ChartValue;
import org.hoardlab.report.chart.LineChart;
import org.hoardlab.report.model.Estimate;
import org.hoardlab.thesis.DataPoint.Kind;

/** The experiments' charts: means over the seeds, with 95% confidence intervals. */
record Plots(List<DataPoint> dataPoints) {
  private static final Axis CACHE = Axis.linear("Cache (MB)").from(0);
  private static final Axis CONTENT = Axis.linear("Content hit ratio").from(0).to(1);

  void save(Path folder) throws IOException {
    pair(content("selectors-10000", "10,000 pages"), content("selectors-2000", "2,000 pages"))
        .save(folder.resolve("selectors.svg"));
    pair(content("pages", "cbh by size of the web"), content("learning", "cbh by training logs"))
        .save(folder.resolve("webs.svg"));
    pair(content("profiles", "cbh with five profiles"), content("sessions", "cbh by session gap"))
        .save(folder.resolve("users.svg"));
    pair(
            content("threshold", "cbh by path threshold"),
            content("exponents", "cbh by exponents \u03b1 and \u03b2"))
        .save(folder.resolve("parameters.svg"));
    pair(energy("energy-10000", "10,000 pages"), energy("energy-1000", "1,000 pages"))
        .save(folder.resolve("energy.svg"));
  }

  private static Chart pair(Chart left, Chart right) {
    return Chart.grid(2, List.of(left, right));
  }

  private Chart content(String experiment, String title) {
    return fill(new LineChart(title, CACHE, CONTENT), experiment, Kind.CONTENT_HIT_RATIO);
  }

  private Chart energy(String experiment, String title) {
    return fill(
        new LineChart(title, CACHE, Axis.linear("Energy for 100 pages (J)").from(0)),
        experiment,
        Kind.ENERGY_J);
  }

  private Chart fill(LineChart chart, String experiment, Kind kind) {
    dataPoints.stream()
        .filter(m -> m.experiment().equals(experiment) && m.kind() == kind)
        .collect(
            Collectors.groupingBy(
                m -> Map.entry(m.series(), m.cacheMb()), LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (point, seeds) ->
                chart.add(
                    point.getKey(),
                    point.getValue(),
                    ChartValue.of(
                        Estimate.of(seeds.stream().mapToDouble(DataPoint::value).toArray())
                            .orElseThrow())));
    return chart;
  }
}
