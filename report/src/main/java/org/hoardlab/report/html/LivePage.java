package org.hoardlab.report.html;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.NodeLoad;
import org.hoardlab.report.model.TrialProgress;
import org.jspecify.annotations.Nullable;

/** The live view: an empty page, and the updates that fill it. */
public final class LivePage {
  private static final List<Metric> SHOWN =
      List.of(
          Metric.REQUESTS,
          Metric.HIT_RATIO,
          Metric.LOCAL_RATIO,
          Metric.LATENCY_MEAN,
          Metric.CELLULAR_BYTES,
          Metric.ENERGY);

  /** The figures that the page needs of the running trial. */
  public static final List<Metric> METRICS =
      Stream.concat(SHOWN.stream(), Stream.of(Metric.DEVICES)).toList();

  /**
   * What the page shows. The notice, the cards and both tables are HTML.
   *
   * @param ifLost what the page says if no further update comes; null in the last one
   */
  record Update(
      String status,
      String cards,
      String table,
      String nodes,
      String trial,
      @Nullable MapData map,
      String scenario,
      String notice,
      @Nullable Loss ifLost) {}

  record Loss(String status, String notice) {}

  private LivePage() {}

  public static String of(String scenario, int port) {
    return Templates.document("live", Map.of("title", scenario, "port", port));
  }

  /** One line of JSON with the trials that have ended and the one being watched, if any. */
  public static String update(
      LiveStatus status, @Nullable TrialProgress progress, List<NodeLoad> nodes) {
    Optional<TrialProgress> watched = Optional.ofNullable(progress);
    return MapData.json(
        new Update(
            status.headline(watched.map(TrialProgress::trial)),
            watched.map(it -> cards(status, it)).orElse(""),
            Templates.fragment("live/ended", Map.of("summary", status.summary())),
            Templates.fragment("tables/nodes", Map.of("nodes", nodes)),
            watched.map(it -> it.trial().label()).orElse(""),
            watched.map(it -> MapData.of(it.present(), it.seconds())).orElse(null),
            status.summary().run().scenario(),
            notice(status, false),
            status.end() == null
                ? new Loss(
                    "The run stopped answering with " + status.done() + ".", notice(status, true))
                : null));
  }

  private static String cards(LiveStatus status, TrialProgress watched) {
    return Templates.fragment(
        "live/cards", Map.of("metrics", SHOWN, "watched", watched, "status", status));
  }

  private static String notice(LiveStatus status, boolean lost) {
    return Templates.fragment("live/notice", Map.of("status", status, "lost", lost));
  }
}
