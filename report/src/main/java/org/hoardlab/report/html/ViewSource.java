package org.hoardlab.report.html;

import java.util.List;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.report.model.Metric;

/** Where a page can come from, in the order of legends. */
record ViewSource(String name, Metric metric, PageLoad.Source recorded) {
  static final List<ViewSource> ALL =
      List.of(
          new ViewSource("Hoard", Metric.HITS, PageLoad.Source.HOARD),
          new ViewSource("Cellular", Metric.FROM_CELLULAR, PageLoad.Source.CELLULAR),
          new ViewSource("WLAN", Metric.FROM_WLAN, PageLoad.Source.WLAN),
          new ViewSource("Prefetch", Metric.FROM_PREFETCH, PageLoad.Source.PREFETCH),
          new ViewSource("Browser cache", Metric.FROM_CACHE, PageLoad.Source.CACHE),
          new ViewSource("Failed", Metric.FAILED, PageLoad.Source.FAILED));
}
