package org.hoardlab.report.chart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

class ChartTest {
  @Property(seed = "1", tries = 300)
  void axisHoldsItsDataAndHasAFewTicks(
      @ForAll @DoubleRange(min = 0.01, max = 1e9) double a,
      @ForAll @DoubleRange(min = 0.01, max = 1e9) double b,
      @ForAll boolean logarithmic) {
    FittedAxis scale =
        FittedAxis.fit(logarithmic ? Axis.log("x") : Axis.linear("x"), DoubleStream.of(a, b));

    assertThat(scale.min()).isLessThanOrEqualTo(Math.min(a, b) + 1e-8 * Math.max(a, b));
    assertThat(scale.max()).isGreaterThanOrEqualTo(Math.max(a, b) * (1 - 1e-8));
    assertThat(scale.ticks().values()).hasSizeBetween(2, 13).doesNotHaveDuplicates();
  }

  @Test
  void ticksAreRoundNumbers() {
    assertThat(FittedAxis.fit(Axis.linear("x").from(0), DoubleStream.of(0.27)).ticks().values())
        .containsExactly("0", "0.05", "0.1", "0.15", "0.2", "0.25", "0.3");
    assertThat(FittedAxis.fit(Axis.log("x"), DoubleStream.of(0, 10, 10_000)).ticks().values())
        .containsExactly("10", "100", "1,000", "10,000");
  }

  @Property(seed = "1", tries = 50)
  void anyNameGivesAWellFormedFile(@ForAll String name) throws Exception {
    String hostile = name + "</text><script>&\"";
    Document svg =
        parse(
            Chart.grid(
                2,
                List.of(
                    BarChart.stacked(hostile, Axis.linear(hostile))
                        .add(hostile, hostile, 1)
                        .add(hostile, "b", 2),
                    new LineChart(hostile, Axis.log(hostile), Axis.linear(hostile))
                        .add(hostile, 1, 2)
                        .add("b", 2, 3))));

    assertThat(svg.getElementsByTagName("script").getLength()).isZero();
  }

  @Test
  void missingAndDegenerateDataDrawWithoutNonsense() throws Exception {
    Chart charts =
        Chart.grid(
            2,
            List.of(
                new LineChart("empty", Axis.log("x"), Axis.linear("y")),
                new LineChart("zero", Axis.linear("x"), Axis.log("y"))
                    .add("a", 0, 0)
                    .add("a", 1, Double.NaN),
                LineChart.cdf("all hits", Axis.log("ms"), "Views")
                    .addDistribution("a", List.of(0.0, 0.0))
                    .addDistribution("b", List.of()),
                BarChart.grouped("nothing", Axis.linear("J"))
                    .add("a", ChartValue.of(0))
                    .add("b", ChartValue.of(Double.NaN))));

    assertThat(charts.svg()).doesNotContain("NaN", "Infinity");
    assertThat(parse(charts).getElementsByTagName("svg").getLength()).isEqualTo(5);
  }

  @Test
  void barsAreAsLongAsTheirValues() throws Exception {
    var bars =
        parse(
                BarChart.grouped("", Axis.linear("J"))
                    .add("a", ChartValue.of(10))
                    .add("b", ChartValue.of(40)))
            .getElementsByTagName("rect");
    IntFunction<Double> width =
        i -> Double.valueOf(bars.item(i).getAttributes().getNamedItem("width").getNodeValue());

    assertThat(width.apply(2) / width.apply(1)).isCloseTo(4, within(0.01));
  }

  @Test
  void seriesDifferWithoutColour() {
    List<SeriesStyle> styles = IntStream.range(0, 8).mapToObj(SeriesStyle::of).toList();

    assertThat(styles).extracting(SeriesStyle::dashes).doesNotHaveDuplicates();
    assertThat(styles).extracting(SeriesStyle::marker).doesNotHaveDuplicates();
    assertThat(styles).extracting(SeriesStyle::hatch).doesNotHaveDuplicates();
  }

  @Test
  void equalCurvesBothStayInView() {
    LineChart chart = new LineChart("", Axis.linear("x"), Axis.linear("y"));
    List.of("a", "b").forEach(name -> chart.add(name, 1, 5).add(name, 2, 7));

    // After the two samples of the legend, the lower line is the wider.
    assertThat(found("stroke-width=\"([^\"]+)", chart)).containsExactly("1.8", "1.8", "4.2", "1.8");
    assertThat(found("<path transform=\"([^\"]+)", chart)).hasSize(4).doesNotHaveDuplicates();
  }

  @Test
  void longNamesThatDifferOnlyInTheMiddleAreNotCut() {
    BarChart chart = BarChart.grouped("", Axis.linear("J"));
    List<String> names =
        List.of("pull with a small hoard on wifi-g", "pull with a large hoard on wifi-g");
    names.forEach(name -> chart.add(name, ChartValue.of(1)));

    assertThat(found(">([^<]+)</text>", () -> chart.draw(350))).containsAll(names);
  }

  private static List<String> found(String pattern, Chart chart) {
    return Pattern.compile(pattern).matcher(chart.svg()).results().map(it -> it.group(1)).toList();
  }

  private static Document parse(Chart chart) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(chart.svg().getBytes(UTF_8)));
  }
}
