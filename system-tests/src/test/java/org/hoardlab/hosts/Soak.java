package org.hoardlab.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoardlab.random.Seed;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/**
 * Plays random schedules of kills, pauses and partitions on real nodes. Each run must end as the
 * undisturbed one does, or be marked with a cause that is true. It takes about an hour, so only
 * {@code benchmarks/soak} runs it.
 */
class Soak {
  private static final int NODES = 3;
  private static final List<Integer> HOSTS = List.of(1, 2, 3, LabCluster.ORCHESTRATOR);
  private static final List<String> DELIVERIES = List.of("pull", "push", "hybrid");

  private static final String SCENARIO =
      """
      format: 1
      web: {pages: {/a: 20KB, /b: 30KB, /c: 40KB}}
      links: {cellular: {down: 3Mbit/s, up: 3Mbit/s, rtt: 30ms}}
      stations:
        west: {at: [0, 0], range: 60m, area: 1km}
        east: {at: [500, 0], range: 60m, area: 1km}
      hoarding: {epoch: 5min}
      delivery: %s
      cluster: {place: {west: 1, east: 2}, node-timeout: 20s}
      devices:
        scout:
          count: 2
          browser-cache: 0B
          start: [100, 0]
          script: [request: /a, request: /b, close: browser, walk: {to: west}, request: /c, close: browser, wait: 10min, request: /a]
        follower:
          count: 2
          browser-cache: 0B
          start: [400, 0]
          script: [wait: 6min, walk: {to: east}, wait: 2min, walk: {to: [400, 0]}, request: /a, request: /b, request: /c]
      """;

  private enum Kind {
    KILL,
    KILL_AND_RESTART,
    PAUSE,
    PARTITION
  }

  /**
   * Something that happens to a host, or between it and another, for a while.
   *
   * @param at when it begins, as a share of the undisturbed trial's wall time
   */
  private record Fault(float at, Kind kind, int host, int other, int millis) {
    static Fault random(Random random) {
      Kind kind =
          List.of(
                  Kind.KILL,
                  Kind.KILL_AND_RESTART,
                  Kind.PAUSE,
                  Kind.PAUSE,
                  Kind.PARTITION,
                  Kind.PARTITION)
              .get(random.nextInt(6));
      List<Integer> hosts =
          new ArrayList<>(
              kind == Kind.PAUSE || kind == Kind.PARTITION ? HOSTS : HOSTS.subList(0, NODES));
      Collections.shuffle(hosts, random);
      // From 50 ms to 15 s, which is past the 10 s after which the cluster misses a node.
      int millis = (int) (50 * Math.pow(300, random.nextDouble()));
      return new Fault(random.nextFloat(), kind, hosts.get(0), hosts.get(1), millis);
    }

    boolean isTheCauseIn(String warning) {
      String name = LabCluster.name(host);
      return switch (kind) {
        case KILL, KILL_AND_RESTART -> warning.contains(name + " was lost");
        case PAUSE -> warning.contains("was stopped") && warning.contains(name);
        case PARTITION ->
            warning.matches(
                    ".*(the network|a signal|cannot reach|UDP broadcasts|failed unplanned|was cut off|was lost).*")
                && (warning.contains(name) || warning.contains(LabCluster.name(other)));
      };
    }
  }

  private record Step(int atMillis, Executable action) {}

  /** How a run ended: the views and sessions, unless it is incomplete, and the mean latency. */
  private record Ending(
      boolean valid,
      List<String> events,
      double latency,
      List<String> warnings,
      double wallSeconds) {}

  @TempDir Path folder;
  private final Map<String, Ending> undisturbed = new HashMap<>();

  @TestFactory
  Stream<DynamicTest> everyScheduleEndsRightOrIsMarkedWithItsCause() {
    int first = Integer.getInteger("soak.first", 1);
    return IntStream.range(first, first + Integer.getInteger("soak.schedules", 100))
        .mapToObj(seed -> DynamicTest.dynamicTest("seed " + seed, () -> check(seed)));
  }

