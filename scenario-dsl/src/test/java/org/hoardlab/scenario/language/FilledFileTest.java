package org.hoardlab.scenario.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoardlab.scenario.language.Workbench.BASE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hoardlab.energy.PowerModel;
import org.hoardlab.hoarding.Selectors;
import org.hoardlab.link.LinkProfiles;
import org.hoardlab.prefetching.PrefetchMethods;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.WebSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilledFileTest {
  private static final List<String> VARIANTS =
      List.of(
          "{}",
          "{delivery: push, links: {wlan: {loss: 10%}}}",
          "{links: {cellular: lte-lossy}, energy: umts-rrc}",
          "{links.wlan.down: 500kbit/s, energy: {model: lte, wlan: {active: 1W}}}",
          "{web: {generate: {pages: 50}}, prefetch: {method: top-down, share: 5%}}",
          "{web: {generate: {pages: 50}}, prefetch: {method: random, share: 5%}}",
          "{web: {pages: {/b: 1KB, /a: 1KB}}, prefetch: markov}",
          "{web: {pages: {/a: 1KB, /b: 1KB}}, hoarding: {sessions: {relation: {not: {time: 1s}}}}}",
          "{devices: {tourists: {profiles: {a: 1, b: 1}, cellular: {loss: 1%}}}}",
          "{devices: {tourists: {profiles: {a: 1}}, x: {start: market}, y: {move: {random-waypoint: {}}}}}",
          "{devices: {y: {start: castle}}, stations: {market: {area: [[0, 0], [9, 0], [0, 9]]}}}");
  private static final List<String> SWEEPS =
      List.of(
          "devices.tourists.count: [1, 4]",
          "devices.tourists.script.0.wait: [1s, 1min]",
          "links.cellular: [umts, {rtt: 1s}, 3g]",
          "links.wlan.profile: [wlan, wlan-g]",
          "stations.castle.at.0: [700, 900]",
          "hoarding.selector: {ours: cbh, plain: lfu}",
          "seed: [1, 2]");
  private static final List<String> OPTIONS =
      List.of(
          "links.cellular.loss=3%",
          "devices.tourists.count=7", "repeat=2", "zones.z={at: castle, radius: 9m}");

  @Test
  void anyMixOfVariantsSweepsAndOptionsLoadsAgainToTheSame(@TempDir Path folder) {
    Random random = new Random(1);
    for (int i = 0; i < 80; i++) {
      List<String> variants = some(VARIANTS, random);
      String yaml =
          BASE
              + IntStream.range(0, variants.size())
                  .mapToObj(n -> "v" + n + ": " + variants.get(n))
                  .collect(Collectors.joining(", ", "variants: {", "}\n"))
              + "sweep: {"
              + String.join(", ", some(SWEEPS, random))
              + "}\n";
      Experiment first =
          new Workbench(folder).load(yaml, some(OPTIONS, random).toArray(String[]::new));

      Experiment again = new Workbench(folder.resolve("results")).load(first.yaml());

      assertThat(again.trials()).as(yaml).isEqualTo(first.trials());
    }
  }

  @Test
  void everyNamedChoiceLoadsWithItsDefaultsAndAgainWhenFilledIn(@TempDir Path folder) {
    Map.of(
            "prefetch",
            PrefetchMethods.names(),
            "hoarding.selector",
            Selectors.names(),
            "links.wlan",
            LinkProfiles.names(),
            "links.cellular",
            LinkProfiles.names().stream().filter(name -> !name.startsWith("wifi")).toList(),
            "energy",
            PowerModel.names())
        .forEach(
            (key, names) -> {
              for (String name : names) {
                Experiment first =
                    new Workbench(folder).load(BASE, "web.generate={}", key + "=" + name);

                Experiment again = ScenarioFile.reload(first.yaml(), Map.of());
                assertThat(again.trials()).isEqualTo(first.trials());
                assertThat(again.yaml()).isEqualTo(first.yaml());
              }
            });
  }

  @Test
  void defaultsAreWrittenOut(@TempDir Path folder) {
    assertThat(new Workbench(folder).load(BASE).yaml())
        .contains(
            "browser-cache: 5MB", "rtt: 200ms", "selector: cbh", "delivery: pull", "send: 2.8W");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<b>\"x\"</b>",
        "=1+1",
        "$(id); #",
        "a: b",
        "null",
        "<<",
        "*a",
        "a.b",
        "- é😀",
        " x "
      })
  void anOddNameStaysText(String name, @TempDir Path folder) {
    String quoted = "'" + name + "'";
    Experiment first =
        new Workbench(folder)
            .load(
                BASE.replace("castle", quoted).replace("count: 2", "start: " + quoted)
                    + "name: "
                    + quoted
                    + "\nvariants: {"
                    + quoted
                    + ": {}}");

    assertThat(List.of(first.name(), first.variants().get(0))).containsOnly(name);
    assertThat(first.trials().get(0).scenario().areas()).containsOnlyKeys(name, "market");
    assertThat(ScenarioFile.reload(first.yaml(), Map.of())).isEqualTo(first);
  }

  @Test
  void filesAreListedAndCanBeFoundElsewhereOnAnotherHost(@TempDir Path folder) throws IOException {
    Workbench bench = new Workbench(folder);
    List<Path> files =
        List.of(
            bench.write("a b/1.log", ""),
            bench.write("a b/2.log", ""),
            bench.write("trace", "1\n5\n"));
    Experiment here =
        bench.load(
            BASE
                + "links: {cellular: {trace: {down: trace, up: trace}}}\nsweep: {web.log: [a b/1.log, 'a b\\2.log']}");
    Map<String, Path> copies = new HashMap<>();
    for (Path file : here.files()) {
      copies.put(file.toString(), Files.move(file, folder.resolve("copy-" + file.getFileName())));
    }

    Experiment there = ScenarioFile.reload(here.yaml(), copies);

    assertThat(here.files()).isEqualTo(files);
    assertThat(there.files()).containsExactlyInAnyOrderElementsOf(copies.values());
    assertThat(there.trials().get(1).sweep()).isEqualTo(here.trials().get(1).sweep());
    assertThat(there.trials().get(1).scenario().web())
        .isEqualTo(new WebSource.Log(List.of(folder.resolve("copy-2.log")), Optional.empty()));
    assertThat(there.trials().get(1).scenario().links())
        .isEqualTo(here.trials().get(1).scenario().links());
  }

  private static List<String> some(List<String> all, Random random) {
    List<String> shuffled = new ArrayList<>(all);
    Collections.shuffle(shuffled, random);
    return shuffled.subList(0, random.nextInt(4));
  }
}
