package org.hoardlab.report.html;

import java.util.List;
import org.hoardlab.report.markup.Element;
import org.hoardlab.report.model.Metric;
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

  record Update(String status, String cards, String table, String trial, @Nullable MapData map) {}

  private LivePage() {}

  public static String of(RunDescription run) {
    Element body = new Element("body").set("class", "live");
    body.child("h1").text(run.scenario());
    body.child("p").set("id", "status").text("Connecting…");
    body.child("div").set("id", "cards");
    Element figure = body.child("figure");
    figure.child("div", "drawing");
    figure.append(Parts.saveButton());
    body.child("div").set("id", "table");
    return Page.of(run.scenario(), body, "live.js");
  }

  /** One line of JSON with the trials that have ended and the one being watched, if any. */
  public static String update(Summary ended, @Nullable TrialProgress watched) {
    String done =
        ended.results().size()
            + " of "
            + Parts.counted(ended.run().trials().size(), "trial")
            + " done";
    Element table = new Element("div");
    List<VariantOutcome> outcomes =
        ended.outcomes().stream().filter(outcome -> !outcome.trials().isEmpty()).toList();
    if (!outcomes.isEmpty()) {
      table.child("h2").text("So far");
      FigureTables.main(
          table, outcomes.subList(Math.max(0, outcomes.size() - MAX_ROWS), outcomes.size()));
    }
    if (watched == null) {
      return MapData.json(new Update(done, "", table.toString(), "", null));
    }
    Element cards = new Element("div").set("class", "cards");
    for (Metric metric : SHOWN) {
      Double figure = watched.figures().get(metric);
      cards.append(
          Parts.card(metric.label(), figure == null ? Parts.ABSENT : metric.unit().format(figure)));
    }
    String trial = watched.trial().label();
    long devices = watched.figures().getOrDefault(Metric.DEVICES, 0.0).longValue();
    int drawn = watched.present().tracks().size();
    String status =
        "Running "
            + trial
            + " · "
            + done
            + (drawn < devices
                ? " · the map shows " + drawn + " of " + Parts.counted(devices, "device")
                : "");
    MapData map =
        MapData.of(watched.present(), watched.figures().getOrDefault(Metric.DURATION, 0.0));
    return MapData.json(new Update(status, cards.toString(), table.toString(), trial, map));
  }
}
