package org.hoardlab.scenario.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hoardlab.scenario.language.Workbench.BASE;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hoardlab.input.BadInputException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorsTest {
  private Workbench bench;

  @BeforeEach
  void openFolder(@TempDir Path folder) {
    bench = new Workbench(folder);
  }

  @Test
  void methodThatReadsLinksIsRefusedOnADriftingWeb() {
    String scenario =
        "duration: 1h\nweb: {generate: {drift: 2h}}\nprefetch: keywords\ndevices: {phone: {}}\n";

    assertThat(bench.problems(scenario))
        .singleElement()
        .asString()
        .contains("town.yaml:3", "do not follow web.generate.drift");
  }

  @Test
  void allErrorsComeAtOnceWithLineCauseAndSuggestion() {
    bench.write("access.log", "");

    assertThat(
            bench.problems(
                """
                web: {log: acess.log}
                stations:
                  market: {at: [0, 0], range: 60}
                delivrey: push
                devices:
                  phone:
                    script:
                      - walk: {to: markt}
                variants: {a: {}, b: {energy: ltee}}
                """))
        .containsExactly(
            "town.yaml:1: web.log: no such file or folder: acess.log; did you mean 'access.log'?",
            "town.yaml:3: stations.market.range: '60' has no unit; write a length like 60m (units: m, km)",
            "town.yaml:4: unknown key 'delivrey'; did you mean 'delivery'?",
            "town.yaml:8: devices.phone.script.0.walk.to: unknown station 'markt'; did you mean 'market'?",
            "town.yaml:9: energy: unknown model 'ltee'; did you mean 'lte'? (in variant b)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          format: 2 | reads format 1 only
          seed: 1.5 | not a whole number
          seed: | has no value
          duration: 2h | 'duration' is given twice, first on line 1
          hoarding: {warm-up: 70%} | a share needs web.log
          hoarding: {epoch: [1]} | expected a duration, not a list
          hoarding: {alpha: 0,5} | write decimals with a point
          hoarding: {epoch:5min} | put a space after the colon
          hoarding: {selector: ceiling} | unknown selector 'ceiling'; choose from
          hoarding: {state: town.yaml} | is not a folder
          hoarding: {sessions: {relation: hyperlink}} | needs the pages' links
          prefetch: keywords | reads the pages' links
          hoarding: {zones: ignored} | does nothing without zones
          links: {wlan: {dtim: 3}} | does nothing on an ideal profile
          prefetch: {method: markov, alpha: 1%} | unknown key 'alpha'
          prefetch: {method: markov, window: many} | prefetch.window: 'many'
          links: {cellular: {broadcast: 1Mbit/s}} | unknown key 'broadcast'
          links: {cellular: {loss: 120%}} | is above 100%
          links: {wlan: {jitter: 1s}} | at most half the rtt
          links: {wlan: wifi} | unknown profile 'wifi'
          energy: {cellular: {sleep: 9W}} | sleep cannot take more
          zones: {a: [[0, 0], [1, 1], [2, 2]]} | must enclose an area
          zones: {a: {at: [0, 0]}} | 'radius' is missing
          zones: {a: {at: [0, 0], raduis: 5m}} | did you mean 'radius'?
          dead-zones: [{at: [1, 2, 3], radius: 1m}] | expected two values
          events: [{at: 2h, stop: castle}] | after the run's duration of 1h
          events: [{at: 1s, start: castle}] | stop it first
          events: [{at: 1s, heal: backhaul}] | cut it first
          events: [{at: 1s, cut: directory}] | unknown station 'directory'
          events: [{at: 1s}] | give one of stop, start, cut, heal
          events: [{at: 1s, stop: castle, cut: market}] | stop and cut exclude each other
          cluster: {place: {market: 4}} | only 3 nodes
          cluster: {place: {tourists-3: 1}} | unknown agent 'tourists-3'
          variants: {a: {repeat: 2}} | move it to the top level
          variants: {a: push} | expected the keys to override
          variants: {a: {devices: {turists: {count: 3}}}} | check the group's name
          sweep: {devices.turists.count: [1]} | did you mean 'tourists'?
          sweep: {delivery: push} | expected a list of values
          sweep: {delivery: []} | has no values
          sweep: {delivery: [push, push]} | listed twice
          sweep: {links: [{}], links.wlan: [wlan]} | overlaps
          sweep: {devices.tourists.count: [1, 0]} | (with devices.tourists.count=0)
          links: {wlan: wlan | close the bracket
          seed:7 | not valid YAML
          name: a: b | not valid YAML
          name:\u00a0a | no-break space
          name: *nothing | no complete anchor
          name: &a [*a] | no complete anchor
          --- {seed: 2} | a second YAML document
          """)
  void aFaultyLineIsNamed(String line, String cause) {
    assertThat(bench.problems(BASE + line + "\n"))
        .singleElement()
        .asString()
        .startsWith("town.yaml:7: ")
        .contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          delivery | write key=value
          web={generate: {drift: 10s}} | web.generate.drift: must be 1min or more
          delivrey=push | did you mean 'delivery'?
          delivery={push | not valid YAML
          duration.fast=true | which has no key 'fast'
          devices.tourist.count=3 | did you mean 'tourists'?
          devices.tourists.cache=3 | has no unit
          expect.hit_ratio.above=0.5 | expect has no figure yet; add a whole one, as in expect={NAME: {KEY: VALUE}}
          devices.tourists.script.2.wait=1s | items are counted from 0
          devices.tourists.script.1.request=/mpa | did you mean '/map'?
          devices.tourists.proxy=8080 | for a single device
          devices.tourists.profiles={a: 0} | shares that are positive
          devices.tourists-2={start: market} | a device of the group 'tourists' has this name
          devices.market={start: market} | a station has this name
          devices.directory={start: market} | reserved
          devices.a={cellular: none, script: [{cellular: on}]} | no cellular link to turn on
          web.site=/no/such/place | no such folder
          """)
  void aFaultyOptionIsNamed(String option, String cause) {
    assertThat(bench.problems(BASE, option))
        .singleElement()
        .asString()
        .startsWith("--set " + option + ": ")
        .contains(cause);
  }

  @Test
  void aDeviceWithoutAScriptNeedsADuration() {
    String endless = BASE.replace("duration: 1h", "");

    assertThat(bench.problems(endless, "devices.a={proxy: 8080, script: [{wait: 1s}]}")).isEmpty();
    assertThat(bench.problems(endless, "devices.a={proxy: 8080}"))
        .singleElement()
        .asString()
        .contains("add a top-level duration");
  }

  @Test
  void aLogIsWarmedUpByAShareThatLeavesUsersToReplay() {
    String log = "web.log=" + bench.write("a.log", "");

    assertThat(bench.problems(BASE, log, "hoarding.warm-up=500"))
        .singleElement()
        .asString()
        .contains("like 70%");
    assertThat(bench.problems(BASE, log, "hoarding.warm-up=100%", "devices.a={start: market}"))
        .singleElement()
        .asString()
        .contains("leaves no users");
    assertThat(bench.problems(BASE, log, "browsing.views=5"))
        .singleElement()
        .asString()
        .contains("does nothing");
  }

  @Test
  void tabsAndControlCharactersAreNamed() {
    assertThat(bench.problems(BASE + "links:\n\twlan: wlan\n"))
        .singleElement()
        .asString()
        .startsWith("town.yaml:8: ")
        .contains("not tabs");
    assertThat(bench.problems(BASE + "name: a\u0001\n"))
        .singleElement()
        .asString()
        .startsWith("town.yaml:7: ")
        .contains("U+0001");
  }

  @Test
  void anEmptyFilePointsToInit() {
    assertThat(bench.problems("# nothing\n")).singleElement().asString().contains("hoardlab init");
  }

  static Stream<String> oversized() {
    String laughs =
        IntStream.range(1, 12)
            .mapToObj(i -> "a%d: &a%d [%s]\n".formatted(i, i, ("*a" + (i - 1) + ",").repeat(9)))
            .collect(Collectors.joining());
    String hundred = IntStream.rangeClosed(1, 101).boxed().toList().toString();
    return Stream.of(
        "a: " + "[".repeat(100_000),
        "a0: &a0 x\n" + laughs,
        "a: &a x\nb: [" + "*a,".repeat(1_001) + "]",
        "a: [\n" + "1,\n".repeat(500_001) + "]",
        "# comment\n".repeat(900_000),
        "repeat: 1000\nsweep: {seed: " + hundred + "}",
        "sweep: {seed: " + hundred + ", hoarding.alpha: " + hundred + "}",
        "variants: {a: {devices.tourists.count: 1000001}}",
        "variants: {a: {devices.b: {count: 999999, start: market}}}",
        "variants: {a: {web.generate.pages: 1000001}}");
  }

  @Test
  void inputPastALimitIsRefused() {
    assertThat(oversized().map(it -> bench.problems(BASE + it)))
        .allSatisfy(problems -> assertThat(problems).singleElement().asString().contains("limit"));
  }

  @Property(seed = "1", tries = 400)
  void aDamagedFileLoadsOrIsRefusedButNeverCrashes(
      @ForAll int where, @ForAll int what, @ForAll boolean replace) {
    String yaml =
        BASE
            + "name: a\nvariants: {a: {links.wlan.loss: 1%}, b: {energy: {model: lte}}}\nsweep: {devices.tourists.script.0.wait: [1s, 2s]}\n";
    List<String> pieces =
        List.of(
            "", "[", "]", "{", "}", ":", ",", ".", "\n", " ", "\"", "\\", "&a ", "*a", "!", "~",
            "-", "? ", "%", "#", "0", "[]", "{}");
    int at = Math.floorMod(where * 31 + what, yaml.length() - 1);
    String damaged =
        yaml.substring(0, at)
            + pieces.get(Math.floorMod(what, pieces.size()))
            + yaml.substring(replace ? at + 1 : at);

    try {
      assertThat(ScenarioFile.reload(damaged, Map.of()).trials()).isNotEmpty();
    } catch (BadInputException e) {
      assertThat(e.problems()).isNotEmpty().allMatch(problem -> problem.line() > 0);
    }
  }

  @Test
  void scriptThatWouldOverflowTheClockIsRefused() {
    assertThat(
            bench.problems(
                BASE, "devices.tourists.script=[{walk: {to: [99000000, 0], speed: 0.001m/s}}]"))
        .singleElement()
        .asString()
        .contains("limit of 100,000 hours");
  }
}
