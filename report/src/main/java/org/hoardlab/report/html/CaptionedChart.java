package org.hoardlab.report.html;

import org.hoardlab.report.chart.Chart;
import org.hoardlab.report.chart.Drawing;

/** A chart with the text under it, which may be empty. */
public record CaptionedChart(Chart chart, String caption) {
  /**
   * The width that a phone's screen holds without shrinking the text. A wide page has three charts
   * in a row.
   */
  private static final double WIDTH = 350;

  public Drawing drawing() {
    return chart.draw(WIDTH);
  }
}
