package org.hoardlab.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hoardlab.cli.Main;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Separately started nodes, each on a host that shares no LAN with any other. */
class ClusterBackendTest {
  private static final String ORCHESTRATOR = "10.9.0.2:2552";
  private static final int ROUNDS = 30;

  /** Four devices upload a session a round at west, and both stations are responsible for each. */
  private static final String UPLOADS =
      """
      format: 1
      web: {site: site}
      links:
        wlan: {down: 3Mbit/s, up: 3Mbit/s, rtt: 60ms}
        cellular: {down: 3Mbit/s, up: 3Mbit/s, rtt: 10ms}
      stations:
        west: {at: [0, 0], range: 60m, area: 1km}
        east: {at: [500, 0], range: 60m, area: 1km}
      cluster:
        place: {west: 1, east: 2}
        node-timeout: 10min
      events: [{at: 1min, cut: backhaul}, {at: 8min, heal: backhaul}]
      devices:
        courier:
          count: 4
          start: [100, 0]
          script:
      """
          + """
                - request: /index.html
                - close: browser
                - walk: {to: west, speed: 10m/s}
                - wait: 1min
                - walk: {to: [100, 0], speed: 10m/s}
          """
              .repeat(ROUNDS);

  @TempDir Path folder;
  private Lab lab;
  private final Map<Integer, List<String>> hosts = new HashMap<>();
  private ResultFiles results;

  @BeforeEach
  void open() throws IOException {
    lab = new Lab(folder);
    for (int host : List.of(1, 2, 3, 4, 9)) {
      hosts.put(host, lab.addHost(host));
    }
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    assertThat(Main.execute(nowhere, nowhere, "credentials", folder.resolve("lab.pem").toString()))
        .isZero();
    Files.createDirectories(folder.resolve("my scenario/site"));
    Files.writeString(folder.resolve("my scenario/site/index.html"), "<p>Welcome</p>");
    Files.writeString(folder.resolve("my scenario/uploads.yaml"), UPLOADS);
    results = new ResultFiles(folder.resolve("results"));
  }

  @AfterEach
  void close() throws IOException {
    if (lab != null) {
      lab.close();
    }
  }

  @Test
  void neighboursGivesItsOutcomesAlsoBehindNatAndTheNodesEndWithTheRun() throws IOException {
    Path neighbours = ResultFiles.example("neighbours.yaml");
    // The third is behind NAT, and the others know it as 10.33.0.2.
    Lab.assumeInstalled("nft");
    lab.shell(
        "nft 'table ip nat { chain in { type nat hook prerouting priority -100; ip daddr 10.33.0.2 dnat to 10.3.0.2; }; }'");
    List<Job> nodes =
        List.of(node(1), node(2), node(3, "--advertise", "10.33.0.2", "--ports", "4000-4003"));

    run(neighbours, "--out", "results").succeeds();

    results.isCompleteOn("cluster");
    results.showsWhatNeighboursStates();
    for (Job node : nodes) {
      node.succeeds();
    }
    assertThat(lab.workspaces()).isEmpty();
  }

  @Test
  void everyAcknowledgedSessionIsLearnedOnceThroughAKillAndAPartition() throws IOException {
    Lab.assumeInstalled("curl");
    Map<Integer, Job> nodes = Map.of(1, node(1), 2, node(2), 3, node(3));
    Job run = run("my scenario/uploads.yaml", "--metrics", 9100, "--out", "results");
    int west = Integer.parseInt(run.says("Joined: node 1 \\(10\\.(\\d)"));
    int east = Integer.parseInt(run.says("Joined: node 2 \\(10\\.(\\d)"));

    run.runsUntil("uploads that west still owes to east", () -> uploads() >= 12);
    nodes.get(west).kill();
    double beforeTheKill = uploads();
    // It returns at another address.
    Job restarted = node(4);
    run.runsUntil("uploads to the restarted station", () -> uploads() >= beforeTheKill + 12);
    lab.shell(
        "ip route add blackhole 10."
            + east
            + ".0.2; ip rule add from 10."
            + east
            + ".0.2 blackhole");
    run.says("node 2 \\(\\S+ has fallen silent");
    lab.shell(
        "ip route del blackhole 10."
            + east
            + ".0.2; ip rule del from 10."
            + east
            + ".0.2 blackhole");
    run.succeeds();
    restarted.succeeds();

    results.isCompleteOn("cluster");
    assertThat(results.summary().get("valid").asBoolean()).isFalse();
    assertThat(results.summary().get("warnings").toString())
        .contains("was lost and came back", "was cut off");
    List<String> acknowledged = sessions("uploaded", "west");
    assertThat(acknowledged).hasSize(4 * ROUNDS).doesNotHaveDuplicates();
    assertThat(sessions("learned", "west")).containsExactlyInAnyOrderElementsOf(acknowledged);
    assertThat(sessions("learned", "east")).containsExactlyInAnyOrderElementsOf(acknowledged);
  }

  @Test
  void nodeOutlivesNoOrchestratorAndARunThatLosesANodeForGoodNamesIt() throws IOException {
    Object[] small = {
      "my scenario/uploads.yaml",
      "--set",
      "cluster={nodes: 1, place: {}, node-timeout: 5s}",
      "--set",
      "repeat=100"
    };
    Job orphan = node(1);
    Job killed = run(small);
    killed.runsUntil("the run to begin", () -> Files.exists(folder.resolve("results")));

    killed.kill();
    assertThat(orphan.endsWith(1).err())
        .contains("the orchestrator at " + ORCHESTRATOR + " is gone");

    Job doomed = node(2);
    Job next = run(Stream.concat(Stream.of(small), Stream.of("--out", "next")).toArray());
    next.runsUntil(
        "the next run to begin", () -> Files.exists(folder.resolve("next/summary.json")));
    doomed.kill();
    next.endsWith(1);
    new ResultFiles(folder.resolve("next"))
        .isIncompleteBecause("node 1 (10.2.0.2) was lost and did not return within 5s");

    assertThat(lab.workspaces()).hasSize(2);
    lab.hoardlab("clean").succeeds();
    assertThat(lab.workspaces()).isEmpty();
  }

  private Job run(Object... more) throws IOException {
    Stream<Object> usual =
        Stream.of(
            "run", "--backend", "cluster", "--listen", ORCHESTRATOR, "--credentials", "lab.pem");
    return lab.hoardlabUnder(hosts.get(9), Stream.concat(usual, Stream.of(more)).toArray());
  }

  /** The scenario's folder is hidden from it. */
  private Job node(int host, String... more) throws IOException {
    List<String> wrapper = new ArrayList<>(hosts.get(host));
    wrapper.addAll(List.of("sh", "-ec", "mount -t tmpfs tmpfs 'my scenario'; exec \"$@\"", "sh"));
    return lab.hoardlabUnder(
        wrapper,
        Stream.concat(
                Stream.of("node", "--join", ORCHESTRATOR, "--credentials", "lab.pem"),
                Stream.of(more))
            .toArray());
  }

  private double uploads() throws IOException {
    return lab.shell("ip netns exec h9 curl -s 127.0.0.1:9100/nodes/3/metrics || true")
        .lines()
        .filter(line -> line.startsWith("hoardlab_sessions_uploaded_total"))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .sum();
  }

  private List<String> sessions(String event, String station) throws IOException {
    return results.rows("sessions").stream()
        .filter(row -> row.get("event").equals(event) && row.get("station").equals(station))
        .map(row -> row.get("session"))
        .toList();
  }
}
