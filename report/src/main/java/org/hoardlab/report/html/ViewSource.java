package org.hoardlab.report.html;

import java.util.List;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.report.model.Metric;

/**
 * Where a page can come from, in the order of legends.
 *
 * @param colour differs from every variant's colour; the sources on the device are shades of one
 *     colour
 */
record ViewSource(String name, Metric metric, PageLoad.Source recorded, String colour) {
  static final List<ViewSource> ALL =
      List.of(
          new ViewSource("Hoard", Metric.HITS, PageLoad.Source.HOARD, "#4b1d7a"),
          new ViewSource("Cellular", Metric.FROM_CELLULAR, PageLoad.Source.CELLULAR, "#8a5a2b"),
          new ViewSource("WLAN", Metric.FROM_WLAN, PageLoad.Source.WLAN, "#8fa31e"),
          new ViewSource("Prefetch", Metric.FROM_PREFETCH, PageLoad.Source.PREFETCH, "#8460c4"),
          new ViewSource("Browser cache", Metric.FROM_CACHE, PageLoad.Source.CACHE, "#b9a3e3"),
          new ViewSource("Failed", Metric.FAILED, PageLoad.Source.FAILED, "#b3002d"));
}
