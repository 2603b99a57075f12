package org.hoardlab.report.html;

import org.hoardlab.report.chart.Chart;

/** A chart with the text under it, which may be empty. */
public record CaptionedChart(Chart chart, String caption) {}
