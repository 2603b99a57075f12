package org.hoardlab.hoarding;

/** Gathers a page's {@link Audience}. */
final class AudienceCounts {
  private final Counter count = new Counter();
  private final Counter worth = new Counter();
  private double pendingLogs;
  private double logs;
  private Timeline pendingTimeline = new Timeline();
  private Timeline timeline = new Timeline();

  void add(Interest interest, double share) {
    double weight = share * Math.sqrt(interest.times().size());
    pendingLogs += share;
    count.add(weight);
    worth.add(weight * (interest.hitShare() + interest.contentShare()) / 2);
    interest.times().forEach(time -> pendingTimeline.add(time, weight / interest.times().size()));
  }

  void endEpoch(Ageing ageing, boolean first) {
    count.endEpoch(ageing, first);
    worth.endEpoch(ageing, first);
    logs = pendingLogs;
    if (first) {
      timeline = pendingTimeline;
    } else {
      Timeline aged = new Timeline();
      aged.add(timeline, ageing.delta());
      aged.add(pendingTimeline, 1 - ageing.delta());
      timeline = aged;
    }
    pendingTimeline = new Timeline();
  }

  Audience closed() {
    return new Audience(logs, count.value(), worth.value(), timeline);
  }
}
