package org.hoardlab.report.html;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hoardlab.report.chart.Chart;
import org.hoardlab.report.markup.Element;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.MetricUnit;
import org.hoardlab.report.model.VariantOutcome;

/** The pieces that the sections of a page are made of. */
final class Parts {
  static final String ABSENT = "–";

  private Parts() {}

  static Element section(String heading) {
    Element section = new Element("section");
    section.child("h2").text(heading);
    return section;
  }

  static Element figure(Chart chart, String caption) {
    Element figure = new Element("figure").append(chart.draw().element()).append(saveButton());
    if (!caption.isEmpty()) {
      figure.child("figcaption").text(caption);
    }
    return figure;
  }

  static Element saveButton() {
    return new Element("button").set("class", "save").set("title", "Save as SVG").text("↓ SVG");
  }

  static Element card(String heading, String headline) {
    Element card = new Element("div").set("class", "card");
    card.child("h3").text(heading);
    card.child("p", "headline").text(headline);
    return card;
  }

  /** Adds a table with these headings, and returns its body. */
  static Element table(Element parent, String cssClass, List<String> headings) {
    Element table = parent.child("div", "scroll").child("table", cssClass);
    Element row = table.child("thead").child("tr");
    headings.forEach(heading -> row.child("th").text(heading));
    return table.child("tbody");
  }

  static Element row(Element tableBody, String heading) {
    Element row = tableBody.child("tr");
    row.child("th").text(heading);
    return row;
  }

  static String format(VariantOutcome outcome, Metric metric) {
    return outcome.estimate(metric).map(metric.unit()::format).orElse(ABSENT);
  }

  /**
   * Shows one of several things at a time. Past {@code most}, an even spread of them is offered.
   */
  static <T> Element chooser(
      String label, List<T> all, int most, Function<T, String> name, Function<T, Element> content) {
    if (all.size() == 1) {
      return content.apply(all.get(0));
    }
    int count = Math.min(most, all.size());
    List<T> offered =
        IntStream.range(0, count)
            .mapToObj(i -> all.get(i * (all.size() - 1) / (count - 1)))
            .toList();
    Element chooser = new Element("div").set("class", "chooser");
    Element line = chooser.child("label").text(label + " ");
    Element select = line.child("select").set("autocomplete", "off");
    offered.forEach(choice -> select.child("option").text(name.apply(choice)));
    if (count < all.size()) {
      line.child("span", "soft")
          .text(" " + count + " of " + all.size() + "; runs.csv has them all");
    }
    chooser.child("div", "chosen").append(content.apply(offered.get(0)));
    offered.stream()
        .skip(1)
        .forEach(choice -> chooser.child("template").append(content.apply(choice)));
    return chooser;
  }

  /** As in "Mean latency (ms)". */
  static String withUnit(String label, MetricUnit.DisplayUnit unit) {
    return unit.symbol().isEmpty() ? label : label + " (" + unit.symbol() + ")";
  }

  /** The unit that suits a figure of all these outcomes. */
  static MetricUnit.DisplayUnit unit(Metric metric, List<VariantOutcome> outcomes) {
    return metric
        .unit()
        .displayUnitFor(
            outcomes.stream().mapToDouble(outcome -> outcome.amount(metric)).max().orElse(0));
  }

  static boolean anyHas(List<VariantOutcome> outcomes, Metric metric) {
    return outcomes.stream().anyMatch(outcome -> outcome.estimate(metric).isPresent());
  }

  static String counted(long count, String noun) {
    return MetricUnit.COUNT.format((double) count) + " " + noun + (count == 1 ? "" : "s");
  }
}
