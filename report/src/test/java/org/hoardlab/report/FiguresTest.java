package org.hoardlab.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hoardlab.protocol.measure.PageLoad.Source.CACHE;
import static org.hoardlab.protocol.measure.PageLoad.Source.CELLULAR;
import static org.hoardlab.protocol.measure.PageLoad.Source.FAILED;
import static org.hoardlab.protocol.measure.PageLoad.Source.HOARD;
import static org.hoardlab.protocol.measure.PageLoad.Source.PREFETCH;
import static org.hoardlab.report.Samples.describe;
import static org.hoardlab.report.Samples.play;
import static org.hoardlab.report.Samples.rows;
import static org.hoardlab.report.Samples.run;
import static org.hoardlab.report.Samples.summaryIn;
import static org.hoardlab.report.Samples.transfer;
import static org.hoardlab.report.Samples.trial;
import static org.hoardlab.report.Samples.view;
import static org.hoardlab.report.Samples.visit;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.hoardlab.energy.EnergyMeter;
import org.hoardlab.energy.PowerModel;
import org.hoardlab.energy.RadioUse;
import org.hoardlab.link.LinkProfiles;
import org.hoardlab.protocol.measure.DeviceTotals;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.protocol.measure.Transfer;
import org.hoardlab.report.model.ComparedRuns;
import org.hoardlab.report.model.Metric;
import org.hoardlab.report.model.SiteMap;
import org.hoardlab.report.model.TrialDescription;
import org.hoardlab.report.model.TrialId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FiguresTest {
  private static final TrialId PULL = trial("pull", 1);

  @TempDir Path folder;

  @Test
  void onlyTheHoardHitsAndFailedViewsHaveNoLatency() throws IOException {
    JsonNode pull =
        figuresOf(
            view(1, HOARD, 0), view(2, CACHE, 0), view(3, CELLULAR, 0.9), view(4, FAILED, 30));

    assertThat(pull.get("requests").toString()).isEqualTo("4");
    assertThat(pull.get("failed").asInt()).isEqualTo(1);
    assertThat(pull.get("hit_ratio").asDouble()).isEqualTo(0.25);
    assertThat(pull.get("latency_ms").toString())
        .isEqualTo("{\"mean\":300,\"p50\":0,\"p95\":900,\"p99\":900}");
    assertThat(Files.readAllLines(folder.resolve("requests.csv")))
        .startsWith("variant,device,time_s,url,bytes,source,latency_ms,trial,repeat,stale,x,y,view")
        .contains("pull,d,3,/a,1000,cellular,900,1,1,false,0,0,true");
  }

  @Test
  void percentilesAreNearestRanks() throws IOException {
    JsonNode pull =
        figuresOf(
            IntStream.range(0, 200)
                .mapToObj(i -> view(i, CELLULAR, 200 - i))
                .toArray(Measurement[]::new));

    assertThat(pull.get("latency_ms").toString())
        .isEqualTo("{\"mean\":100500,\"p50\":100000,\"p95\":190000,\"p99\":198000}");
  }

  @Test
  void figureThatDoesNotExistIsNull() throws IOException {
    JsonNode pull = figuresOf();

    assertThat(pull.get("requests").asInt()).isZero();
    assertThat(List.of("/hit_ratio", "/content_hit_ratio", "/latency_ms/p50", "/hoard_time_s/mean"))
        .allMatch(path -> pull.at(path).isNull());
    assertThat(rows(folder.resolve("runs.csv")).get(0).get("latency_ms_mean")).isEmpty();
  }

  @Test
  void hoardTimeIsOfTheStaysThatFetchedAWholeHoardAndTheOthersAreCounted() throws IOException {
    JsonNode pull =
        figuresOf(
            visit(2, true, 9),
            visit(4, true, 9),
            visit(0.1, true, 0),
            visit(0.1, true, 9, 0),
            visit(60, false, 9));

    assertThat(pull.get("hoard_time_s").toString())
        .isEqualTo("{\"mean\":3,\"p95\":4,\"at_least\":22}");
    assertThat(pull.get("hoard_visits").toString())
        .isEqualTo("{\"complete\":3,\"incomplete\":1,\"nothing_to_fetch\":1}");
  }

  @Test
  void ratiosAreAveragedOverTheDevicesThatHaveThem() throws IOException {
    JsonNode pull =
        figuresOf(
            Stream.of(
                    DeviceTotals.newBuilder()
                        .setDevice("a")
                        .setContentHitRatio(0.5)
                        .setHoardedBytesUnused(7),
                    DeviceTotals.newBuilder().setDevice("b").setContentHitRatio(0),
                    DeviceTotals.newBuilder().setDevice("c").setHoardedBytesUnused(3))
                .map(totals -> Measurement.newBuilder().setDeviceTotals(totals).build())
                .toArray(Measurement[]::new));

    assertThat(pull.get("content_hit_ratio").asDouble()).isEqualTo(0.25);
    assertThat(pull.at("/unused_bytes/hoard").asInt()).isEqualTo(10);
  }

  @Test
  void closedFormOfAHundredPagesIsTheThesisFigure() throws IOException {
    JsonNode pull =
        figuresOf(
            IntStream.range(0, 100)
                .mapToObj(i -> transfer("d", Transfer.Radio.CELLULAR, 2 * i, 1, 320, 20_000, true))
                .toArray(Measurement[]::new));

    assertThat(pull.get("closed_form_energy_j").asDouble()).isCloseTo(32.13, within(0.005));
    assertThat(pull.at("/energy_j/cellular").asDouble())
        .isCloseTo(100 * (0.1 * 2.7 + 0.9 * 0.4), within(1e-6));
    assertThat(pull.at("/bytes/cellular").asLong()).isEqualTo(2_032_000);
  }

  @Test
  void closedFormDoesNotExistWithoutOneCellularRate() {
    Results results = Results.create(folder, run(PULL));
    TrialRecorder recorder =
        results.begin(
            new TrialDescription(
                PULL,
                PowerModel.LINEAR,
                Optional.of(LinkProfiles.WLAN),
                Optional.empty(),
                SiteMap.EMPTY,
                Map.of()));
    recorder.record(transfer("d", Transfer.Radio.CELLULAR, 0, 1, 320, 900, true));
    recorder.finish(Samples.DONE);

    assertThat(results.finish(List.of()).results().get(0).figures())
        .containsKey(Metric.ENERGY)
        .doesNotContainKey(Metric.CLOSED_FORM_ENERGY);
  }

  @ParameterizedTest
  @ValueSource(strings = {"linear", "umts-rrc", "lte"})
  void energyCanBeRecomputedFromTheFiles(String model) throws IOException {
    Results results = Results.create(folder, run(PULL));
    TrialRecorder recorder =
        results.begin(describe(PULL, PowerModel.named(model).orElseThrow(), SiteMap.EMPTY));
    Random random = new Random(1);
    for (int i = 0; i < 400; i++) {
      Transfer.Radio radio = Transfer.Radio.forNumber(random.nextInt(2));
      String device = "d" + random.nextInt(3);
      recorder.record(
          transfer(
              device, radio, 3 * i + random.nextDouble(), random.nextDouble(), 320, 900, false));
      recorder.record(transfer(device, radio, 3 * i + random.nextDouble(), 1.5, 320, 7_000, true));
    }
    recorder.finish(Samples.DONE);
    results.finish(List.of());

    PowerModel power =
        PowerModel.named(rows(folder.resolve("runs.csv")).get(0).get("power_model")).orElseThrow();
    Map<String, EnergyMeter> meters = new TreeMap<>();
    for (CSVRecord row : rows(folder.resolve("transfers.csv"))) {
      ToLongFunction<String> time =
          column -> new BigDecimal(row.get(column)).movePointRight(9).longValueExact();
      meters
          .computeIfAbsent(
              row.get("device") + row.get("radio"),
              key -> new EnergyMeter(key.endsWith("wlan") ? power.wlan() : power.cellular()))
          .add(
              new RadioUse(
                  time.applyAsLong("requested_s"),
                  time.applyAsLong("start_s"),
                  time.applyAsLong("sent_s"),
                  time.applyAsLong("first_byte_s"),
                  time.applyAsLong("end_s"),
                  Long.parseLong(row.get("bytes_up")),
                  Long.parseLong(row.get("bytes_down")),
                  false));
    }
    assertThat(summaryIn(folder).at("/variants/0/energy_j/total").asDouble())
        .isPositive()
        .isCloseTo(
            meters.values().stream().mapToDouble(meter -> meter.energy().total()).sum(),
            withinPercentage(1e-9));
  }

  @Test
  void pairingFindsADifferenceThatTheIntervalsHide() throws IOException {
    double[][] latencies = {{1, 2, 3}, {0.9, 1.88, 2.92}};
    TrialId[] trials =
        IntStream.range(0, 6)
            .mapToObj(i -> trial(i < 3 ? "none" : "pull", i % 3 + 1))
            .toArray(TrialId[]::new);
    Results results = Results.create(folder, run(trials));
    for (int i = 0; i < 6; i++) {
      play(results, trials[i], view(1, CELLULAR, latencies[i / 3][i % 3]));
    }
    String table =
        ComparisonTable.of(
            ComparedRuns.of(results.finish(List.of())), ComparisonTable.Detail.ALL_FIGURES);

    // Student's t for two degrees of freedom is 4.3027.
    JsonNode summary = summaryIn(folder);
    assertThat(summary.at("/variants/0/latency_ms/mean").asDouble()).isEqualTo(2_000);
    assertThat(summary.at("/variants/0/ci95/latency_ms/mean/high").asDouble())
        .isCloseTo(2_000 + 4.3027 * 1_000 / Math.sqrt(3), within(0.1));
    assertThat(summary.at("/differences/0/latency_ms/mean/high").asDouble())
        .isCloseTo(-100 + 4.3027 * 20 / Math.sqrt(3), within(0.01));
    assertThat(table)
        .contains(
            "2,000 ± 2,485 ms",
            "`pull` is 5.0% lower than `none`",
            "a difference of 100 ± 50 ms over 3 paired seeds");
  }

  @Test
  void localRatioCountsHoardBrowserCacheAndPrefetch() throws IOException {
    JsonNode pull =
        figuresOf(
            view(1, HOARD, 0),
            view(2, CACHE, 0),
            view(3, PREFETCH, 0),
            view(4, CELLULAR, 1),
            view(5, FAILED, 0));

    assertThat(pull.path("local_ratio").asDouble()).isEqualTo(0.6);
    assertThat(rows(folder.resolve("runs.csv")).get(0).get("local_ratio")).isEqualTo("0.6");
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("<h3>Local ratio</h3>", "60.0%", "Local ratio over time");
  }

  @Test
  void eachPointOfASweepHasItsOwnEntry() throws IOException {
    TrialId few = new TrialId("pull", Map.of("count", "1"), 1, 7);
    TrialId many = new TrialId("pull", Map.of("count", "16"), 1, 7);
    Results results = Results.create(folder, run(few, many));
    play(results, many, view(1, HOARD, 0));
    play(results, few);
    results.finish(List.of());

    JsonNode second = summaryIn(folder).at("/variants/1");
    assertThat(second.get("name").asText()).isEqualTo("pull");
    assertThat(second.get("settings").toString()).isEqualTo("{\"count\":16}");
    assertThat(rows(folder.resolve("requests.csv")).get(0).get("count")).isEqualTo("16");
    assertThat(rows(folder.resolve("runs.csv")))
        .extracting(row -> row.get("hits"))
        .containsExactly("0", "1");
  }

  private JsonNode figuresOf(Measurement... measurements) throws IOException {
    Results results = Results.create(folder, run(PULL));
    play(results, PULL, measurements);
    results.finish(List.of());
    return summaryIn(folder).at("/variants/0");
  }
}
