package org.hoardlab.report.html;

import java.util.List;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.report.model.Metric;

/** Where a page can come from, in the order of legends. */
record Source(String name, Metric metric, PageLoad.Source recorded) {
  static final List<Source> ALL =
      List.of(
          new Source("Hoard", Metric.HITS, PageLoad.Source.HOARD),
          new Source("Cellular", Metric.FROM_CELLULAR, PageLoad.Source.CELLULAR),
          new Source("WLAN", Metric.FROM_WLAN, PageLoad.Source.WLAN),
          new Source("Prefetch", Metric.FROM_PREFETCH, PageLoad.Source.PREFETCH),
          new Source("Browser cache", Metric.FROM_CACHE, PageLoad.Source.CACHE),
          new Source("Failed", Metric.FAILED, PageLoad.Source.FAILED));
}
