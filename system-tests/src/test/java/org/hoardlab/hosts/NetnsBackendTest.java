package org.hoardlab.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NetnsBackendTest {
  /** Keeps real time, because of its proxy, and so goes on until it is stopped. */
  private static final String ENDLESS =
      """
      format: 1
      web:
        pages: {/map: 20KB}
      stations:
        '<b>"a\\b"': {at: [0, 0], range: 60m, area: 500m}
      cluster: {nodes: 2, place: {phone: 2}}
      devices:
        phone:
          start: [61, 0]
          proxy: 8080
          browser-cache: 0B
          script:
            - request: /map
            - close: browser
            - walk: {to: [50, 0], speed: 10m/s}
            - wait: 1h
      variants:
        '=a"} 1 $(id)': {delivery: pull}
      """;

  /** Leaves a process no way to a network namespace but through a user namespace. */
  private static final List<String> UNPRIVILEGED =
      List.of("setpriv", "--bounding-set=-sys_admin,-net_admin", "--inh-caps=-all");

  @TempDir Path folder;
  private Lab lab;
  private ResultFiles results;

  @BeforeEach
  void open() throws IOException {
    lab = new Lab(folder);
    results = new ResultFiles(folder.resolve("results"));
  }

  @AfterEach
  void close() throws IOException {
    if (lab != null) {
      lab.close();
    }
  }

  @Test
  void neighboursGivesItsOutcomesWithEachNodeInANamespaceAndTheHostUntouched() throws IOException {
    Job run =
        lab.hoardlab(
            "run",
            ResultFiles.example("neighbours.yaml"),
            "--backend",
            "netns",
            "--out",
            "results");
    run.runsUntil(
        "the host's, the orchestrator's and three nodes' namespaces",
        () -> Set.copyOf(lab.jvms()).size() == 5);
    assertThat(lab.shell("ip -oneline link show up").lines())
        .singleElement()
        .asString()
        .contains("lo:");
    run.succeeds();

    results.isCompleteOn("netns");
    results.showsWhatNeighboursStates();
    assertThat(lab.jvms()).isEmpty();
    assertThat(lab.workspaces()).isEmpty();
    boolean netem = Namespaces.find().netemObstacle().isEmpty();
    assertThat(results.summary().get("shaper").asText()).isEqualTo(netem ? "netem" : "userspace");
    assertThat(List.of(run.err(), results.summary().get("warnings").toString()))
        .allMatch(text -> text.contains("using the user-space shaper, because") != netem);
  }

  @Test
  void shaperNetemFailsWithTheRemedyWhereDoctorFindsNoNetem() throws IOException {
    String report = lab.hoardlab("doctor").succeeds().out();
    assertThat(report)
        .containsPattern("netns +yes +as root")
        .containsPattern("docker +no .*DOCKER_HOST");
    if (report.contains("netem    yes")) {
      // On a kernel with netem, a tc that knows none stands in for one without.
      lab.shell(
          "printf '#!/bin/sh\\necho Specified qdisc kind is unknown; exit 1' >tc; chmod +x tc; mount --bind tc $(command -v tc)");
    }

    Job run =
        lab.hoardlab(
            "run", endless(), "--backend", "netns", "--shaper", "netem", "--out", "results");

    assertThat(run.endsWith(1).err())
        .contains("netem is not available", "To get it")
        .doesNotContain("\tat ");
    assertThat(results.folder()).doesNotExist();
  }

  @Test
  void userWithoutPrivilegesReachesProxyLiveViewAndMetricsAndCtrlCLeavesNothing()
      throws IOException {
    Lab.assumeInstalled("curl", "prometheus", "promtool", "setpriv");
    Job run =
        lab.hoardlabUnder(
            UNPRIVILEGED,
            "run",
            endless(),
            "--backend",
            "netns",
            "--metrics",
            0,
            "--live",
            "--out",
            "results");
    String nodes = run.says("Metrics: (\\S+/nodes)/");
    lab.start(
        List.of(
            "prometheus",
            "--config.file=results/prometheus.yml",
            "--storage.tsdb.path=/run/prometheus",
            "--web.listen-address=127.0.0.1:9090"));

    run.runsUntil(
        "the upload",
        () ->
            lab.shell("curl -sf " + nodes + "/2/metrics || true")
                .contains("hoardlab_sessions_uploaded_total"));
    assertThat(lab.shell("curl -sf -x 127.0.0.1:8080 -D - -o page http://town/map"))
        .contains("Hoardlab-Source: wlan");
    assertThat(folder.resolve("page")).hasSize(20_000);
    assertThat(lab.shell("curl -sf " + run.says("Live view: (\\S+)"))).contains("<html");
    for (int node = 0; node <= 2; node++) {
      lab.shell(
          "curl -sf " + nodes + "/" + node + "/metrics >metrics; promtool check metrics <metrics");
    }
    run.runsUntil(
        "Prometheus to have both requests",
        () ->
            query("sum(hoardlab_requests_total)").contains("=> 2 @")
                && query("sum(up)").contains("=> 3 @"));
    assertThat(query("hoardlab_requests_total"))
        .contains("source=\"cellular\"", "variant=\"=a\\\"} 1 $(id)\"");
    assertThat(query("hoardlab_station_sessions{kind=\"learned\"} == 1"))
        .contains("station=\"<b>\\\"a\\\\b\\\"\"");
    for (String positive :
        List.of(
            "latency_seconds_sum",
            "radio_bytes_total",
            "energy_joules_total",
            "lag_seconds",
            "graph_pages + 1")) {
      assertThat(query("hoardlab_" + positive + " > 0")).as(positive).contains("=>");
    }

    run.pressCtrlC();
    assertThat(run.status()).isNotZero();
    results.isIncompleteBecause("interrupted");
    assertThat(results.rows("requests")).hasSize(2);
    assertThat(lab.jvms()).isEmpty();
    assertThat(lab.workspaces()).isEmpty();
  }

  @Test
  void killedRunTakesItsNodesAndNamespacesWithIt() throws IOException {
    Job run =
        lab.hoardlab(
            "run",
            endless(),
            "--backend",
            "netns",
            "--set",
            "cluster.nodes=1",
            "--set",
            "cluster.place.phone=1",
            "--out",
            "results");
    run.runsUntil(
        "the results' folder", () -> Files.exists(results.folder().resolve("summary.json")));

    run.kill();

    Job.await("the nodes to end", () -> lab.jvms().isEmpty());
    lab.hoardlab("clean").succeeds();
    assertThat(lab.workspaces()).isEmpty();
    results.isIncompleteBecause("interrupted");
  }

  private Path endless() throws IOException {
    return Files.writeString(folder.resolve("endless.yaml"), ENDLESS);
  }

  private String query(String expression) throws IOException {
    Job query =
        lab.start(List.of("promtool", "query", "instant", "http://127.0.0.1:9090", expression));
    query.status();
    return query.out();
  }
}
