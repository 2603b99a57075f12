package org.hoardlab.report.html;

import java.util.List;
import org.hoardlab.report.chart.SeriesStyle;
import org.hoardlab.report.model.Metric;

/**
 * The colours of a report. A variant has the same colour in every chart. The sources of views have
 * other colours, and a radio's states are shades of that radio's colour as a source.
 */
public record Palette(List<String> variants) {
  /**
   * The shades of a radio's states, in their order, chosen so that neighbours in a stack differ.
   */
  private static final double[] SHADES = {-0.45, 0, 0.5, -0.25, 0.3, -0.5, 0.1};

  SeriesStyle variant(String name) {
    return SeriesStyle.of(variants.indexOf(name));
  }

  /**
   * The style of a variant's nth curve in one chart. A variant's curves differ by shape. They
   * differ by colour only if the run has no other variant.
   */
  SeriesStyle curve(String variant, int nth) {
    SeriesStyle shape = SeriesStyle.of(variants.indexOf(variant) + nth * variants.size());
    return variants.size() == 1 ? shape : shape.in(variant(variant).colour());
  }

  static SeriesStyle source(ViewSource source) {
    return SeriesStyle.of(ViewSource.ALL.indexOf(source)).in(source.colour());
  }

  /** For one of {@link Metric#ENERGY_STATES}. */
  static SeriesStyle energyState(Metric state) {
    int nth =
        Metric.ENERGY_STATES.stream()
            .filter(other -> radio(other).equals(radio(state)))
            .toList()
            .indexOf(state);
    return SeriesStyle.of(nth).in(radio(state).colour()).shaded(SHADES[nth]);
  }

  private static ViewSource radio(Metric state) {
    Metric views = state.path().contains(".wlan.") ? Metric.FROM_WLAN : Metric.FROM_CELLULAR;
    return ViewSource.ALL.stream().filter(it -> it.metric().equals(views)).findAny().orElseThrow();
  }
}