  private void check(int seed) throws Throwable {
    Random random = new Random(new Seed(seed).derive("faults").value());
    String delivery = DELIVERIES.get(random.nextInt(DELIVERIES.size()));
    List<Fault> faults =
        Stream.generate(() -> Fault.random(random)).limit(1 + random.nextInt(3)).toList();
    if (!undisturbed.containsKey(delivery)) {
      undisturbed.put(delivery, play(delivery, List.of()));
    }
    Ending expected = undisturbed.get(delivery);
    assertThat(expected.events()).contains("follower-1 /a hoard", "scout-1#1 learned east");

    Ending ending = play(delivery, faults);

    boolean same = ending.events().equals(expected.events());
    boolean explained =
        !ending.valid()
            && faults.stream()
                .anyMatch(fault -> ending.warnings().stream().anyMatch(fault::isTheCauseIn));
    System.out.printf(
        Locale.ROOT,
        "seed %d: %s, %s, latency %+.0f ms; %s %s; %s%n",
        seed,
        ending.valid() ? "valid" : explained ? "marked with its cause" : "marked otherwise",
        same ? "same" : "different",
        ending.latency() - expected.latency(),
        delivery,
        faults,
        ending.warnings());
    assertThat(same || explained).as("%s after %s", ending, faults).isTrue();
  }

  private Ending play(String delivery, List<Fault> faults) throws Throwable {
    try (LabCluster cluster = new LabCluster(Files.createTempDirectory(folder, "run"), NODES)) {
      Job run = cluster.run(SCENARIO.formatted(delivery));
      ResultFiles results = cluster.results();
      run.runsUntil("the dry run's end", () -> Files.exists(results.folder()));
      long began = System.nanoTime();
      for (Step step :
          steps(faults, cluster, faults.isEmpty() ? 0 : undisturbed.get(delivery).wallSeconds())) {
        TimeUnit.NANOSECONDS.sleep(began + step.atMillis() * 1_000_000L - System.nanoTime());
        step.action().execute();
      }
      int status = run.status();
      JsonNode summary = results.summary();
      boolean complete = summary.get("complete").asBoolean();
      assertThat(status).as(run.err()).isEqualTo(complete ? 0 : 1);
      List<String> warnings = new ArrayList<>();
      summary.get("warnings").forEach(warning -> warnings.add(warning.asText()));
      return new Ending(
          complete && summary.get("valid").asBoolean(),
          complete ? events(results) : List.of(),
          summary.at("/variants/0/latency_ms/mean").asDouble(Double.NaN),
          warnings,
          complete
              ? Double.parseDouble(results.rows("timing").get(0).get("wall_time_s"))
              : Double.NaN);
    }
  }

  private static List<Step> steps(List<Fault> faults, LabCluster cluster, double wallSeconds) {
    List<Step> steps = new ArrayList<>();
    for (Fault fault : faults) {
      int begin = (int) (fault.at() * wallSeconds * 1_000);
      int end = begin + fault.millis();
      String table = "cut" + steps.size();
      switch (fault.kind()) {
        case KILL, KILL_AND_RESTART ->
            steps.add(new Step(begin, () -> signal(cluster, fault, "KILL")));
        case PAUSE -> {
          steps.add(new Step(begin, () -> signal(cluster, fault, "STOP")));
          steps.add(new Step(end, () -> signal(cluster, fault, "CONT")));
        }
        case PARTITION -> {
          steps.add(new Step(begin, () -> cluster.partition(table, fault.host(), fault.other())));
          steps.add(new Step(end, () -> cluster.heal(table)));
        }
      }
      if (fault.kind() == Kind.KILL_AND_RESTART) {
        steps.add(
            new Step(
                end,
                () -> {
                  if (!cluster.job(fault.host()).isRunning()) {
                    cluster.startNode(fault.host());
                  }
                }));
      }
    }
    steps.sort(Comparator.comparingInt(Step::atMillis));
    return steps;
  }

  private static void signal(LabCluster cluster, Fault fault, String signal) {
    try {
      cluster.job(fault.host()).signal(signal);
    } catch (IOException | NoSuchElementException ended) {
      // An earlier fault, or the end of the run, has ended that process.
    }
  }

  private static List<String> events(ResultFiles results) throws IOException {
    return Stream.concat(
            results.rows("requests").stream()
                .map(row -> row.get("device") + " " + row.get("url") + " " + row.get("source")),
            results.rows("sessions").stream()
                .map(row -> row.get("session") + " " + row.get("event") + " " + row.get("station")))
        .sorted()
        .toList();
  }
}
