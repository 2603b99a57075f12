package org.hoardlab.report;

import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.report.figure.DurationSample;
import org.hoardlab.report.figure.HoardTimeCounter;
import org.hoardlab.report.figure.ViewCounts;
import org.hoardlab.report.model.SiteMap;

/** Collects what the report's charts and map need of a trial, beyond its figures. */
final class ChartData {
  final DurationSample latencies = new DurationSample();
  final HoardTimeCounter stays = new HoardTimeCounter();
  final ViewsOverTimeCounter views = new ViewsOverTimeCounter();
  final TrackSampler tracks;

  ChartData(SiteMap map) {
    tracks = new TrackSampler(map);
  }

  void add(Measurement measurement) {
    if (measurement.hasMovement()) {
      tracks.add(measurement.getMovement());
    } else if (measurement.hasHoardVisit()) {
      stays.add(measurement.getHoardVisit());
    } else if (measurement.hasPageLoad()) {
      PageLoad view = measurement.getPageLoad();
      tracks.add(view);
      views.add(view.getTime(), ViewCounts.metricOf(view.getSource()), view.getNeededRadio());
      if (ViewCounts.hasLoaded(view)) {
        latencies.add(view.getLatency());
      }
    }
  }
}
