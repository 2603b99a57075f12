package org.hoardlab.report.html;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.NodeLoad;
import org.hoardlab.report.model.RunDescription;
import org.hoardlab.report.model.Summary;
import org.hoardlab.report.model.TrialProgress;
import org.hoardlab.report.model.VariantOutcome;
import org.jspecify.annotations.Nullable;

/** The live view: an empty page, and the updates that fill it. */
public final class LivePage {
  private static final int MAX_ROWS = 40;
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

  record Update(
      String status,
      String cards,
      String table,
      String nodes,
      String trial,
      @Nullable MapData map) {}

  private LivePage() {}

  public static String of(RunDescription run) {
    return Templates.document("live", Map.of("title", run.scenario()));
  }

  /** One line of JSON with the trials that have ended and the one being watched, if any. */
  public static String update(
      Summary ended, @Nullable TrialProgress watched, List<NodeLoad> loads) {
    String nodes = Templates.fragment("tables/nodes", Map.of("nodes", loads));
    String done =
        ended.results().size()
            + " of "
            + Wording.counted(ended.run().trials().size(), "trial")
            + " done";

    List<VariantOutcome> outcomes =
        ended.outcomes().stream().filter(outcome -> !outcome.trials().isEmpty()).toList();
    String table =
        Templates.fragment(
            "live/ended",
            Map.of(
                "run",
                ended.run(),
                "outcomes",
                outcomes.subList(Math.max(0, outcomes.size() - MAX_ROWS), outcomes.size())));
    if (watched == null) {
      return MapData.json(new Update(done, "", table, nodes, "", null));
    }
    String cards =
        Templates.fragment("live/cards", Map.of("metrics", SHOWN, "values", watched.figures()));
    String trial = watched.trial().label();
    long devices = watched.figures().getOrDefault(Metric.DEVICES, 0.0).longValue();
    int drawn = watched.present().tracks().size();
    String status =
        "Running "
            + trial
            + " · "
            + done
            + (drawn < devices
                ? " · the map shows " + drawn + " of " + Wording.counted(devices, "device")
                : "");
    MapData map = MapData.of(watched.present(), watched.seconds());
    return MapData.json(new Update(status, cards, table, nodes, trial, map));
  }
}
